// The paper's Table 1 and its companions, from the rows of `summariseTests`.
import type { ColumnTable } from 'arquero';
import { type Column, PUBLISHED_NOTE, publishedResults, type Row, type Table } from '../publication/index.js';
import { formatP } from '../statistics/index.js';
import { type DataRow, rowsOf } from './rows.js';

const testNote = (reference: string): string =>
  `Gaps are to ${reference} on the same instances, seeds averaged first. Two-sided Wilcoxon signed-rank test ` +
  'over instances, Holm-corrected within each set; * p < 0.05, ** p < 0.01, *** p < 0.001.';

/** A benchmark of one method has nothing to compare, so its tables have no gaps or tests. */
const hasRival = (rows: DataRow[]): boolean => new Set(rows.map(({ method }) => method)).size > 1;

/** Our results on the paper's sets in the layout of its Table 1, without any published row. */
export function measuredTable(summary: ColumnTable, reference: string): Table {
  const rows = rowsOf(summary).filter(({ set }) => set.startsWith('paper:'));
  const coverage = new Set(rows.map(({ label, coverage }) => `${label}: ${coverage}`));
  return {
    caption: "Measured here, on the paper's test sets or parts of them.",
    columns: [{ key: 'method', header: 'Method' }, ...sizeColumns(rows, hasRival(rows))],
    rows: bySize(rows, ({ problem }) => problem.toUpperCase()),
    notes: [
      `${[...coverage].join('; ')}.`,
      ...(hasRival(rows) ? [testNote(reference)] : []),
      ...caveats(rows),
    ],
  };
}

/** Every published row, and of ours only the means over a whole set at the paper's budget. */
export function publishedTable(
  summary: ColumnTable,
  reference: string,
  processor: string = 'this run',
): Table {
  const published = publishedResults().map((row): DataRow => ({ ...row, gap: row.gapPercent }));
  const ours = rowsOf(summary)
    .filter(({ comparable }) => comparable)
    .map((row): DataRow => ({ ...row, hardware: processor }));
  const rows = [...new Set(published.map(({ problem }) => problem))].flatMap((problem) => {
    const section = (all: DataRow[], title: string): Row[] =>
      bySize(
        all.filter((row) => row.problem === problem),
        () => `${problem.toUpperCase()}, ${title}`,
      );
    return [...section(published, 'reported, on other hardware'), ...section(ours, 'measured here')];
  });
  const gaps = hasRival(rowsOf(summary)) ? ` Their gaps are to our ${reference}.` : '';
  const rule =
    ours.length > 0
      ? `Measured rows show only means over a whole set at the paper's budget. A newer processor does more in that time.${gaps}`
      : "No result of this run is over a whole set at the paper's budget, so none is shown here.";
  return {
    caption: `The paper's results as reported, with gaps to SISRs.${ours.length > 0 ? ' Of the rows measured here:' : ''}`,
    columns: [
      { key: 'method', header: 'Method' },
      { key: 'hardware', header: 'Hardware' },
      ...sizeColumns(published, true),
    ],
    rows,
    notes: [PUBLISHED_NOTE, rule],
  };
}

/** Any sets, one under another, with the interval, effect and p-value of each gap. */
export function setsTable(summary: ColumnTable, reference: string): Table {
  const rows = rowsOf(summary);
  const group = `Gap to ${reference} (%)`;
  const bestKnown: Column = { key: 'best_known_gap', header: 'To best known (%)', digits: 2, best: 'min' };
  const comparison: Column[] = [
    { key: 'gap', header: 'Mean', group, digits: 2 },
    { key: 'low', header: 'Low', group, digits: 2 },
    { key: 'high', header: 'High', group, digits: 2 },
    { key: 'effect', header: 'Effect', digits: 2 },
    { key: 'p', header: 'p (Holm)', digits: 3 },
  ];
  const comparisonNote = `${testNote(reference)} Low and high bound the 95 % bootstrap interval; the effect is the rank-biserial correlation.`;
  return {
    caption: 'Each test set, measured here.',
    columns: [
      { key: 'method', header: 'Method' },
      { key: 'objective', header: 'Objective', digits: 3, best: 'min' },
      ...(rows.some((row) => row.best_known_gap !== null) ? [bestKnown] : []),
      ...(hasRival(rows) ? comparison : []),
      { key: 'seconds', header: 'Time (s)', digits: 1 },
    ],
    rows: rows.map((row) => ({
      section: `${row.label}: ${row.coverage}`,
      cells: {
        ...row,
        gap: { value: row.gap, mark: row.mark },
        p: row.p !== null && row.p < 0.001 ? formatP(row.p) : row.p,
      },
    })),
    notes: [...(hasRival(rows) ? [comparisonNote] : []), ...caveats(rows)],
  };
}

function caveats(rows: DataRow[]): string[] {
  const small = [...new Set(rows.filter((row) => row.too_few).map(({ label }) => label))];
  const unsolved = rows
    .filter((row) => row.unsolved > 0)
    .map((row) => `${row.method} on ${row.unsolved} of ${row.label}`);
  return [
    ...(small.length > 0
      ? [`Too few instances for any test to reach significance: ${small.join(', ')}.`]
      : []),
    ...(unsolved.length > 0
      ? [`No mean is given where instances lack a solution: ${unsolved.join('; ')}.`]
      : []),
  ];
}

function sizeColumns(rows: DataRow[], withGaps: boolean): Column[] {
  const sizes = [...new Set<number>(rows.map(({ customers }) => customers))].sort((a, b) => a - b);
  const timeDigits = rows.some(({ seconds }) => seconds !== null && seconds < 10) ? 1 : 0;
  return sizes.flatMap((size): Column[] => {
    const group = `${size.toLocaleString('en-US')} customers`;
    return [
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
    const { method, hardware, customers, objective, gap, mark, seconds } = row;
    const key = `${sectionOf(row)} ${method}`;
    const cells = {
      ...merged.get(key)?.cells,
      method,
      hardware,
      [`objective ${customers}`]: objective,
      [`gap ${customers}`]: { value: gap, mark },
      [`seconds ${customers}`]: seconds,
    };
    merged.set(key, { section: sectionOf(row), cells });
  }
  return [...merged.values()];
}
