import { needsBudget, type Task } from './task.js';

/** The iterations spent at each step of a search: with the seed, all that a replay needs. */
export type Schedule = readonly number[];

/** Metered iterations charge for the operator's work; see lns/engine/meter.ts. */
export type CountedBudget = { readonly iterations: number; readonly metered?: true };

export type Budget = { readonly seconds: number } | CountedBudget | { readonly schedule: Schedule };

export function isMetered(budget: Budget | undefined): boolean {
  return budget !== undefined && 'iterations' in budget && budget.metered === true;
}

/** Running `a` and then `b` iterations at a step is the same as running `a + b`. */
export interface Steppable {
  run(step: number, iterations: number): void;
}

/** What a solve without a budget records. */
export const ONE_PASS: Schedule = [1];

/** The clock is read about this often: rarely enough to cost nothing, often enough to stop on time. */
const BATCH_SECONDS = 0.002;

/**
 * Drives a search through all its steps and returns what each got. `elapsed` gives the seconds since the
 * solve began, so the search itself never sees a clock. `afterBatch` is called every few milliseconds with
 * the iterations so far.
 */
export function spendBudget(
  search: Steppable,
  steps: number,
  budget: Budget,
  elapsed: () => number,
  afterBatch: (iterations: number) => void = () => {},
): number[] {
  const planned = 'seconds' in budget ? undefined : plannedSchedule(budget, steps);
  const spent = new Array<number>(steps).fill(0);
  const start = elapsed();
  const stepSeconds = 'seconds' in budget ? (budget.seconds - start) / steps : 0;
  let now = start;
  let batch = 1;
  let total = 0;
  for (let step = 0; step < steps; step++) {
    while (planned ? spent[step] < planned[step] : now < start + (step + 1) * stepSeconds) {
      const iterations = planned ? Math.min(batch, planned[step] - spent[step]) : batch;
      search.run(step, iterations);
      spent[step] += iterations;
      total += iterations;
      const before = now;
      now = elapsed();
      if (now - before > 2 * BATCH_SECONDS) batch = Math.ceil(batch / 2);
      else if (now - before < BATCH_SECONDS && iterations === batch) batch *= 2;
      afterBatch(total);
    }
  }
  return spent;
}

function plannedSchedule(budget: Exclude<Budget, { seconds: number }>, steps: number): Schedule {
  if ('schedule' in budget) return budget.schedule;
  const before = (step: number): number => Math.floor((budget.iterations * step) / steps);
  return Array.from({ length: steps }, (_, step) => before(step + 1) - before(step));
}

export function iterationsOf(schedule: Schedule): number {
  return schedule.reduce((sum, spent) => sum + spent, 0);
}

/** What a solve should take, for estimates, without starting it and checking its routes. */
export function expectedSolveSeconds(task: Task, customerCount: number, budget?: Budget): number {
  if (!needsBudget(task)) return task.iterationSeconds(customerCount);
  if (!budget) return 0;
  if ('seconds' in budget) return budget.seconds;
  const iterations = 'iterations' in budget ? budget.iterations : iterationsOf(budget.schedule);
  return iterations * task.iterationSeconds(customerCount);
}

/** How the record of a successful solve contradicts its budget or itself, if it does. */
export function scheduleFault(
  task: Task,
  budget: Budget | undefined,
  { iterations, schedule }: { readonly iterations?: number; readonly schedule?: Schedule },
): string | undefined {
  const planned = needsBudget(task) ? budget : { iterations: iterationsOf(ONE_PASS) };
  if (planned && 'iterations' in planned) {
    return iterations === planned.iterations ? undefined : `${iterations} iterations are not its budget`;
  }
  const fits =
    Array.isArray(schedule) &&
    schedule.length === task.steps &&
    schedule.every((spent) => Number.isInteger(spent) && spent >= 0) &&
    iterationsOf(schedule) === iterations;
  return fits ? undefined : `the schedule does not add up to its ${iterations} iterations`;
}
