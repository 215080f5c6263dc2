import type { Dissection } from '../../results/dissection.js';
import { csvLine } from '../../support/csv-line.js';
import { FINDING_COLUMNS } from '../findings/csv.js';
import type { Table } from '../publication/index.js';
import { formatP } from '../statistics/wording.js';
import { decided, isMeasured, METHOD, settingOf } from './wording.js';

/** The changes that are told apart from the original. */
export function partsTable(dissection: Dissection): Table {
  return {
    caption: `The changes that matter. ${settingOf(dissection)}`,
    columns: [
      { key: 'line', header: 'Line', digits: 0 },
      { key: 'change', header: 'Change' },
      { key: 'gap_percent', header: 'Gap (%)', digits: 2 },
      { key: 'low', header: 'From', group: '95 % interval', digits: 2 },
      { key: 'high', header: 'To', group: '95 % interval', digits: 2 },
      { key: 'p', header: 'p' },
    ],
    rows: decided(dissection.parts).map(({ line, change, gap_percent, low, high, p }) => ({
      cells: { line, change, gap_percent, low, high, p: formatP(Number(p)) },
    })),
    notes: [METHOD],
  };
}

/** The measured changes, as the text of findings.csv. */
export function partFindingsCsv({ parts, operator, problem }: Dissection): string {
  const rows = parts.filter(isMeasured).map(
    (part): Record<string, string | number | boolean | undefined> => ({
      ...part,
      ...{ question: 'part', method: `line ${part.line}, ${part.change}`, reference: operator, problem },
      ...{ phase: 'validation', unit: 'instance', instances: part.n },
    }),
  );
  const lines = [FINDING_COLUMNS, ...rows.map((row) => FINDING_COLUMNS.map((column) => row[column]))];
  return lines.map((line) => `${csvLine(line)}\n`).join('');
}
