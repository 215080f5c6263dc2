import { fittest } from '../../population.js';
import { mutationsOf, mutationsPerGeneration } from '../../settings.js';
import { type Proposal, type Strategy, times } from '../../strategy.js';

/**
 * The GA of ReEvo (Ye et al. 2024): random pairs, a short-term reflection on each pair to guide its
 * crossover, and a long-term reflection to guide mutations of the best. Only the best survives.
 */
export const reevo: Strategy = {
  async evolve(workbench, settings) {
    const { dice } = workbench;
    let advice = '';
    let population = await workbench.initialPopulation();
    while (await workbench.advance(population)) {
      const [best] = fittest(population, 1);
      const parents = settings.offspring > 0 ? workbench.parentsIn(population) : [];
      const pairs = times(Math.min(settings.offspring, workbench.remaining), () => {
        const [better, worse] = dice
          .sample(parents, 2)
          .sort((a, b) => parents.indexOf(a) - parents.indexOf(b));
        return { better, worse };
      });

      const hints = await Promise.all(
        pairs.map((pair) => workbench.reflect({ kind: 'short-term', ...pair })),
      );
      const recent = hints.filter((hint) => hint !== '');
      if (settings.mutation && workbench.remaining > pairs.length)
        advice = (await workbench.reflect({ kind: 'long-term', earlier: advice, recent })) || advice;

      const proposals = [
        ...pairs.map((pair, index): Proposal => ({ kind: 'crossover', ...pair, reflection: hints[index] })),
        ...times(mutationsPerGeneration(settings), (): Proposal => {
          return {
            kind: 'mutation',
            parent: best,
            mutation: dice.pick(mutationsOf(settings)),
            reflection: advice,
          };
        }),
      ];
      const [children] = await workbench.breed([{ proposals, rivals: [best], places: 1 }]);
      if (children.some((child) => child !== best)) population = [best, ...children];
    }
  },

  plan: (settings) => ({
    crossovers: settings.offspring,
    mutations: mutationsPerGeneration(settings),
    reflections: settings.offspring + (settings.mutation ? 1 : 0),
    rivals: 1,
  }),
};
