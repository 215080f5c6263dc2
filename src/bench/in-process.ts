import { compileOperator } from '../evaluation/compile.js';
import { checkSolution } from '../problems/check.js';
import type { Instance } from '../problems/instance.js';
import { WorkError } from '../support/errors.js';
import { type CountedBudget, spendBudget } from '../tasks/budget.js';
import type { Operator } from '../tasks/lns/api.js';
import { type PreparedInstance, prepare } from '../tasks/lns/engine/prepare.js';
import { createSearch } from '../tasks/lns/engine/search.js';
import { DEFAULT_SETTINGS } from '../tasks/lns/engine/settings.js';
import { lns } from '../tasks/lns/index.js';

const prepared = new WeakMap<Instance, PreparedInstance>();

/** For source that we wrote ourselves, such as the grammar's: it runs with no sandbox. */
export async function loadTrusted(source: string): Promise<Operator> {
  const compiled = await compileOperator(source);
  if ('cause' in compiled) throw new WorkError(compiled.cause);
  return new Function(`return ${compiled.code}`)()();
}

/** The checked objective of a short solve, without the tens of milliseconds that a fresh sandbox takes. */
export function solveInProcess(
  operator: Operator,
  instance: Instance,
  seed: number,
  budget: CountedBudget,
): number {
  const ready = prepared.get(instance) ?? prepare(instance);
  prepared.set(instance, ready);
  const search = createSearch(ready, () => operator, seed, DEFAULT_SETTINGS, budget.metered);
  spendBudget(search, lns.steps, budget, () => 0);
  const { feasible, objective, violations } = checkSolution(instance, search.routes() ?? []);
  if (!feasible) throw new WorkError(`${instance.name}: ${violations.join('; ')}`);
  return objective;
}
