// Whether an experiment may go on in a folder. Nothing here writes.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { CANDIDATES_FOLDER } from '../../results/candidate-source.js';
import { TABLE_NAMES } from '../../results/columns.js';
import { JOURNAL_FILE, Journal, PACKED_FILE } from '../../results/journal.js';
import { hasManifest, MANIFEST_FILE, type Manifest, readManifest } from '../../results/manifest.js';
import type { RunLog } from '../../results/run-log.js';
import { SOLUTIONS_FOLDER } from '../../results/solution-files.js';
import { type Difference, describeDifference, differences } from '../../support/differences.js';
import { InputError } from '../../support/errors.js';
import type { Experiment } from '../config/load.js';
import { slugOf } from '../config/slug.js';
import { casesOf, type PlannedRun } from '../planning/planned-run.js';
import { forbiddenChanges } from './growth.js';
import { knownVariants } from './history.js';
import { comparableSettings } from './upgrade.js';

const MAX_SHOWN = 20;

/** `results/<experiment>`; if another profile has that folder, `results/<experiment>-<profile>`. */
export function defaultFolder({ name, profile }: Experiment): string {
  const plain = join('results', name);
  const apart = `${plain}-${slugOf(profile ?? 'no-profile')}`;
  const isTaken = hasManifest(plain) && readManifest(plain).profile !== profile;
  return isTaken || hasManifest(apart) ? apart : plain;
}

/** The manifest of the study that `experiment` resumes or grows, or undefined if the folder is free. */
export function earlierManifest(dir: string, experiment: Experiment): Manifest | undefined {
  if (!hasManifest(dir)) {
    assertFree(dir);
    return undefined;
  }
  const manifest = readManifest(dir);
  const changes = refusedChanges(dir, manifest, experiment);
  if (changes.length === 0) return manifest;
  const lines = [...new Set(changes.map(describeDifference))];
  const more = lines.length > MAX_SHOWN ? [`  and ${lines.length - MAX_SHOWN} more`] : [];
  throw new InputError(
    [
      `${dir}: holds results of other settings (recorded -> now):`,
      ...lines.slice(0, MAX_SHOWN),
      ...more,
      'A study can gain and lose variants, methods and sets, but those that it has keep their settings. Make the change a new variant, or choose another --out.',
    ].join('\n'),
  );
}

export function refusedChanges(dir: string, manifest: Manifest, experiment: Experiment): Difference[] {
  const known = knownVariants(manifest);
  return [
    ...differences(
      { name: manifest.experiment, profile: manifest.profile },
      { name: experiment.name, profile: experiment.profile },
    ),
    ...experiment.variants.flatMap(({ id, settings }) => {
      const before = known.get(id)?.settings;
      const own = before
        ? forbiddenChanges(before, comparableSettings(settings, manifest.engineVersion))
        : [];
      // A model that has never answered, as under a misspelt name, has shaped nothing.
      const others = own.filter(({ key }) => !key.startsWith('model.'));
      return others.length === own.length || hasAnswers(dir, id) ? own : others;
    }),
  ];
}

function hasAnswers(dir: string, variant: string): boolean {
  const isAnswer = (run: string, type: string): boolean =>
    run.replace(/-r\d+$/, '') === variant && (type === 'reply' || type === 'draft');
  const journal = Journal.read(dir, isAnswer);
  try {
    return journal.runs.length > 0;
  } finally {
    journal.close();
  }
}

function assertFree(dir: string): void {
  const tables = TABLE_NAMES.map((name) => `${name}.csv`);
  const ours = [JOURNAL_FILE, PACKED_FILE, CANDIDATES_FOLDER, SOLUTIONS_FOLDER, ...tables];
  const present = ours.find((name) => existsSync(join(dir, name)));
  if (present) throw new InputError(`${dir}: has ${present} but no ${MANIFEST_FILE}; choose another --out.`);
}

/** Instances, operators and prompts are part of the config, though it only names them. */
export function assertSameInputs(dir: string, run: PlannedRun, log: RunLog): void {
  const instance = casesOf(run).find(
    ({ spec }) => (log.get('task', spec.id) ?? spec).fingerprint !== spec.fingerprint,
  );
  const input = Object.entries(run.inputs).find(
    ([name, hash]) => (log.get('input', name)?.hash ?? hash) !== hash,
  );
  const changed = instance ? `the instance ${instance.spec.instance}` : input?.[0];
  if (changed)
    throw new InputError(
      `${dir}: ${changed} has changed since ${log.run} began. Restore it, or choose another --out.`,
    );
}
