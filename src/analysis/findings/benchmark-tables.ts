// The paper's Table 1 and its companions, from the rows of `summariseTests`.
import type { ColumnTable } from 'arquero';
import { type Column, PUBLISHED_NOTE, publishedResults, type Row, type Table } from '../publication/index.js';
import { counted, formatP, listed } from '../statistics/wording.js';
import { type DataRow, rowsOf } from '../study/rows.js';
import { FAILURE_RULE, MARKS_NOTE, testNote } from './wording.js';

/** A summary has the display name of each set's reference. */
function nameOf(reference: string, rows: DataRow[]): string {
  const names = new Set(rows.filter(({ gap }) => gap !== null).map((row) => row.reference));
  return [...names].join(' or ') || (rows[0]?.reference ?? reference);
}

export const gapNote = (reference: string, rows: DataRow[]): string =>
  `Gaps are to ${nameOf(reference, rows)}. ${testNote(['instance'], rows[0]?.comparisons)} ${MARKS_NOTE}`;

const BOLD_NOTE =
  'Bold: the lowest mean of a method without failures, whether or not its lead is significant.';

/** A benchmark of one method has nothing to compare, so its tables have no gaps or tests. */
const hasRival = (rows: DataRow[]): boolean => new Set(rows.map(({ method }) => method)).size > 1;

/** Our results on the paper's sets in the layout of its Table 1, without any published row. */
export function measuredTable(summary: ColumnTable, reference: string): Table {
  const rows = rowsOf(summary).filter(({ set }) => set.startsWith('paper:'));
  const coverage = new Set(rows.map(({ label, coverage }) => `${label}: ${coverage}`));
  // One size at two budgets needs two sections.
  const sharesCells = ({ problem, customers, label }: DataRow): boolean =>
    rows.some((row) => row.problem === problem && row.customers === customers && row.label !== label);
  return {
    caption: "Measured here, on the paper's test sets or parts of them.",
    columns: [{ key: 'method', header: 'Method' }, ...sizeColumns(rows, hasRival(rows))],
    rows: bySize(rows, (row) => (sharesCells(row) ? row.label : row.problem.toUpperCase())),
    notes: [
      `${[...coverage].join('; ')}.`,
      ...(hasRival(rows) ? [gapNote(reference, rows), BOLD_NOTE] : []),
      ...caveats(rows),
    ],
  };
}

/** Whether a row of the summary is a mean over a whole set, in at most the paper's time. */
export const standsBesidePublished = (row: DataRow): boolean => row.time_share > 0 && row.time_share <= 1;

export const percentOfPaperTime = (row: DataRow): number => Number((100 * row.time_share).toPrecision(3));

/** No published file of these could be compared with what their recipe generates. */
const UNCONFIRMED_SETS = ['cvrp-2000', 'vrptw-1000', 'vrptw-2000', 'pcvrp-2000'];

/** What must be said of these rows where they stand beside the published ones. */
export function unconfirmedSetsNote(rows: DataRow[]): string[] {
  const sets = UNCONFIRMED_SETS.filter((name) => rows.some(({ set }) => set === `paper:${name}`));
  const doubt = "follow the paper's recipe and seed, but could not be compared with a published file.";
  return sets.length > 0 ? [`The instances of ${listed(sets)} ${doubt}`] : [];
}

function measuredTitle(row: DataRow): string {
  return row.time_share === 1
    ? 'measured here'
    : `measured here, in ${percentOfPaperTime(row)} % of the paper's time`;
}

/** Every published row, and of ours only the means over a whole set in at most the paper's time. */
export function publishedTable(
  summary: ColumnTable,
  reference: string,
  processor: string = 'this run',
): Table {
  const published = publishedResults().map((row): DataRow => ({ ...row, gap: row.gapPercent }));
  const ours = rowsOf(summary)
    .filter(standsBesidePublished)
    .map((row): DataRow => ({ ...row, hardware: processor }));
  const rows = [...new Set(published.map(({ problem }) => problem))].flatMap((problem) => {
    const section = (all: DataRow[], titleOf: (row: DataRow) => string): Row[] =>
      bySize(
        all.filter((row) => row.problem === problem),
        (row) => `${problem.toUpperCase()}, ${titleOf(row)}`,
      );
    return [...section(published, () => 'reported, on other hardware'), ...section(ours, measuredTitle)];
  });
  const gaps = hasRival(rowsOf(summary))
    ? ` Their gaps are to our ${nameOf(reference, rowsOf(summary))}.`
    : '';
  const rule =
    ours.length > 0
      ? `Measured rows show only means over a whole set, in at most the paper's time. A newer processor does more in that time.${gaps}`
      : "No result of this run is over a whole set in at most the paper's time, so none is shown here.";
  return {
    caption: `The paper's results as reported, with gaps to SISRs.${ours.length > 0 ? ' Of the rows measured here:' : ''}`,
    columns: [
      { key: 'method', header: 'Method' },
      { key: 'hardware', header: 'Hardware' },
      ...sizeColumns(published, true),
    ],
    rows,
    notes: [
      PUBLISHED_NOTE,
      rule,
      ...unconfirmedSetsNote(ours),
      ...(ours.length > 0 ? caveats(rowsOf(summary)) : []),
    ],
  };
}

/** Any sets, one under another, with the interval, effect and p-value of each gap. */
export function setsTable(summary: ColumnTable, reference: string): Table {
  const rows = rowsOf(summary);
  const group = `Gap to ${nameOf(reference, rows)} (%)`;
  const bestKnown: Column = { key: 'best_known_gap', header: 'To best known (%)', digits: 2, best: 'min' };
  const comparison: Column[] = [
    { key: 'gap', header: 'Mean', group, digits: 2 },
    { key: 'low', header: 'Low', group, digits: 2 },
    { key: 'high', header: 'High', group, digits: 2 },
    { key: 'effect', header: 'Effect', digits: 2 },
    { key: 'p', header: 'p (Holm)', digits: 3 },
  ];
  const comparisonNote = `${gapNote(reference, rows)} The effect is the rank-biserial correlation.`;
  return {
    caption: 'Each test set, measured here.',
    columns: [
      { key: 'method', header: 'Method' },
      ...failedColumn(rows),
      { key: 'objective', header: 'Objective', digits: 3, best: 'min' },
      ...(rows.some((row) => row.best_known_gap !== null) ? [bestKnown] : []),
      ...(hasRival(rows) ? comparison : []),
      { key: 'seconds', header: 'Time (s)', digits: 1 },
    ],
    rows: rows.map((row) => ({
      section: `${row.label}: ${row.coverage}`,
      cells: {
        ...row,
        method: row.name,
        gap: { value: row.gap, mark: row.mark },
        p: row.p !== null && row.p < 0.001 ? formatP(row.p) : row.p,
      },
    })),
    notes: [...(hasRival(rows) ? [comparisonNote, BOLD_NOTE] : []), ...caveats(rows)],
  };
}

/** What a table of these rows must say of failures and of instances that its gaps leave out. */
export function caveats(rows: DataRow[]): string[] {
  const note = (opening: string, count: string, describe: (row: DataRow) => string): string[] => {
    const cases = new Set(rows.filter((row) => row[count] > 0).map(describe));
    return cases.size > 0 ? [`${opening}: ${[...cases].join('; ')}.`] : [];
  };
  return [
    ...note('One instance allows no test', 'too_few', ({ label }) => label),
    ...note(
      'Failed solves',
      'failures',
      (row) => `${row.name}, ${row.failures} of ${row.solves} on ${row.label}`,
    ),
    ...(hasRival(rows) && rows.some(({ failures }) => failures > 0) ? [FAILURE_RULE] : []),
    ...note(
      'No mean is given where instances lack a solution',
      'unsolved',
      (row) => `${row.name} on ${row.unsolved} of ${row.label}`,
    ),
    ...note(
      'Instances that also served to train or to choose are left out of the gaps',
      'seen',
      (row) => `${row.seen} of ${row.label}`,
    ),
    ...note(
      'Instances with a starved solve are left out of the gaps',
      'starved',
      (row) => `${row.name}, ${counted(row.starved, 'solve')} on ${row.label}`,
    ),
  ];
}

/** Shown only where something failed. */
export function failedColumn(rows: DataRow[], key: string = 'failures', group?: string): Column[] {
  return rows.some(({ failures }) => failures > 0) ? [{ key, header: 'Failed', group }] : [];
}

function sizeColumns(rows: DataRow[], withGaps: boolean): Column[] {
  const sizes = [...new Set<number>(rows.map(({ customers }) => customers))].sort((a, b) => a - b);
  const timeDigits = rows.some(({ seconds }) => seconds !== null && seconds < 10) ? 1 : 0;
  return sizes.flatMap((size): Column[] => {
    const group = `${size.toLocaleString('en-US')} customers`;
    return [
      ...failedColumn(
        rows.filter(({ customers }) => customers === size),
        `failures ${size}`,
        group,
      ),
      { key: `objective ${size}`, header: 'Obj.', group, digits: 2, best: 'min' },
      ...(withGaps ? [{ key: `gap ${size}`, header: 'Gap (%)', group, digits: 2 }] : []),
      { key: `seconds ${size}`, header: 'Time (s)', group, digits: timeDigits },
    ];
  });
}

/** One row for each section and method, with three cells for each size. */
function bySize(rows: DataRow[], sectionOf: (row: DataRow) => string): Row[] {
  const merged = new Map<string, { section: string; cells: DataRow }>();
  for (const row of rows) {
    const { name, method, hardware, customers, failures, objective, gap, mark, seconds } = row;
    const key = `${sectionOf(row)} ${method}`;
    const cells = {
      ...merged.get(key)?.cells,
      method: name ?? method,
      hardware,
      [`failures ${customers}`]: failures,
      [`objective ${customers}`]: objective,
      [`gap ${customers}`]: { value: gap, mark },
      [`seconds ${customers}`]: seconds,
    };
    merged.set(key, { section: sectionOf(row), cells });
  }
  return [...merged.values()];
}
