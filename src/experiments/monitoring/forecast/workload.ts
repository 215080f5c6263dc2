import { sum } from 'simple-statistics';
import type { SolveRecord } from '../../../results/records.js';
import { type Case, expectedSeconds } from '../../planning/cases.js';
import { type Passes, passesOf } from '../../planning/estimate.js';
import { allRuns, casesOf, type DiscoveryRun, type Plan } from '../../planning/planned-run.js';
import type { Load, Timing } from './pace.js';

/** A run's solves, or the test of a variant's winner, in expected seconds. A discovery goes a generation a step. */
class Portion {
  readonly total: number;
  /** What was left when the present step began, and what is to be left when it ends. */
  opening: number;
  closing = 0;
  solvedInStep = 0;

  constructor(
    readonly load: Load,
    readonly isSearch = false,
  ) {
    this.total = load.timed + load.counted;
    this.opening = this.total;
  }

  /** If `share` of what is planned really gets solved. */
  left(share = 1): number {
    return Math.max(share * this.opening - this.solvedInStep, share * this.closing);
  }

  step(opening: number, closing: number): void {
    Object.assign(this, { opening, closing, solvedInStep: 0 });
  }
}

interface Search {
  readonly run: DiscoveryRun;
  readonly portion: Portion;
  /** The last that has ended. */
  generation: number;
  /** False for a generation that an earlier invocation may have begun. */
  isWatched: boolean;
}

/** How much of a plan is still to be solved. */
export class Workload {
  private readonly cases = new Map<string, Case>();
  private readonly own = new Map<string, Portion>();
  /** By run; the repeats of a variant share one, as only one of them is tested. */
  private readonly tests = new Map<string, Portion>();
  private readonly searches = new Map<string, Search>();
  private readonly portions: readonly Portion[];
  /** Over the generations that have ended: failures and duplicates spare solves, racing more or fewer than planned, and repairs add some. */
  private readonly history = { initial: { planned: 0, solved: 0 }, later: { planned: 0, solved: 0 } };

  constructor(plan: Plan) {
    for (const each of allRuns(plan).flatMap(casesOf)) this.cases.set(each.spec.id, each);
    for (const run of plan.methods) if (!run.skip) this.own.set(run.id, new Portion(loadOf([run.solves, 1])));
    const testOfVariant = new Map<string, Portion>();
    for (const run of plan.discoveries.filter(({ skip }) => !skip)) {
      const portion = new Portion(loadAfter(run, -1), true);
      portion.closing = secondsAfter(run, 0);
      this.own.set(run.id, portion);
      this.searches.set(run.id, { run, portion, generation: -1, isWatched: true });
      const test = testOfVariant.get(run.variant.id) ?? new Portion(loadOf([run.test, 1]));
      testOfVariant.set(run.variant.id, test);
      this.tests.set(run.id, test);
    }
    this.portions = [...this.own.values(), ...testOfVariant.values()];
  }

  /** From 0 to 1. */
  get done(): number {
    const total = sum(this.portions.map((portion) => portion.total));
    return total > 0 ? 1 - sum(this.portions.map((portion) => portion.left())) / total : 1;
  }

  get left(): Load {
    // Most of a search is later generations, where racing has elites to go by and spares more.
    const known = [this.history.later, this.history.initial].find(({ planned }) => planned > 0);
    const share = known ? known.solved / known.planned : 1;
    const left = { solves: 0, timed: 0, counted: 0 };
    for (const portion of this.portions.filter(({ total }) => total > 0)) {
      const part = portion.left(portion.isSearch ? share : 1) / portion.total;
      for (const key of ['solves', 'timed', 'counted'] as const) left[key] += part * portion.load[key];
    }
    return left;
  }

  instanceOf({ task }: SolveRecord): string | undefined {
    return this.cases.get(task)?.spec.instance;
  }

  /** Returns what the pace can learn from the solve: nothing, if it took no worker. */
  addSolve(run: string, { phase, task, outcome, reused }: SolveRecord): Timing | undefined {
    const solved = this.cases.get(task);
    const portion = (phase === 'test' && this.tests.get(run)) || this.own.get(run);
    if (!solved?.spec.budget || !portion) return undefined;
    const expected = expectedSeconds(solved);
    portion.solvedInStep += expected;
    if (reused) return undefined;
    const { seconds, status } = outcome;
    return { budget: budgetOf(solved), expectedSeconds: expected, seconds, isSolved: status === 'ok' };
  }

  endGeneration(run: string, generation: number): void {
    const search = this.searches.get(run);
    if (!search || generation <= search.generation) return;
    const { portion } = search;
    if (search.isWatched) {
      const history = this.history[generation === 0 ? 'initial' : 'later'];
      history.planned += portion.opening - portion.closing;
      history.solved += portion.solvedInStep;
    }
    Object.assign(search, { generation, isWatched: true });
    portion.step(secondsAfter(search.run, generation), secondsAfter(search.run, generation + 1));
  }

  /** For a discovery that an earlier invocation began, and took to the end of `generation` (-1 for none). */
  resume(run: string, generation: number): void {
    const search = this.searches.get(run);
    if (!search) return;
    Object.assign(search, { generation, isWatched: false });
    search.portion.step(secondsAfter(search.run, generation), secondsAfter(search.run, generation + 1));
  }

  reopenGeneration(run: string, generation: number): void {
    if (generation <= (this.searches.get(run)?.generation ?? -1)) this.resume(run, generation - 1);
  }

  /** A discovery that ended before it had a validation set has its best candidates still to validate. */
  endRun(run: string, toValidate = 0): void {
    const { timed, counted } = loadOf([this.searches.get(run)?.run.validation ?? [], toValidate]);
    this.own.get(run)?.step(timed + counted, 0);
  }
}

function budgetOf({ spec: { budget } }: Case): Timing['budget'] {
  return budget && 'seconds' in budget ? 'timed' : 'counted';
}

function loadOf(...lots: Passes[]): Load {
  const load = { solves: 0, timed: 0, counted: 0 };
  for (const [cases, passes] of lots) {
    for (const each of cases) {
      load.solves += passes;
      load[budgetOf(each)] += passes * expectedSeconds(each);
    }
  }
  return load;
}

/** What follows the end of `generation`. */
function loadAfter(run: DiscoveryRun, generation: number): Load {
  const whole = loadOf(...passesOf(run));
  if (generation < 0) return whole;
  const { solves, timed, counted } = loadOf(...passesOf(run, generation));
  return { solves: whole.solves - solves, timed: whole.timed - timed, counted: whole.counted - counted };
}

function secondsAfter(run: DiscoveryRun, generation: number): number {
  const { timed, counted } = loadAfter(run, generation);
  return timed + counted;
}
