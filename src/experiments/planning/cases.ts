import { createHash } from 'node:crypto';
import { basename, isAbsolute, relative } from 'node:path';
import { loadInstanceSet } from '../../formats/load.js';
import { roundingName } from '../../formats/rounding.js';
import type { Instance } from '../../problems/instance.js';
import { assertServable } from '../../problems/servable.js';
import { shortHash } from '../../results/hash.js';
import type { CaseSpec, PlannedBudget } from '../../results/records.js';
import { expectedSolveSeconds, isMetered } from '../../tasks/budget.js';
import { taskNamed } from '../../tasks/registry/index.js';
import { assertFits, needsBudget } from '../../tasks/task.js';
import { portable } from '../config/locate.js';
import { isFileRef, type SetPlan } from '../config/sets.js';

/** An instance to solve, and how the journal describes it. */
export interface Case {
  readonly spec: CaseSpec;
  readonly instance: Instance;
  /** The task of the operators that solve it; absent for an external method. */
  readonly task?: string;
}

export type CaseLoader = (plans: readonly SetPlan[], task?: string) => Case[];

export function idsOf(cases: readonly Case[]): string[] {
  return cases.map(({ spec }) => spec.id);
}

/** Loads each set once, however many runs use it. */
export function createCaseLoader(
  baseDir: string,
  resultsDir: string,
  notify: (note: string) => void,
): CaseLoader {
  const folder = portable(relative(resultsDir, baseDir)) || '.';
  const loaded = new Map<string, Case[]>();

  function load(plan: SetPlan): Case[] {
    const { set, rounding, first } = plan;
    const { size, instances, notes } = loadInstanceSet(set, { rounding, first, baseDir });
    for (const note of notes) notify(note);
    return instances.map(({ instance, ref: located, bestKnown }) => {
      assertServable(instance);
      const isNearby = isFileRef(set) && !isAbsolute(set);
      const ref = isNearby ? portable(relative(baseDir, located)) : located;
      const budget = budgetOf(plan, instance);
      const spec: CaseSpec = {
        id: shortHash([set, ref, rounding, budget], 11),
        set,
        setSize: size,
        instance: ref,
        name: basename(instance.name),
        folder: isNearby ? folder : undefined,
        rounding,
        convention: roundingName(instance),
        fingerprint: fingerprintOf(instance),
        customers: instance.customerCount,
        bestKnown,
        budget,
      };
      return { spec, instance };
    });
  }

  return (plans, task) => {
    const cases = plans.flatMap((plan) => {
      const key = JSON.stringify(plan);
      if (!loaded.has(key)) loaded.set(key, load(plan));
      return loaded.get(key) ?? [];
    });
    if (task) for (const { instance } of cases) assertFits(taskNamed(task), instance);
    // A set that is listed twice must not count twice.
    return [...new Map(cases.map((each) => [each.spec.id, { ...each, task }])).values()];
  };
}

export function withShareOfBudget(each: Case, share: number): Case {
  const { spec, task } = each;
  if (share === 1 || !spec.budget || !needsBudget(taskNamed(task))) return each;
  const budget =
    'seconds' in spec.budget
      ? { seconds: Number((share * spec.budget.seconds).toPrecision(12)) }
      : { ...spec.budget, iterations: Math.ceil(share * spec.budget.iterations) };
  return { ...each, spec: { ...spec, id: shortHash([spec.id, budget], 11), budget } };
}

function budgetOf(
  { time, time_per_customer, iterations, metered_iterations }: SetPlan,
  instance: Instance,
): PlannedBudget | undefined {
  if (iterations) return { iterations };
  if (metered_iterations) return { iterations: metered_iterations, metered: true };
  const seconds =
    time ?? (time_per_customer && Number((time_per_customer * instance.customerCount).toPrecision(12)));
  return seconds ? { seconds } : undefined;
}

/** Tells whether an instance is still the one that was solved. */
export function fingerprintOf(instance: Instance): string {
  const { metric, coordinates, demand, serviceTime, windows, prize } = instance;
  const geometry = metric.kind === 'matrix' ? [metric.matrix] : [coordinates?.x, coordinates?.y];
  const rule = metric.kind === 'matrix' ? [] : [metric.rounding, metric.scale];
  const hash = createHash('sha256').update(
    [...rule, instance.capacity, instance.routeLimit, instance.fleetSize].join(),
  );
  for (const values of [...geometry, demand, serviceTime, windows?.open, windows?.close, prize]) {
    hash.update(values ?? '-');
  }
  return shortHash(hash.digest('hex'), 11);
}

const ASSUMED_OVERHEAD_SECONDS = 0.015;
/** The meter does not count V8's compiling, which takes this long. */
const COMPILING_SECONDS = 0.07;

/** What a solve should take, for estimates. */
export function expectedSeconds({ spec: { budget, customers }, task }: Case): number {
  const seconds = expectedSolveSeconds(taskNamed(task), customers, budget);
  return seconds && seconds + ASSUMED_OVERHEAD_SECONDS + (isMetered(budget) ? COMPILING_SECONDS : 0);
}
