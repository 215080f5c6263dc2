// Successive halving (Karnin et al. 2013), with irace's fresh instances for the elites (López-Ibáñez et al. 2016).
// Its quotas are fixed, so its cost is known beforehand, and no choice depends on the order in which results arrive.
import { mean, sum } from 'simple-statistics';
import type { Candidate } from '../candidate.js';
import { fittest, valid } from '../population.js';
import type { DiscoveryOptions } from '../records.js';
import type { Contest } from '../strategy.js';
import { Scores, type Test } from './scores.js';
import { type HalvingSettings, instancesIn, quotaOf, type Screen, windowOf } from './settings.js';
import { Standings } from './standings.js';

type Field = Contest<Candidate>;

export class Halving {
  private readonly scores: Scores;
  private readonly standings: Standings;
  /** For each candidate that a screen stopped: the finalists that were there too, and how far it was behind them. */
  private readonly stopped = new Map<Candidate, { finalists: readonly Candidate[]; behind: number }>();
  private generation = 0;

  constructor(
    private readonly settings: HalvingSettings,
    private readonly options: DiscoveryOptions,
  ) {
    this.scores = new Scores(options);
    this.standings = new Standings(this.scores);
  }

  /** All contests share each screen's quota, so a mutant competes for solver time with the children too. */
  async evaluate(
    contests: readonly Contest<Promise<Candidate | undefined>>[],
    generation: number,
    best?: Candidate,
  ): Promise<void> {
    this.generation = generation;
    this.standings.measureBy(best);
    // One solve goes first, so that a faulty operator wastes no more.
    const { instances, budget } = this.testOf(this.settings.screens[0]);
    const start = async (pending: Promise<Candidate | undefined>): Promise<Candidate[]> => {
      const entrant = await pending;
      if (entrant)
        await this.scores.take({ instances: instances.slice(0, 1), budget }, [entrant], generation);
      return entrant ? [entrant] : [];
    };
    const fields = await Promise.all(
      contests.map(async (each) => ({
        ...each,
        proposals: (await Promise.all(each.proposals.map(start))).flat(),
      })),
    );
    await this.decide(fields);
    for (const entrant of entrantsOf(fields))
      if (!entrant.complete) entrant.objectives.push(...this.scores.on(this.testOf(), entrant));
  }

  /** For a candidate that a screen stopped. It tells parents apart, and is never better than a finalist's. */
  estimatedFitness(candidate: Candidate): number {
    const { finalists = [], behind = 0 } = this.stopped.get(candidate) ?? {};
    const left = valid(finalists);
    if (left.length === 0) return Number.POSITIVE_INFINITY;
    const estimate = mean(left.map(({ objective }) => objective)) + behind + candidate.penalty;
    return Math.max(estimate, ...fittest(left, 1).map(({ fitness }) => fitness));
  }

  /** Without a screen, the full evaluation. */
  private testOf(screen?: Screen): Test {
    const { instanceCount } = this.options;
    const instances = windowOf(this.settings, instanceCount, this.generation);
    return screen
      ? { instances: instances.slice(0, instancesIn(screen, instanceCount)), budget: screen.budget }
      : { instances, budget: 1 };
  }

  private async decide(fields: readonly Field[]): Promise<void> {
    const { scores, standings } = this;
    let running = fields;
    const stops = new Map<Candidate, Test>();
    for (const screen of this.settings.screens) {
      const before = entrantsOf(running);
      running = await this.pass(screen, running);
      const after = entrantsOf(running);
      for (const entrant of valid(before))
        if (!after.includes(entrant)) stops.set(entrant, this.testOf(screen));
    }
    const full = this.testOf();
    const rivals = [...fields.flatMap((field) => field.rivals), ...[standings.yardstick ?? []].flat()];
    const everyone = valid([...entrantsOf(running), ...rivals.filter(({ complete }) => complete)]);
    await scores.take(full, everyone, this.generation);
    // With few instances, a screen may have been the whole evaluation already.
    const finalists = entrantsOf(fields).filter(
      (each) => scores.on(full, each).length === full.instances.length,
    );
    for (const finalist of finalists) {
      finalist.objectives.push(...scores.on(full, finalist));
      stops.delete(finalist);
    }
    standings.update(full, valid([...finalists, ...everyone]));

    for (const [entrant, test] of finalists.length > 0 ? stops : []) {
      const behind =
        mean(scores.on(test, entrant)) - mean(finalists.flatMap((each) => scores.on(test, each)));
      this.stopped.set(entrant, { finalists, behind });
    }
    // Finalists that failed late have left places open for those that they had pushed out.
    const rematches = fields
      .map(({ proposals, rivals, places }) => ({
        proposals: proposals.filter((entrant) => stops.has(entrant)),
        rivals: fittest([...rivals, ...proposals], places),
        places,
      }))
      .filter((field) => field.proposals.length > 0 && (vacanciesIn(field) > 0 || finalists.length === 0));
    if (rematches.length > 0) await this.decide(rematches);
  }

  /** Those go on that come nearest to the rival that each has to beat. */
  private async pass(screen: Screen, fields: readonly Field[]): Promise<Field[]> {
    const entrants = entrantsOf(fields);
    const vacancies = sum(fields.map((field) => Math.min(field.proposals.length, vacanciesIn(field))));
    const quota = quotaOf(screen, entrants.length, vacancies);
    if (quota === entrants.length) return [...fields];
    const test = this.testOf(screen);
    await this.scores.take(test, entrants, this.generation);
    const ranked = fields.flatMap((field) => {
      const bar = fittest(field.rivals, field.places).at(-1)?.fitness ?? 0;
      return valid(field.proposals)
        .map((entrant) => ({
          entrant,
          behind: mean(this.scores.on(test, entrant)) + entrant.penalty - bar,
        }))
        .sort((a, b) => a.behind - b.behind)
        .map((each, rank) => ({ ...each, fillsVacancy: rank < vacanciesIn(field) }));
    });
    const kept = ranked
      .sort((a, b) => Number(b.fillsVacancy) - Number(a.fillsVacancy) || a.behind - b.behind)
      .slice(0, quota)
      .map(({ entrant }) => entrant);
    return fields.map((field) => ({
      ...field,
      proposals: field.proposals.filter((each) => kept.includes(each)),
    }));
  }
}

function entrantsOf(fields: readonly Field[]): Candidate[] {
  return valid(fields.flatMap(({ proposals }) => proposals));
}

function vacanciesIn({ rivals, places }: Field): number {
  return places - fittest(rivals, places).length;
}
