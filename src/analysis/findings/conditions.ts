// Like with like: solves are compared only within one problem, set, rounding and budget.
import { groupBy } from '../statistics/group-by.js';
import type { DataRow } from '../study/rows.js';

export interface Condition {
  readonly problem: string;
  /** With its rounding, where the set was solved under several. */
  readonly set: string;
  readonly budget: string;
  readonly solves: readonly DataRow[];
}

export const NO_BUDGET = 'no stated budget';

export function lacksBudget({ budget_seconds: seconds, budget_iterations: iterations }: DataRow): boolean {
  return (seconds ?? iterations) == null;
}

export function conditionsOf(solves: readonly DataRow[]): Condition[] {
  return groupBy(solves, ({ problem, set }) => [problem, set]).flatMap((ofSet) => {
    // A folder of files may mix roundings, which is no reason to part it.
    const isMixed = groupBy(ofSet, ({ instance }) => instance).some((rows) =>
      rows.some(({ rounding }) => rounding !== rows[0].rounding),
    );
    return groupBy(ofSet, ({ rounding }) => isMixed && rounding).flatMap((rows) => {
      const [{ problem, set, rounding }] = rows;
      return byBudget(rows).map((part) => ({
        problem,
        set: isMixed ? `${set} (${rounding})` : set,
        ...part,
      }));
    });
  });
}

/** Solutions made elsewhere, and constructions, may have no budget, and stand beside each. */
function byBudget(solves: readonly DataRow[]): Pick<Condition, 'budget' | 'solves'>[] {
  const budgetOf = budgetNamer(solves);
  const budgets = [...new Set(solves.map(budgetOf))].filter((budget) => budget !== NO_BUDGET);
  if (budgets.length === 0) return [{ budget: NO_BUDGET, solves }];
  return budgets.map((budget) => ({
    budget,
    solves: solves.filter((row) => [budget, NO_BUDGET].includes(budgetOf(row))),
  }));
}

/** A time for each customer is one budget, though instances of different sizes get different seconds. */
function budgetNamer(solves: readonly DataRow[]): (row: DataRow) => string {
  const timed = solves.filter((row) => row.budget_seconds != null);
  const rateOf = (row: DataRow): number =>
    Number(((1000 * row.budget_seconds) / row.customers).toPrecision(9));
  const sizesBy = (keyOf: (row: DataRow) => number): Map<number, number> =>
    new Map(
      groupBy(timed, keyOf).map((rows) => [keyOf(rows[0]), new Set(rows.map((row) => row.customers)).size]),
    );
  const [atRate, atSeconds] = [sizesBy(rateOf), sizesBy((row) => row.budget_seconds)];
  return (row) => {
    const { budget_seconds: seconds, budget_iterations: iterations } = row;
    const isByCustomer = seconds != null && Number(atRate.get(rateOf(row))) > Number(atSeconds.get(seconds));
    return isByCustomer ? `${rateOf(row)} ms a customer` : budgetInWords(seconds, iterations, row.metered);
  };
}

export function budgetInWords(
  seconds?: number | null,
  iterations?: number | null,
  metered?: boolean | null,
): string {
  if (seconds != null) return `${seconds} s`;
  return iterations == null
    ? NO_BUDGET
    : `${iterations.toLocaleString('en-US')} ${metered ? 'metered ' : ''}iterations`;
}
