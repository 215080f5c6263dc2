import type { ColumnTable } from 'arquero';
import { mean } from 'simple-statistics';
import { publishedResults } from '../publication/index.js';
import { groupBy } from '../statistics/group-by.js';
import { significanceMark, wilcoxon } from '../statistics/index.js';
import { counted } from '../statistics/wording.js';
import { type DataRow, rowsOf, tableOf } from '../study/rows.js';
import { type Condition, conditionsOf, lacksBudget, NO_BUDGET } from './conditions.js';
import { type Contrast, isSolved, percentAbove } from './contrast.js';
import type { Finding, Findings, Source } from './finding.js';
import { heldOutSolves } from './held-out.js';
import { judge } from './judge.js';
import { displayName, setName, variantName } from './names.js';
import { methodsOf, referenceAmong, testContrast } from './on-test.js';

const COLUMNS = `problem set label customers method coverage unsolved objective best_known_gap seconds
  gap low high effect p mark too_few comparable time_share budget name reference solves failures seen starved
  comparisons`.split(/\s+/);

/**
 * One row for each set, budget and method of some test solves, with the paired `gap` to the reference in percent.
 * `objective` is `null` unless the method solved every instance, so that all means of a set are over the
 * same ones. A mean over a whole set of the paper has a `time_share`, its budget over the paper's, and is
 * `comparable` with the published ones as it stands if that is 1.
 */
export function summariseTests(solves: ColumnTable, reference: string): ColumnTable {
  const conditions = conditionsOf(rowsOf(solves));
  return summaryOf(conditions, judgeAlone(conditions, reference), () => reference);
}

/** The same for a study, with the gaps and names of its findings, and the method that those are to. */
export function testsOf(study: Source & { readonly findings: Findings }): {
  summary: ColumnTable;
  reference: string;
} {
  const solves = heldOutSolves(study, 'test');
  const referenceIn = (rows: readonly DataRow[]): string =>
    referenceAmong(rows.filter(({ candidate }) => !candidate).map(({ method }) => method)) ?? '';
  return {
    summary: summaryOf(conditionsOf(solves), study.findings, referenceIn),
    reference: referenceIn(solves),
  };
}

function summaryOf(
  conditions: readonly Condition[],
  judged: Findings,
  referenceIn: (solves: readonly DataRow[]) => string,
): ColumnTable {
  const rows = conditions.flatMap((condition) => {
    const { problem, set, budget } = condition;
    const reference = referenceIn(condition.solves);
    const isOneOfSeveral = conditions.some(
      (other) => other !== condition && other.problem === problem && other.set === set,
    );
    const label = setName(judged.names, set) + (isOneOfSeveral ? ` at ${budget}` : '');
    const gaps = judged.rows.filter(
      (row) =>
        row.phase === 'test' &&
        row.problem === problem &&
        row.set === set &&
        row.budget === budget &&
        row.reference === reference,
    );
    const means = methodsOf(condition).map((own) => meansOf(condition, own));
    const base = means.find(({ method }) => method === reference);
    return methodsOf(condition).map((own, index) => {
      const [{ method, candidate }] = own;
      const finding = gaps.find((row) => row.method === method);
      return {
        ...means[index],
        ...(finding ? gapCells(finding) : { gap: untestedGap(means[index], base) }),
        mark: significanceMark(finding?.p ?? 1),
        label,
        name: candidate
          ? variantName(judged.names, method, problem) || 'discovered'
          : displayName(judged.names, method),
        reference: displayName(judged.names, reference),
        comparisons: judged.comparisons,
      };
    });
  });
  return tableOf(rows, COLUMNS);
}

function judgeAlone(conditions: readonly Condition[], reference: string): Findings {
  const outcomes = conditions.flatMap((condition) => {
    const other = condition.solves.filter(({ method }) => method === reference);
    return methodsOf(condition)
      .filter(([{ method }]) => other.length > 0 && method !== reference)
      .map((own) => testContrast('benchmark', condition, own, other));
  });
  const rows = judge(outcomes.filter((outcome): outcome is Contrast => !('reason' in outcome)));
  return { rows, obstacles: [], comparisons: rows.length, names: {} };
}

function gapCells({ gap_percent: gap, gaps, low, high, p }: Finding): DataRow {
  return { gap, low, high, p, effect: wilcoxon(gaps.filter(Number.isFinite)).effect };
}

/** A single instance has a gap, though no test. */
function untestedGap(own: DataRow, base: DataRow | undefined): number | null {
  const hasGap =
    own.too_few &&
    own !== base &&
    own.objective !== null &&
    base?.objective &&
    own.seen + own.starved + base.starved === 0;
  return hasGap ? percentAbove(own.objective, base.objective) : null;
}

function meansOf({ problem, set, budget, solves }: Condition, own: readonly DataRow[]): DataRow {
  const instancesIn = (rows: readonly DataRow[]): number =>
    new Set(rows.map(({ instance }) => instance)).size;
  const [{ set_size: setSize, customers }] = solves;
  const instances = instancesIn(solves);
  const solved = own.filter(isSolved);
  const isComplete = instancesIn(solved) === instances && solved.length === own.length;
  const seen = instancesIn(own.filter((row) => row.seen_in));
  const starved = own.filter((row) => row.starved).length;
  const hasUnknownBudget = budget !== NO_BUDGET && solves.some(lacksBudget);
  const isWhole = isComplete && instances === setSize && seen + starved === 0;
  const timeShare = isWhole ? shareOfPaperTime(set, own) : null;
  return {
    problem,
    set,
    budget,
    customers: solves.every((row) => row.customers === customers) ? customers : null,
    method: own[0].method,
    coverage: `${instances} of ${counted(setSize, 'instance')}, ${budget}${hasUnknownBudget ? ` or ${NO_BUDGET}` : ''}`,
    unsolved: instances - instancesIn(solved),
    solves: own.length,
    failures: own.length - solved.length,
    seen,
    starved,
    objective: isComplete ? meanOverInstances(solved, 'objective') : null,
    best_known_gap: isComplete ? meanOverInstances(solved, 'gap_percent') : null,
    seconds: meanOverInstances(solved, 'seconds'),
    too_few: instances < 2,
    comparable: timeShare === 1,
    time_share: timeShare,
  };
}

/** Only the paper's own sets, with its exact distances and a time budget, have one. */
function shareOfPaperTime(set: string, solves: readonly DataRow[]): number | null {
  const paper = publishedResults().find((row) => `paper:${row.problem}-${row.customers}` === set);
  const [{ budget_seconds: seconds }] = solves;
  const isAlike = solves.every(
    (row) => row.budget_seconds === seconds && (row.rounding ?? 'exact') === 'exact',
  );
  return typeof paper?.seconds === 'number' && seconds && isAlike ? seconds / paper.seconds : null;
}

/** Seeds are averaged first, so that every instance weighs the same. */
function meanOverInstances(solves: readonly DataRow[], column: string): number | null {
  const values = groupBy(solves, ({ instance }) => instance).map((seeds) => seeds.map((row) => row[column]));
  return values.length === 0 || values.flat().some((value) => value == null)
    ? null
    : mean(values.map((seeds) => mean(seeds)));
}
