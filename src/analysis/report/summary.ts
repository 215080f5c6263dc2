// What `report` writes for every study, whichever notebooks draw it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readDissection } from '../../results/dissection.js';
import { forestChart } from '../charts/forest.js';
import { partFindingsCsv } from '../dissection/tables.js';
import { decided, outcomeSentences, partSentences, settingOf } from '../dissection/wording.js';
import type { Style } from '../figures/style.js';
import { type Finding, findingsCsv, findingsOf, findingsTable, sentencesOf } from '../findings/index.js';
import { loadResults } from '../load-results.js';
import { captionEndOf } from '../study/design.js';
import { caveatsOf } from '../study/provenance.js';
import { studyOf } from '../study/study.js';
import { writeOutput } from '../write-output.js';

export interface Summary {
  readonly verdicts: readonly Finding['verdict'][];
  /** One for each verdict, then those on what could not be compared. */
  readonly sentences: readonly string[];
  /** Sizes, budgets, author and repeats, then what is wrong with the results. */
  readonly notes: readonly string[];
  readonly forest?: { readonly svg: string; readonly caption: string };
}

/** Writes findings.csv, and where it has rows, their table and their forest plot. */
export async function writeSummary(dir: string, folder: string, style: Style): Promise<Summary> {
  const results = await loadResults(dir, { trainingSolves: false });
  const notes = [captionEndOf(results), ...caveatsOf(results)];
  const dissection = readDissection(dir);
  if (dissection) {
    writeOutput(join(folder, 'findings.csv'), partFindingsCsv(dissection));
    return {
      verdicts: decided(dissection.parts).map(({ verdict }) => verdict as Finding['verdict']),
      sentences: [...partSentences(dissection), ...outcomeSentences(dissection)],
      notes: [settingOf(dissection), ...notes],
    };
  }
  const findings = findingsOf(results);
  writeOutput(join(folder, 'findings.csv'), findingsCsv(findings));
  const summary = {
    verdicts: findings.rows.map(({ verdict }) => verdict),
    sentences: sentencesOf(findings),
    notes,
  };
  if (findings.rows.length === 0) return summary;
  const study = studyOf(results, findings, folder, style);
  const chart = forestChart(findings);
  study.table('findings-table', findingsTable(findings));
  await study.draw('findings', chart);
  return {
    ...summary,
    forest: { svg: readFileSync(join(folder, 'findings.svg'), 'utf8'), caption: chart.caption },
  };
}
