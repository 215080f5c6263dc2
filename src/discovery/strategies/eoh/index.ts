import { z } from 'zod';
import { wholeNumber } from '../../../support/quantity.js';
import type { Candidate } from '../../candidate.js';
import { distinctFittest, drawByRank } from '../../population.js';
import { shippedPrompts } from '../../shipped-prompts.js';
import { type Action, type Strategy, times } from '../../strategy.js';

const ACTIONS = {
  e1: { parents: 2, like: 'initial' },
  e2: { parents: 2, like: 'crossover' },
  m1: { parents: 1, like: 'extend' },
  m2: { parents: 1, like: 'adjust-parameters' },
  m3: { parents: 1, like: 'ablation' },
} as const;

const settings = z.strictObject({
  population: wholeNumber(1, 10_000)
    .default(5)
    .describe('N: the survivors, and the children of each action.'),
  actions: z
    .array(z.enum(['e1', 'e2', 'm1', 'm2', 'm3']))
    .min(1, 'needs at least one action')
    .default(['e1', 'e2', 'm1', 'm2'])
    .describe('What each generation does, in turn.'),
});

/** Evolution of Heuristics (Liu et al. 2024), as its repository had it in 2024. */
export const eoh: Strategy<z.output<typeof settings>> = {
  settings,
  defaults: { generations: 5, length_penalty: 0 },
  prompts: shippedPrompts('strategies/eoh'),

  async evolve(workbench, _, { population: size, actions }) {
    const survivors = (candidates: Candidate[]): Candidate[] => distinctFittest(candidates, size);
    const proposal = { name: 'i1', like: 'initial' } as const;
    let population = survivors(await workbench.initialPopulation({ size: 2 * size, proposal, places: size }));
    while (await workbench.advance(population)) {
      // Re-scoring may have changed the ranks.
      population = survivors(population);
      for (const name of actions) {
        const proposals = times(size, (): Action => {
          const parents = times(ACTIONS[name].parents, () => drawByRank(population, workbench.dice));
          const codeOnly = name === 'm3' && { withoutSystem: true, idea: parents[0].idea };
          return { name, like: ACTIONS[name].like, parents, ...codeOnly };
        });
        const [attempts] = await workbench.attempt([{ proposals, rivals: population, places: size }]);
        const children = attempts.flatMap(({ candidate }) => candidate ?? []);

        // A copy of a member is asked for once more.
        const copies = attempts.filter(({ candidate }) => candidate && population.includes(candidate));
        population = survivors([...population, ...children]);
        const again = copies.map((copy) => copy.proposal);
        const [others] = await workbench.breed([{ proposals: again, rivals: population, places: size }]);
        population = survivors([...population, ...others]);
      }
    }
  },

  plan: (_, { population, actions }) => ({
    start: { actions: [{ name: 'i1', count: 2 * population }], rivals: population },
    contests: actions.length,
    rivals: population,
    actions: actions.map((name) => ({ name, count: population, parents: ACTIONS[name].parents })),
  }),
};
