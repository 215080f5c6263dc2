import type { z } from 'zod';
import type { Problem } from '../../problems/instance.js';
import { itemsOf } from './layers.js';
import type { Locator } from './locate.js';
import { phaseSchema, setSchema } from './schema.js';
import { childOf, merge, nested, refuse, type Tree, without } from './tree.js';
import { parseTree } from './validate.js';

export type PhaseName = 'training' | 'validation' | 'test';

/** An instance set with one budget, or with none if nothing that solves it needs one. */
export type SetPlan = z.output<typeof setSchema>;

/** Other seeds than the paper's test sets have, and than each other. */
const GENERATOR_SEEDS: Record<PhaseName, number> = { training: 1, validation: 2, test: 3 };

export function isFileRef(ref: string): boolean {
  return !/^(paper|generated):/.test(ref);
}

export function resolveSets(
  phase: PhaseName,
  tree: Tree | undefined,
  { problem, needsBudget }: { problem: Problem; needsBudget: boolean },
  locator: Locator,
): SetPlan[] {
  if (!tree || tree.value === null) return [];
  const { sets, customers } = parseTree(tree, phaseSchema, [phase]);
  if (sets && customers) refuse(tree, `${phase}: give either sets or customers, not both`);
  const generated = { ...tree, value: `generated:${problem}-${customers}:seed=${GENERATOR_SEEDS[phase]}` };
  const items = customers ? [generated] : itemsOf(childOf(tree, 'sets'));
  if (items.length === 0)
    refuse(tree, `${phase}: has no instances; give sets, or customers to generate some`);
  const shared = without(tree, 'sets', 'customers');
  return items.map((item) => {
    const own = merge(shared, item.value instanceof Map ? item : nested(['set'], item));
    const plan = parseTree(own, setSchema, [phase]);
    const budgets = [plan.time, plan.time_per_customer, plan.iterations, plan.metered_iterations].filter(
      Boolean,
    );
    if (budgets.length > 1 || (needsBudget && budgets.length === 0)) {
      refuse(
        item,
        `${phase}: needs one budget (time, time_per_customer, iterations or metered_iterations), but has ${budgets.length}`,
      );
    }
    const ref = plan.set.replaceAll('{problem}', problem);
    if (ref.startsWith('generated:') && !plan.first && !/:\d+$/.test(ref)) {
      refuse(item, `${phase}: give first, the number of instances to generate`);
    }
    return { ...plan, set: isFileRef(ref) ? locator.rebase(ref, item) : ref };
  });
}
