import { mean } from 'simple-statistics';
import type { Failed } from '../evaluation/executor.js';
import { rescoringSeed, trainingSeed } from './ids.js';
import type { DiscoveryOptions, SolveResult, TrainingSolve } from './records.js';

export type Failure = Pick<Failed, 'status' | 'cause'>;
type Training = Pick<DiscoveryOptions, 'settings' | 'seed' | 'instanceCount' | 'solve'>;

/** One distinct operator and its scores. It meets the training instances in order, and each only once. */
export class Candidate {
  /** By training instance, averaged over the seeds it was solved with. */
  readonly objectives: number[] = [];
  /** The failure on the lowest-numbered instance. */
  failure?: Failure;
  /** What it does, in words, where an action made it. */
  idea?: string;
  private meanObjective = Number.POSITIVE_INFINITY;
  private rounds = 1;

  constructor(
    readonly id: string,
    readonly source: string,
    readonly lines: number,
    private readonly training: Training,
  ) {}

  /** Solved on every training instance. Only such a candidate has an objective and a fitness. */
  get complete(): boolean {
    return !this.failure && this.objectives.length === this.training.instanceCount;
  }

  get penalty(): number {
    return this.training.settings.length_penalty * this.lines;
  }

  get objective(): number {
    return this.complete ? this.meanObjective : Number.POSITIVE_INFINITY;
  }

  /** Equation 1 of the paper: mean objective + λ × lines. Lower is fitter. */
  get fitness(): number {
    return this.objective + this.penalty;
  }

  /** Solves those of the first `count` instances that it has not met yet. False if it fails on any. */
  async solveFirst(count: number): Promise<boolean> {
    if (this.failure) return false;
    const met = this.objectives.length;
    const solves = Array.from({ length: count - met }, (_, index) =>
      this.solve('training', met + index, trainingSeed(this.training.seed, met + index)),
    );
    for (const [index, result] of (await Promise.all(solves)).entries()) {
      if (result.status !== 'ok') return this.fail(result);
      this.objectives[met + index] = result.objective;
    }
    if (this.complete) this.meanObjective = mean(this.objectives);
    return true;
  }

  /** With `halving`, its objective is an estimate from the instances of several generations. */
  rate(objective: number): void {
    this.meanObjective = objective;
  }

  /** Solves every instance again, with seeds that all candidates re-scored in this generation share. */
  async rescore(generation: number): Promise<boolean> {
    const solves = this.objectives.map((_, instance) =>
      this.solve('rescoring', instance, rescoringSeed(this.training.seed, generation, instance)),
    );
    const results = await Promise.all(solves);
    this.rounds++;
    for (const [instance, result] of results.entries()) {
      if (result.status !== 'ok') return this.fail(result);
      this.objectives[instance] += (result.objective - this.objectives[instance]) / this.rounds;
    }
    this.meanObjective = mean(this.objectives);
    return true;
  }

  private async solve(phase: TrainingSolve['phase'], instance: number, seed: number): Promise<SolveResult> {
    const result = await this.training.solve({
      candidate: this.id,
      source: this.source,
      phase,
      instance,
      seed,
    });
    // An executor's outcome also holds routes, which would pile up while the slowest solve is awaited.
    return result.status === 'ok' ? { status: 'ok', objective: result.objective } : result;
  }

  private fail({ status, cause }: Failure): false {
    this.failure = { status, cause };
    return false;
  }
}
