import { type Case, createCaseLoader } from '../experiments/planning/cases.js';
import type { Problem } from '../problems/instance.js';
import { needsBudget, type Task } from '../tasks/task.js';
import type { Profile } from './profiles.js';

/** No two of these share an instance, with each other or with the shipped studies. */
export interface Cases {
  /** Under an iteration budget, so that equal behaviour gives equal routes. */
  readonly usual: readonly Case[];
  /** Likewise, of other sizes and problems, where guards act. */
  readonly unusual: readonly Case[];
  readonly measuring: readonly Case[];
  readonly simplifying: readonly Case[];
  readonly confirming: readonly Case[];
}

const SEEDS = { probing: 20, measuring: 21, simplifying: 22, confirming: 23 };
const PROBLEMS: readonly Problem[] = ['cvrp', 'vrptw', 'pcvrp'];
const USUAL_PROBES = 2;
const UNUSUAL_SIZES = [1, 3, 1000];
const OTHER_PROBLEMS_SIZE = 20;
const UNUSUAL_SECONDS = 0.002;
/** Even a small operator's changes get no more than this share of a stage's solves each. */
const LARGEST_SHARE = 1 / 16;

export function casesFor(task: Task, problem: Problem, profile: Profile): Cases {
  const load = createCaseLoader('.', '.', () => {});
  const { customers, seconds } = profile;
  const counted = (size: number, time: number): { iterations: number } => ({
    iterations: Math.max(1, Math.round(time / task.iterationSeconds(size))),
  });
  const generate = (kind: Problem, size: number, seed: number, first: number, budget: object): Case[] =>
    load(
      [{ set: `generated:${kind}-${size}:seed=${seed}`, first, ...(needsBudget(task) && budget) }],
      task.name,
    );
  const budget = profile.isTimed ? { time: seconds } : counted(customers, seconds);
  const stage = (seed: number, count: number): Case[] =>
    generate(problem, customers, seed, Math.ceil(count), budget);
  const unusual = (kind: Problem, size: number): Case[] =>
    generate(kind, size, SEEDS.probing, 1, counted(size, UNUSUAL_SECONDS));
  return {
    usual: generate(problem, customers, SEEDS.probing, USUAL_PROBES, counted(customers, seconds)),
    unusual: [
      ...UNUSUAL_SIZES.flatMap((size) => unusual(problem, Math.min(size, task.maxCustomers))),
      ...PROBLEMS.filter((other) => other !== problem).flatMap((other) =>
        unusual(other, OTHER_PROBLEMS_SIZE),
      ),
    ],
    measuring: stage(SEEDS.measuring, LARGEST_SHARE * profile.measuring),
    simplifying: stage(SEEDS.simplifying, 2 * LARGEST_SHARE * profile.simplifying),
    confirming: stage(SEEDS.confirming, profile.confirming),
  };
}

const FEWEST_INSTANCES = 8;

/** As many of the cases as each of `sharers` can have of so many solves. */
export function shareOf(cases: readonly Case[], solves: number, sharers: number): readonly Case[] {
  return cases.slice(0, Math.max(FEWEST_INSTANCES, Math.floor(solves / sharers)));
}
