import { resolve } from 'node:path';
import { type ColumnTable, escape as plain } from 'arquero';
import { hasManifest, type Manifest } from '../../results/manifest.js';
import { type Choice, chooseProfile } from '../choose-profile.js';
import { dashOf, methodColors } from '../figures/colors.js';
import type { Naming } from '../figures/display-names.js';
import type { Spec } from '../figures/spec.js';
import type { Style } from '../figures/style.js';
import { LINE_LEGEND } from '../figures/theme.js';
import { type Findings, findingsOf, selectFindings } from '../findings/index.js';
import { displayName } from '../findings/names.js';
import { figuresFolder, projectFolder } from '../folders.js';
import {
  emptyTables,
  type LoadOptions,
  loadResults,
  type Results,
  type ResultTables,
} from '../load-results.js';
import { displayText } from './display.js';
import { NO_OUTPUTS, type Outputs, outputsOf } from './outputs.js';
import { caveatsOf, provenanceOf } from './provenance.js';
import { type DataRow, distinct } from './rows.js';

export interface StudyOptions extends LoadOptions {
  /** The results folder, from the project's. The variable RESULTS overrides it, as `report` does. */
  readonly results?: string;
  /** The arguments of `vrpagent` that make the results, for a reader who has none. */
  readonly command?: string;
  /** Which profile's results, where the experiment has been run with several. */
  readonly profile?: string;
  /** Where figures and tables go, from the project's folder. The variable FIGURES overrides it. */
  readonly figures?: string;
  /** For a notebook that shows one problem: which, where the results have several. */
  readonly problem?: string;
  /** Swept settings that the notebook reads. One that the results lack becomes an empty column. */
  readonly factors?: readonly string[];
  /** The options of `report` override it, through the variable FIGURE_STYLE. */
  readonly style?: Style;
}

/** A notebook's results, and its ways to show and save what it finds. Without results the tables are empty. */
export interface Study extends ResultTables, Outputs {
  /** The results folder. */
  readonly dir?: string;
  readonly manifest?: Manifest;
  readonly style: Style;
  /** Every comparison that the results allow, and why others cannot be made. */
  readonly findings: Findings;
  /** The display name of a method, a model or a set. */
  readonly name: Naming;
  /** A colour encoding for `method`, over the methods in these tables. */
  color(...tables: ColumnTable[]): Spec;
  /** The encodings `color` and `strokeDash` for one line a method, with one legend that shows both. */
  lines(...tables: ColumnTable[]): { color: Spec; strokeDash: Spec };
}

/** Opens results/<experiment>, or else results/committed/<experiment>, and says what state they are in. */
export async function openStudy(experiment: string, options: StudyOptions = {}): Promise<Study> {
  const project = projectFolder();
  const given = process.env.RESULTS || options.results;
  const places = given ? [given] : [`results/${experiment}`, `results/committed/${experiment}`];
  const choose = (dir: string): Choice | undefined => {
    if (given) return hasManifest(dir) ? { dir } : undefined;
    return chooseProfile(dir, options.profile);
  };
  const found = places.reduce<Choice | undefined>(
    (first, place) => first ?? choose(resolve(project, place)),
    undefined,
  );
  const style: Style = { ...options.style, ...JSON.parse(process.env.FIGURE_STYLE || '{}') };
  if (!found) {
    const { command = `run experiments/${experiment}.yaml` } = options;
    displayText(
      `There are no results in ${places.join(' or ')} yet: make them with \`vrpagent ${command}\`.`,
    );
    const tables = withFactors(emptyTables(), options);
    return {
      ...tables,
      ...NO_OUTPUTS,
      ...encodingsOf([]),
      style,
      findings: findingsOf(tables),
      name: String,
    };
  }
  const { dir, notice } = found;
  const results = await loadResults(dir, { trainingSolves: false, ...options });
  displayText(`Results of ${results.manifest.experiment}. ${provenanceOf(results)}`);
  if (notice) displayText(`${notice} The option \`profile\` of openStudy picks one.`);
  for (const caveat of caveatsOf(results)) displayText(caveat);
  const figures = resolve(project, process.env.FIGURES || options.figures || figuresFolder(dir, project));
  const shown = { ...results, ...withFactors(ofProblem(results, options.problem), options) };
  // A notebook that shows one problem still corrects for the findings on all.
  const findings = selectFindings(findingsOf(results), { problem: distinct(shown.runs, 'problem') });
  return studyOf(shown, findings, figures, style);
}

/** A study of these results that writes into a folder. */
export function studyOf(results: Results, findings: Findings, folder: string, style: Style): Study {
  const name: Naming = (label) => displayName(findings.names, String(label));
  const methods: string[] = distinct(results.runs, 'method');
  return {
    ...results,
    ...outputsOf(results, folder, style, name),
    ...encodingsOf(methods),
    style,
    findings,
    name,
  };
}

function encodingsOf(methods: string[]): Pick<Study, 'color' | 'lines'> {
  const encoding = (tables: ColumnTable[], rangeOf: (domain: string[]) => unknown[]): Spec => {
    const domain = [...new Set(tables.flatMap((table) => distinct(table, 'method')))];
    return { field: 'method', type: 'nominal', scale: { domain, range: rangeOf(domain) } };
  };
  const color = (...tables: ColumnTable[]): Spec =>
    encoding(tables, (domain) => {
      const colors = methodColors([...methods, ...domain]);
      return domain.map((method) => colors.get(method));
    });
  return {
    color,
    lines: (...tables) => ({
      color: { ...color(...tables), legend: LINE_LEGEND },
      strokeDash: {
        ...encoding(tables, (domain) => domain.map((_, line) => dashOf(line))),
        legend: LINE_LEGEND,
      },
    }),
  };
}

function ofProblem(tables: ResultTables, wanted: string | undefined): ResultTables {
  const problems: string[] = distinct(tables.runs, 'problem');
  if (wanted === undefined || problems.length < 2) return tables;
  const problem = problems.includes(wanted) ? wanted : problems[0];
  displayText(
    `These results cover ${problems.join(', ')}. This notebook shows ${problem}; its first cell can name another.`,
  );
  return mapTables(tables, (table) => table.filter(plain((row: DataRow) => row.problem === problem)).reify());
}

function withFactors(tables: ResultTables, { factors = [] }: StudyOptions): ResultTables {
  const missing = factors.filter((factor) => tables.runs.columnIndex(factor) < 0);
  if (missing.length > 0 && tables.runs.numRows() > 0)
    displayText(`These results do not sweep ${missing.join(' or ')}.`);
  const empty = Object.fromEntries(missing.map((factor) => [factor, () => null]));
  return mapTables(tables, (table) => table.derive(empty));
}

function mapTables(tables: ResultTables, change: (table: ColumnTable) => ColumnTable): ResultTables {
  return {
    runs: change(tables.runs),
    solves: change(tables.solves),
    candidates: change(tables.candidates),
    generations: change(tables.generations),
    llmCalls: change(tables.llmCalls),
  };
}
