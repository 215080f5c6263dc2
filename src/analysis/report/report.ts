import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join, resolve } from 'node:path';
import pLimit from 'p-limit';
import { tableFile } from '../../results/tables.js';
import { InputError } from '../../support/errors.js';
import { combineResults } from '../combine/index.js';
import { fontFamily } from '../figures/fonts.js';
import type { Style } from '../figures/style.js';
import { findExperiments } from '../folders.js';
import { formatNotebook } from '../notebook/ipynb.js';
import { runNotebook, SharedKernels } from '../notebook/run.js';
import { writeOutput } from '../write-output.js';
import { type Chapter, reportPage } from './page.js';
import { type PlannedStudy, planReport } from './plan.js';
import { writeSummary } from './summary.js';

export interface ReportOptions {
  /** figures/ with the same path below it as the results have below results/, unless given. */
  readonly out?: string;
  /** Notebooks to run in place of those that each experiment names. */
  readonly notebooks?: readonly string[];
  /** Also stores the outputs in notebooks/. */
  readonly updateNotebooks?: boolean;
  /** Draws the results as one study of this name. Their merged tables go into `combined/` among its figures. */
  readonly combine?: string;
  /** For every figure, whatever its notebook says. */
  readonly style?: Style;
  readonly onProgress?: (message: string) => void;
}

export interface Report {
  /** Absent where there were no results. */
  readonly page?: string;
  readonly folders: readonly string[];
  /** One broken experiment or notebook does not keep the others from being drawn. */
  readonly failures: readonly string[];
}

/** Each kernel holds a compiler and a study's tables, so a large study's notebooks run one after the other. */
const MAX_KERNELS = 4;
const LARGE_SOLVES_BYTES = 50e6;

/** Runs the notebooks of every experiment in or under some folders; writes findings, figures, tables and one HTML page. */
export async function writeReport(
  dirs: string | readonly string[] = 'results',
  options: ReportOptions = {},
): Promise<Report> {
  const style = withCheckedFont(options.style ?? {});
  const drawn = await combinedIfAsked([dirs].flat(), options);
  const { page, studies, failures } = planReport(drawn.dirs, drawn.out, options.notebooks);
  if (studies.length === 0) return { folders: [], failures };
  const runs = await runNotebooks(studies, style, options.onProgress);
  const chapters: Chapter[] = [];
  // After the notebooks: their kernels have given back their memory, and no table of theirs replaces findings.csv.
  for (const [index, study] of studies.entries()) {
    chapters.push({ ...study, runs: runs[index], ...(await summarise(study, style)) });
  }
  writeOutput(page, reportPage(chapters));
  if (options.updateNotebooks) storeOutputs(chapters);
  const faults = chapters.flatMap(({ results, runs, failure }) =>
    [...runs.map((run) => run.failure), failure].flatMap((cause) => (cause ? `${results}: ${cause}` : [])),
  );
  return { page, folders: studies.map(({ figures }) => figures), failures: [...failures, ...faults] };
}

async function combinedIfAsked(
  dirs: readonly string[],
  { combine: name, out, onProgress }: ReportOptions,
): Promise<{ dirs: readonly string[]; out?: string }> {
  if (name === undefined) return { dirs, out };
  if (!/^\w[\w.-]*$/.test(name)) {
    throw new InputError(
      `--combine ${name}: the name becomes a folder's, so use letters, digits, ".", "_" and "-"`,
    );
  }
  const empty = dirs.find((dir) => findExperiments(dir).length === 0);
  if (empty) throw new InputError(`${empty}: has no results to combine`);
  const figures = out ?? join('figures', name);
  const { dir, warnings } = await combineResults(
    dirs.flatMap(findExperiments),
    name,
    join(figures, 'combined'),
  );
  for (const warning of warnings) onProgress?.(`warning: ${warning}`);
  return { dirs: [dir], out: figures };
}

/** A font is refused before any kernel starts. Kernels run in another folder, so a font file gets its full path. */
function withCheckedFont(style: Style): Style {
  if (style.font === undefined || fontFamily(style.font) === style.font) return style;
  return { ...style, font: resolve(style.font) };
}

async function runNotebooks(
  studies: readonly PlannedStudy[],
  style: Style,
  onProgress: ReportOptions['onProgress'],
): Promise<Chapter['runs'][]> {
  const isLarge = ({ results }: PlannedStudy): boolean =>
    (statSync(tableFile(results, 'solves'), { throwIfNoEntry: false })?.size ?? 0) > LARGE_SOLVES_BYTES;
  const hasLarge = studies.some(isLarge);
  const shared = hasLarge ? undefined : new SharedKernels();
  const inTurn = pLimit(hasLarge ? 1 : Math.min(MAX_KERNELS, availableParallelism()));
  const total = studies.flatMap(({ notebooks }) => notebooks).length;
  let started = 0;
  const run = async ({ name, results, figures }: PlannedStudy, file: string) => {
    onProgress?.(`[${++started}/${total}] ${name}: ${basename(file)}`);
    const env = { RESULTS: resolve(results), FIGURES: resolve(figures), FIGURE_STYLE: JSON.stringify(style) };
    return { file, ...(await (shared ? shared.run(file, env) : runNotebook(file, env))) };
  };
  const runs = studies.map((study) => study.notebooks.map((file) => inTurn(run, study, file)));
  // Even if one throws: a kernel that was left idle after the stop would keep the process alive.
  await Promise.allSettled(runs.flat());
  await shared?.stop();
  return Promise.all(runs.map((ofStudy) => Promise.all(ofStudy)));
}

async function summarise(
  { results, figures }: PlannedStudy,
  style: Style,
): Promise<Pick<Chapter, 'summary' | 'failure'>> {
  try {
    return { summary: await writeSummary(results, figures, style) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { failure: error.message };
  }
}

/** A notebook that ran on several experiments keeps the outputs of its namesake, or else of the first. */
function storeOutputs(chapters: readonly Chapter[]): void {
  const all = chapters.flatMap(({ manifest, runs }) =>
    runs.map((run) => ({ experiment: manifest.experiment, run })),
  );
  for (const file of new Set(all.map(({ run }) => run.file))) {
    const own = all.filter(({ run }) => run.file === file);
    const { run } = own.find(({ experiment }) => experiment === basename(file, '.ipynb')) ?? own[0];
    if (!run.failure) writeOutput(join('notebooks', basename(file)), formatNotebook(run.notebook));
  }
}
