// What a figure's footer and the end of its caption say about a study.

import { escape as plain } from 'arquero';
import { budgetInWords } from '../findings/conditions.js';
import { displayName } from '../findings/names.js';
import type { Results } from '../load-results.js';
import { counted } from '../statistics/wording.js';
import { provenanceOf } from './provenance.js';
import { type DataRow, distinct, partsOf, rowsOf } from './rows.js';

interface SetSettings {
  readonly set: string;
  readonly first?: number;
  readonly iterations?: number;
  readonly metered_iterations?: number;
  readonly time?: number;
}

/** Author, profile, repeats and models. */
export function footerOf(results: Results): string {
  return `${provenanceOf(results)} ${modelsOf(results)}`.trim();
}

/** Sizes and budgets, and all that the footer says. */
export function captionEndOf(results: Results): string {
  if (results.manifest.config.dissected) return footerOf(results);
  return `${sizesOf(results)} ${footerOf(results)}`.trim();
}

/** Sentences on the instances and budget of each phase, and on the length of a discovery. */
function sizesOf(results: Results): string {
  const phases = {
    Training: setsSolved(results, 'baseline') ?? trainingAskedFor(results),
    Validation: setsSolved(results, 'validation'),
    Test: setsSolved(results, 'test'),
    'A run': lengthOfRuns(results),
  };
  return Object.entries(phases)
    .flatMap(([phase, sizes]) => (sizes ? [`${phase}: ${sizes}.`] : []))
    .join(' ');
}

/** A sentence on the language models, with any that answered in place of the one asked for. */
function modelsOf({ manifest, runs }: Results): string {
  const models = partsOf(runs, 'model')
    .filter(([, own]) =>
      rowsOf(own).some(({ status, author }) => status !== 'skipped' && author !== 'model-free'),
    )
    .map(([model, own]) => {
      const name = displayName(manifest.names ?? {}, model);
      const served = new Set<string>(distinct(own, 'served_model').flatMap((list) => list.split('; ')));
      return served.size > 0 ? `${name} (served by ${[...served].join(' and ')})` : name;
    });
  return models.length > 0 ? `${models.length > 1 ? 'Models' : 'Model'}: ${models.join(', ')}.` : '';
}

function setsSolved({ solves }: Results, phase: string): string | undefined {
  const sets = new Map<string, { instances: Set<string>; customers: number[]; budget: string }>();
  const columns = [
    'problem',
    'set',
    'instance',
    'customers',
    'budget_seconds',
    'budget_iterations',
    'metered',
  ];
  const ofPhase = solves.filter(plain((row: DataRow) => row.phase === phase));
  for (const row of rowsOf(ofPhase.select(columns).dedupe())) {
    const budget = budgetText(row.budget_seconds, row.budget_iterations, row.metered);
    const key = JSON.stringify([row.problem, row.set, budget]);
    const set = sets.get(key) ?? { instances: new Set(), customers: [], budget };
    set.instances.add(row.instance);
    set.customers.push(row.customers);
    sets.set(key, set);
  }
  return eachOnce(
    [...sets.values()].map(
      ({ instances, customers, budget }) =>
        `${counted(instances.size, 'instance')} of ${rangeOf(customers)} customers${budget}`,
    ),
  );
}

/** Without a baseline no row of training is loaded, and only the manifest knows its sets. */
function trainingAskedFor({ manifest }: Results): string | undefined {
  const sets = manifest.config.variants.flatMap(({ settings }) => (settings.training ?? []) as SetSettings[]);
  return eachOnce(
    sets.map(
      ({ set, first, time, iterations, metered_iterations: metered }) =>
        `${first ? `${counted(first, 'instance')} of ` : ''}${set}${budgetText(time, iterations ?? metered, metered !== undefined)}`,
    ),
  );
}

function lengthOfRuns({ generations }: Results): string | undefined {
  const runs = partsOf(generations, 'run').map(([, run]) => rowsOf(run));
  if (runs.length === 0) return undefined;
  const made = (rows: DataRow[]): number => rows.reduce((total, { candidates }) => total + candidates, 0);
  const lasts = runs.map((rows) => Math.max(...rows.map(({ generation }) => generation)));
  const last = Math.max(...lasts);
  return `${rangeOf(runs.map(made))} candidates${last > 0 ? `, generations 0 to ${last}` : ''}`;
}

export function budgetText(
  seconds?: number | null,
  iterations?: number | null,
  metered?: boolean | null,
): string {
  return seconds || iterations ? `, ${budgetInWords(seconds, iterations, metered)} each` : '';
}

function rangeOf(values: number[]): string {
  const ends = new Set([Math.min(...values), Math.max(...values)]);
  return [...ends].map((end) => end.toLocaleString('en-US')).join(' to ');
}

function eachOnce(parts: string[]): string | undefined {
  return [...new Set(parts)].join('; ') || undefined;
}
