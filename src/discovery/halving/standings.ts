// Candidates of different ages have solved different instances. Each result therefore counts relative to how hard its
// instance is, and every objective is an estimate of the mean on generation 0's instances.
import { mean, median, sum } from 'simple-statistics';
import type { Candidate } from '../candidate.js';
import type { Scores, Test } from './scores.js';

interface Standing {
  /** What was added to its total when it was new. */
  readonly doubt: number;
  readonly estimate: number;
}

/** A newcomer's lead over the median newcomer is cut by this share, but by one standard error at most. */
const DOUBT = 0.5;
/** The drift follows the yardstick's results, which are noisy, over about so many generations' worth of instances. */
const SMOOTHING = 1.5;

export class Standings {
  private readonly all = new Map<Candidate, Standing>();
  /** By instance: how much harder it is than the mean of generation 0's. */
  private readonly levels = new Map<number, number>();
  /**
   * Elites are partly chosen for luck, so a scale that they alone carried would sink a little each generation, and
   * show progress where there is none. Generation 0's best solves on to measure that drift, which changes no rank.
   */
  private anchor?: { readonly candidate: Candidate; readonly estimate: number };
  private drift = 0;

  constructor(private readonly scores: Scores) {}

  get yardstick(): Candidate | undefined {
    return this.anchor?.candidate;
  }

  /** Once, and again if the yardstick has failed. */
  measureBy(best: Candidate | undefined): void {
    const standing = best && this.all.get(best);
    if (standing && (!this.anchor || this.anchor.candidate.failure))
      this.anchor = { candidate: best, estimate: standing.estimate - this.drift };
  }

  /** Takes in candidates that have solved the whole of a generation's test, and sets every objective anew. */
  update(test: Test, solved: readonly Candidate[]): void {
    if (solved.length === 0) return;
    const newcomers = solved.filter((each) => !this.all.has(each));
    const veterans = solved.filter((each) => this.all.has(each));
    for (const [instance, level] of this.freshLevels(test, veterans, newcomers)) {
      this.levels.set(instance, level);
      const reading = this.anchor && this.scores.of(this.anchor.candidate).get(instance);
      if (this.anchor && reading !== undefined)
        this.drift +=
          (reading - level - this.anchor.estimate - this.drift) / (SMOOTHING * test.instances.length);
    }
    const error = this.scores.standardError(test, solved);
    const leads = newcomers.map((each) => mean(this.relative(each)));
    for (const candidate of solved) {
      const results = this.relative(candidate);
      const doubt =
        this.all.get(candidate)?.doubt ??
        results.length * Math.max(-error, Math.min(error, DOUBT * (median(leads) - mean(results))));
      this.all.set(candidate, { doubt, estimate: (sum(results) + doubt) / results.length });
    }
    for (const [candidate, { estimate }] of this.all) candidate.rate(estimate - this.drift);
  }

  private relative(candidate: Candidate): number[] {
    return [...this.scores.of(candidate)].flatMap(([instance, objective]) => {
      const level = this.levels.get(instance);
      return level === undefined ? [] : objective - level;
    });
  }

  /** From those whose standing is known. Without any, the newcomers are taken to be as good as earlier candidates. */
  private freshLevels(
    test: Test,
    veterans: readonly Candidate[],
    newcomers: readonly Candidate[],
  ): [number, number][] {
    const earlier = [...this.all.values()].map(({ estimate }) => estimate);
    const assumed = (each: Candidate): number =>
      earlier.length > 0 ? median(earlier) : mean(this.scores.on(test, each));
    const witnesses = (veterans.length > 0 ? veterans : newcomers).map((candidate) => ({
      results: this.scores.of(candidate),
      estimate: this.all.get(candidate)?.estimate ?? assumed(candidate),
    }));
    return test.instances
      .filter((instance) => !this.levels.has(instance))
      .map((instance) => [
        instance,
        mean(witnesses.map(({ results, estimate }) => Number(results.get(instance)) - estimate)),
      ]);
  }
}
