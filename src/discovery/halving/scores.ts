import { mean, sum } from 'simple-statistics';
import { startInTurn } from '../../support/take-turns.js';
import type { Candidate } from '../candidate.js';
import { generationOf, trainingSeed } from '../ids.js';
import type { DiscoveryOptions, SolveResult, TrainingSolve } from '../records.js';

/** Some instances, by their places in the stream, at a share of the training budget. */
export interface Test {
  readonly instances: readonly number[];
  readonly budget: number;
}

/** What each candidate has solved. All meet an instance with the same seed, and only once at a budget. */
export class Scores {
  /** By budget, then by candidate, then by instance. */
  private readonly results = new Map<number, Map<Candidate, Map<number, number>>>();

  constructor(private readonly options: Pick<DiscoveryOptions, 'seed' | 'solve'>) {}

  /** By instance. */
  of(candidate: Candidate, budget = 1): Map<number, number> {
    const atBudget = this.results.get(budget) ?? new Map<Candidate, Map<number, number>>();
    const own = atBudget.get(candidate) ?? new Map<number, number>();
    this.results.set(budget, atBudget.set(candidate, own));
    return own;
  }

  /** As far as it has come. */
  on({ instances, budget }: Test, candidate: Candidate): number[] {
    const own = this.of(candidate, budget);
    return instances.flatMap((instance) => own.get(instance) ?? []);
  }

  /**
   * Solves what is missing, and marks the candidates that fail. It goes instance by instance, with the candidates
   * taking turns to be first, so that a slow spell of the machine falls on all alike.
   */
  async take(
    { instances, budget }: Test,
    candidates: readonly Candidate[],
    generation: number,
  ): Promise<void> {
    const solves = instances.flatMap((instance) => {
      const due = candidates.filter((each) => !each.failure && !this.of(each, budget).has(instance));
      return startInTurn(due, instance, async (candidate) => {
        return { candidate, instance, result: await this.solve(candidate, instance, budget, generation) };
      });
    });
    for (const { candidate, instance, result } of await Promise.all(solves)) {
      if (result.status === 'ok') this.of(candidate, budget).set(instance, result.objective);
      else candidate.failure ??= result;
    }
  }

  /** Of one candidate's mean on a test, from how unevenly these differ from each other across its instances. */
  standardError(test: Test, candidates: readonly Candidate[]): number {
    const rows = candidates.map((candidate) => this.on(test, candidate));
    const count = test.instances.length;
    if (rows.length < 2 || count < 2) return 0;
    const levels = rows[0].map((_, place) => mean(rows.map((row) => row[place])));
    const squares = rows.map((row) => {
      const lead = mean(row) - mean(levels);
      return sum(row.map((objective, place) => (objective - levels[place] - lead) ** 2));
    });
    return Math.sqrt(sum(squares) / ((rows.length - 1) * (count - 1) * count));
  }

  private async solve(
    { id, source }: Candidate,
    instance: number,
    budget: number,
    generation: number,
  ): Promise<SolveResult> {
    const own: TrainingSolve['phase'] = budget < 1 ? 'screening' : 'training';
    const phase = generationOf(id) < generation ? 'rescoring' : own;
    const seed = trainingSeed(this.options.seed, instance);
    const result = await this.options.solve({
      candidate: id,
      source,
      phase,
      instance,
      seed,
      budget,
      generation,
    });
    // An executor's outcome also holds routes, which would pile up while the slowest solve is awaited.
    return result.status === 'ok'
      ? { status: 'ok', objective: result.objective }
      : { status: result.status, cause: result.cause };
  }
}
