import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { trainingSeed } from '../../discovery/ids.js';
import { solverAvailable, unsupportedReason } from '../../evaluation/external/index.js';
import { operatorSource } from '../../evaluation/operator-source.js';
import { problemOf } from '../../problems/instance.js';
import { shortHash } from '../../results/hash.js';
import { InputError } from '../../support/errors.js';
import type { Experiment, Variant } from '../config/load.js';
import type { Method } from '../config/methods.js';
import type { SetPlan } from '../config/sets.js';
import { isDiscovery } from '../config/settings.js';
import { slugOf } from '../config/slug.js';
import { recordingOf } from '../resuming/recording.js';
import { type Case, type CaseLoader, idsOf } from './cases.js';
import { authorOfOperator } from './operator-author.js';
import {
  engineOf,
  instanceSeed,
  type MethodRun,
  operatorInput,
  repeatSeed,
  validationSeed,
} from './planned-run.js';

/** A method on some sets. Variants that would run it alike share it. */
interface Entry {
  readonly phase: MethodRun['phase'];
  readonly method: Method;
  readonly sets: readonly SetPlan[];
  readonly variants: Variant[];
}

/** The runs of `baselines` and `methods`. */
export function planMethods(experiment: Experiment, loadCases: CaseLoader): MethodRun[] {
  const entries = entriesOf(experiment.variants);
  return entries.flatMap((entry) => {
    const namesakes = entries.filter(
      (other) => other !== entry && other.phase === entry.phase && other.method.name === entry.method.name,
    );
    const cases = loadCases(entry.sets, entry.method.task);
    return [...new Set(cases.map(({ instance }) => problemOf(instance)))].flatMap((problem) => {
      const own = cases.filter(({ instance }) => problemOf(instance) === problem);
      // The variants of a sweep over problems are told apart by the problem alone.
      const isApart = namesakes.length > 0 && entry.variants[0].id !== problem;
      const isAlone = namesakes.every(({ sets }) =>
        loadCases(sets).every(({ instance }) => problemOf(instance) !== problem),
      );
      const { name } = entry.method;
      const label =
        isApart && !isAlone && entry.phase === 'test' ? `${name}, ${entry.variants[0].label}` : name;
      return planRepeats(experiment, entry, own, {
        label,
        namedAfter: isApart ? entry.variants[0] : undefined,
      });
    });
  });
}

/** One method on the cases of one problem. `namedAfter` tells its runs from those of the same method in other variants. */
function planRepeats(
  { repeats, baseDir }: Experiment,
  { phase, method, variants }: Entry,
  cases: readonly Case[],
  { label, namedAfter }: { label: string; namedAfter?: Variant },
): MethodRun[] {
  const { settings } = variants[0];
  const problem = problemOf(cases[0].instance);
  const source = method.operator && operatorSource(method.operator, cases[0].instance, baseDir, method.task);
  const author =
    source === undefined
      ? 'external'
      : (method.author ?? authorOfOperator(source, resolve(baseDir, String(method.operator))));
  const stem = [phase !== 'test' && phase, slugOf(method.name), namedAfter?.id, problem]
    .filter(Boolean)
    .join('-');
  const shared = {
    inputs: method.operator ? { [operatorInput(method.operator)]: shortHash(source) } : {},
    skip: whyMethodCannotRun(method, cases, baseDir),
    recording: recordingOf(variants[0], baseDir),
    phase,
    variants: variants.map(({ id }) => id),
    method,
    source,
  };
  const extent = shortHash(idsOf(cases));
  // A discovery's winners meet unseen instances with one seed, and so do their rivals. Solutions made elsewhere have none.
  const isOnce = method.solutions || (phase !== 'baseline' && isDiscovery(settings));
  return Array.from({ length: isOnce ? 1 : repeats }, (_, index): MethodRun => {
    const seed =
      phase === 'validation' ? validationSeed(settings.seed) : repeatSeed(settings.seed, index + 1);
    const row = {
      run: `${stem}-r${index + 1}`,
      method: label,
      repeat: index + 1,
      problem,
      author,
      kind: 'benchmark',
      seed,
      status: 'unfinished',
      task: method.task,
    } as const;
    const solves = cases.map((each, place) => ({
      ...each,
      spec: method.solutions ? { ...each.spec, budget: undefined } : each.spec,
      seed: phase === 'baseline' ? trainingSeed(seed, place) : instanceSeed(seed, each),
    }));
    const record = {
      row,
      factors: sharedFactors(variants),
      engine: engineOf(method.engine ?? {}),
      extent,
      cases: { [phase]: idsOf(cases) },
    };
    return { ...shared, id: row.run, record, solves };
  });
}

function entriesOf(variants: readonly Variant[]): Entry[] {
  const entries = new Map<string, Entry>();
  for (const variant of variants) {
    const { settings } = variant;
    const add = (phase: Entry['phase'], methods: readonly Method[], sets: readonly SetPlan[]): void => {
      for (const each of methods) {
        const method = each.operator ? { ...each, engine: { ...settings.engine, ...each.engine } } : each;
        const key = JSON.stringify([phase, method, sets, settings.seed]);
        if (!entries.has(key)) entries.set(key, { phase, method, sets, variants: [] });
        entries.get(key)?.variants.push(variant);
      }
    };
    if (isDiscovery(settings)) {
      add('baseline', settings.baselines, settings.training);
      add('validation', settings.baselines, settings.validation);
    }
    add('test', settings.methods, settings.test);
  }
  return [...entries.values()];
}

/** A model is no factor of a method, even where only one model is run, and a method has a task of its own. */
function sharedFactors([first, ...others]: readonly Variant[]): Variant['factors'] {
  const shared = Object.entries(first.factors).filter(
    ([column, value]) =>
      !['model', 'task'].includes(column) && others.every(({ factors }) => factors[column] === value),
  );
  return Object.fromEntries(shared);
}

function whyMethodCannotRun(
  { name, solver, solutions }: Method,
  cases: readonly Case[],
  baseDir: string,
): string | undefined {
  if (solutions && !statSync(resolve(baseDir, solutions), { throwIfNoEntry: false })?.isDirectory()) {
    throw new InputError(`${resolve(baseDir, solutions)}: no such folder of solutions for ${name}.`);
  }
  if (solutions && !cases.some(({ spec }) => existsSync(resolve(baseDir, solutions, `${spec.name}.sol`)))) {
    return `its folder has no solution for these instances, such as ${cases[0].spec.name}.sol`;
  }
  if (!solver) return undefined;
  const unsupported = cases.map(({ instance }) => unsupportedReason(solver, instance)).find(Boolean);
  if (unsupported) return unsupported;
  if (!solverAvailable(solver)) return `the program ${solver.command[0]} is not installed`;
  const isTimed = cases.every(({ spec }) => spec.budget && 'seconds' in spec.budget);
  return isTimed ? undefined : 'an external solver needs a time budget, not iterations';
}
