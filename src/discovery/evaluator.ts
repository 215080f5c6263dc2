import type { Draft } from '../tasks/authoring.js';
import { Candidate } from './candidate.js';
import { Halving } from './halving/index.js';
import { normalise } from './normalise.js';
import { estimatedFitness, fittest } from './population.js';
import { race } from './racing.js';
import type { DiscoveryOptions } from './records.js';
import type { Contest } from './strategy.js';

type Entrants = Contest<Promise<Candidate | undefined>>;

/** Turns drafts into evaluated candidates, and knows every source that the discovery has seen. */
export class Evaluator {
  private readonly known = new Map<string, Candidate>();
  private lastAdmitted: Promise<unknown> = Promise.resolve();
  private readonly halving?: Halving;

  constructor(private readonly options: DiscoveryOptions) {
    const { halving } = options.settings;
    this.halving = halving && new Halving(halving, options);
  }

  /**
   * The candidate with the draft's normalised source, which has this `id` if it is new. Drafts are admitted in
   * the order of the calls, so that timing never decides which of two equals came first.
   */
  admit(id: string, pending: Promise<Draft>): Promise<Candidate | undefined> {
    const admitted = this.lastAdmitted.then(async () => {
      const draft = await pending;
      if (draft.status !== 'ok') return undefined;
      const { key, lines } = (await this.options.normalise?.(id, draft.source)) ?? normalise(draft.source);
      const candidate = this.known.get(key) ?? new Candidate(id, draft.source, lines, this.options);
      this.known.set(key, candidate);
      return candidate;
    });
    this.lastAdmitted = admitted;
    return admitted;
  }

  /** Starts on each entrant as it arrives, while later ones are still being written. */
  async evaluate(
    contests: readonly Entrants[],
    generation: number,
    elites: readonly Candidate[],
  ): Promise<void> {
    if (this.halving) await this.halving.evaluate(contests, generation, elites[0]);
    else await Promise.all(contests.map((contest) => this.onTrainingSet(contest, elites)));
  }

  /** For a valid candidate that was not evaluated in full. */
  estimatedFitness(candidate: Candidate, elites: readonly Candidate[]): number {
    if (this.halving) return this.halving.estimatedFitness(candidate);
    return estimatedFitness(candidate, elites[0] ?? fittest([...this.known.values()], 1)[0]);
  }

  private async onTrainingSet(
    { proposals, rivals, places }: Entrants,
    elites: readonly Candidate[],
  ): Promise<void> {
    const { settings, instanceCount } = this.options;
    const starts = proposals.map(async (entrant) => {
      const candidate = await entrant;
      // One instance goes first, so that a faulty operator wastes one solve and not a whole training set.
      if (!candidate || !(await candidate.solveFirst(1))) return [];
      if (!settings.racing) await candidate.solveFirst(instanceCount);
      return [candidate];
    });
    const started = (await Promise.all(starts)).flat();
    if (settings.racing)
      await race(started, { rivals, places, elites, instanceCount, risk: settings.racing_risk });
  }
}
