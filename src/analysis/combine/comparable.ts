// What keeps folders from being one comparison.
import { type CaseSpec, PROMPTS_INPUT } from '../../results/records.js';
import { describeDifference, differences, mayChangeOnResume } from '../../support/differences.js';
import { InputError } from '../../support/errors.js';
import { budgetInWords } from '../findings/conditions.js';
import { RELEASED_TASK } from '../findings/variants.js';
import { groupBy } from '../statistics/group-by.js';
import { counted } from '../statistics/wording.js';
import type { DataRow } from '../study/rows.js';
import { type Folder, PHASES, type Phase, type Run } from './folder.js';

const MAX_SHOWN = 20;

/** Sets and files are compared by content, and baselines and methods as runs. Another seed makes more repeats. */
const COMPARED_ELSEWHERE =
  /^(seed|problem|training|validation|test|baselines|methods|prompts|discovery\.seeds)(\.|$)/;

export function assertComparable(folders: readonly Folder[]): void {
  for (const [index, one] of folders.entries()) {
    for (const other of folders.slice(index + 1)) {
      const lines = [
        ...engineDifferences(one, other),
        ...instanceDifferences(one, other),
        ...namesakeDifferences(one, other),
      ];
      const shown = [...new Set(lines)];
      if (shown.length === 0) continue;
      const more = shown.length > MAX_SHOWN ? [`  and ${shown.length - MAX_SHOWN} more`] : [];
      const opening = `${one.dir} and ${other.dir} cannot be combined, as they differ (the first -> the second):`;
      throw new InputError([opening, ...shown.slice(0, MAX_SHOWN), ...more].join('\n'));
    }
  }
}

/** Without a distance matrix, version 3 finds the routes of version 2 on all that version 2 could solve. */
function engineDifferences(...folders: [Folder, Folder]): string[] {
  const [before, after] = folders.map(({ manifest }) => manifest.engineVersion);
  const specs = folders.flatMap(({ all }) => all.flatMap(({ cases }) => Object.values(cases).flat()));
  const isAlike =
    [before, after].every((version) => version === 2 || version === 3) &&
    specs.every(({ convention }) => convention !== 'explicit');
  return before === after || isAlike ? [] : [describeDifference({ key: 'engine version', before, after })];
}

/** Where both folders have instances of a phase and problem, they must be the same, with the same budgets. */
function instanceDifferences(one: Folder, other: Folder): string[] {
  const problemsOf = ({ all }: Folder): string[] => [...new Set<string>(all.map(({ row }) => row.problem))];
  const shared = problemsOf(one)
    .flatMap((problem) =>
      PHASES.map((phase) => ({
        phase,
        problem,
        sides: [one, other].map((folder) => casesIn(folder, phase, problem)),
      })),
    )
    .filter(({ sides }) => sides.every((cases) => cases.length > 0));
  if (shared.length === 0) {
    const [first, second] = [one, other].map(
      (folder) => `${folder.manifest.kind} on ${problemsOf(folder).join(', ')}`,
    );
    return [`  they have no instances in common: ${first} -> ${second}`];
  }
  return shared.flatMap(({ phase, problem, sides: [first, second] }) =>
    caseDifferences(`${problem}, ${phase}`, first, second),
  );
}

function casesIn({ all }: Folder, phase: Phase, problem: string): CaseSpec[] {
  return all.filter(({ row }) => row.problem === problem).flatMap(({ cases }) => cases[phase]);
}

function caseDifferences(place: string, first: readonly CaseSpec[], second: readonly CaseSpec[]): string[] {
  const oddOne = (
    keyOf: (spec: CaseSpec) => string,
    sides: (readonly CaseSpec[])[],
  ): CaseSpec | undefined => {
    const keys = sides.map((cases) => new Set(cases.map(keyOf)));
    return sides.flat().find((spec) => keys.some((each) => each.size > 0 && !each.has(keyOf(spec))));
  };
  const odd = oddOne(({ fingerprint }) => fingerprint, [first, second]);
  if (odd) {
    const [before, after] = [first, second].map(describeSets);
    return [
      `  ${place} instances: ${before} -> ${after}; by content, only the ${first.includes(odd) ? 'first' : 'second'} has ${odd.instance}`,
    ];
  }
  // Solutions that were made elsewhere have no budget.
  const budgeted = [first, second].map((cases) => cases.filter(({ budget }) => budget));
  const unlike = oddOne((spec) => `${spec.fingerprint} ${budgetOf(spec)}`, budgeted);
  if (!unlike) return [];
  const [before, after] = budgeted.map((cases) =>
    [...new Set(cases.filter(({ fingerprint }) => fingerprint === unlike.fingerprint).map(budgetOf))].join(
      ' and ',
    ),
  );
  return [`  ${place} budget: ${before || 'none'} -> ${after || 'none'}`];
}

function budgetOf({ budget }: CaseSpec): string {
  const { seconds, iterations, metered }: DataRow = budget ?? {};
  return budgetInWords(seconds, iterations, metered);
}

function describeSets(cases: readonly CaseSpec[]): string {
  return groupBy(cases, ({ set, convention }) => [set, convention])
    .map(
      (own) =>
        `${counted(new Set(own.map(({ fingerprint }) => fingerprint)).size, 'instance')} of ${own[0].set} (${own[0].convention})`,
    )
    .join(' and ');
}

/** Runs of the same name are pooled, so they have to be the same thing. */
function namesakeDifferences(one: Folder, other: Folder): string[] {
  const nameOf = ({ row, cases }: Run): string =>
    JSON.stringify([row.method, row.problem, row.kind !== 'discovery' && cases.test.length > 0]);
  const [first, second] = [one, other].map(({ all }) =>
    groupBy(
      all.filter(({ row }) => row.status !== 'skipped'),
      nameOf,
    ).map(([run]) => run),
  );
  const clashes = one.all.filter(({ row }) =>
    other.all.some((run) => run.row.method === row.method && run.row.kind !== row.kind),
  );
  return [
    ...clashes.map(({ row }) => `  ${row.method}: is a variant in one, and a method in the other`),
    ...first.flatMap((run) => {
      const namesake = second.find((each) => nameOf(each) === nameOf(run));
      return namesake
        ? runDifferences(run, namesake).map((line) => `  ${run.row.method}: ${line.trim()}`)
        : [];
    }),
  ];
}

function runDifferences(one: Run, other: Run): string[] {
  const settings = differences(settingsOf(one), settingsOf(other)).filter(
    ({ key }) => !COMPARED_ELSEWHERE.test(key) && !mayChangeOnResume(key),
  );
  const sets = PHASES.filter(
    (phase) => one.variant && one.cases[phase].length > 0 && other.cases[phase].length > 0,
  );
  return [
    ...settings.map(describeDifference),
    ...sets.flatMap((phase) => caseDifferences(phase, one.cases[phase], other.cases[phase])),
    ...fileDifferences(one, other),
  ];
}

function settingsOf({ row, variant, engine, cases, folder }: Run): object {
  if (variant) return { task: RELEASED_TASK, ...variant.settings };
  // Variants with other engines each have their own runs of a baseline.
  if (cases.test.length === 0) return {};
  const methods = folder.manifest.config.variants.flatMap(({ settings }) => settings.methods as DataRow[]);
  const solver = methods.find(({ name }) => name === row.method)?.solver;
  // Where a solver is installed differs between machines.
  return { engine, solver: solver && { ...solver, command: solver.command.slice(1) } };
}

/** By hash alone, as the same file may have another path in another project. */
function fileDifferences(one: Run, other: Run): string[] {
  // Release 4a654a0 did not record the shipped prompts.
  const isCompared = (name: string): boolean =>
    name === PROMPTS_INPUT ? name in one.inputs && name in other.inputs : !/^the \w+ set$/.test(name);
  const [first, second] = [one, other].map(({ inputs }) =>
    Object.entries(inputs).filter(([name]) => isCompared(name)),
  );
  const lacking = (files: typeof first, others: typeof first): string[] =>
    files.filter(([, hash]) => !others.some(([, each]) => each === hash)).map(([name]) => name);
  return [...new Set([...lacking(first, second), ...lacking(second, first)])].map(
    (name) => `${name} has other content`,
  );
}
