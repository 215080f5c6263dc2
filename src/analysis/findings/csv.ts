import { csvLine } from '../../support/csv-line.js';
import type { Finding, Findings } from './finding.js';

export const FINDING_COLUMNS =
  `question method reference phase unit n gap_percent low high p verdict problem set budget runs
  instances solves failures reference_solves reference_failures solved_gap_percent seen starved p_uncorrected
  confidence detectable_percent repeats_needed instances_needed author unbudgeted`.split(/\s+/) as Exclude<
    keyof Finding,
    'gaps' | 'factors'
  >[];

/** The text of findings.csv. */
export function findingsCsv({ rows }: Findings): string {
  const lines = [FINDING_COLUMNS, ...rows.map((row) => FINDING_COLUMNS.map((column) => row[column]))];
  return lines.map((line) => `${csvLine(line)}\n`).join('');
}
