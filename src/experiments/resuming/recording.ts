// The `replay` provider: a discovery that follows the replies and budgets of another results folder.
import { resolve } from 'node:path';
import { Journal } from '../../results/journal.js';
import { readManifest } from '../../results/manifest.js';
import type { RunRow } from '../../results/rows.js';
import { RunLog } from '../../results/run-log.js';
import { type Difference, describeDifference, differences } from '../../support/differences.js';
import { InputError } from '../../support/errors.js';
import type { Variant } from '../config/load.js';
import { isDiscovery } from '../config/settings.js';
import { comparableSettings } from './upgrade.js';

/** The recorded replies fit only the parents that these settings led to. */
const SHAPES_THE_SEARCH = /^(seed|task|engine|training|discovery\.(?!generations|track_every))/;

export function recordingOf({ settings }: Variant, baseDir: string): string | undefined {
  const config = isDiscovery(settings) ? settings.model.config : undefined;
  return config?.provider === 'replay' ? resolve(baseDir, String(config.directory)) : undefined;
}

/** Who wrote the operators of each recorded run of a variant; a replay keeps their labels. */
export type RecordingReader = (
  dir: string,
  variant: Variant,
) => Map<string, Pick<RunRow, 'author' | 'model'>>;

/** Reads each recording once, however many variants follow it. */
export function createRecordingReader(): RecordingReader {
  const rowsByFolder = new Map<string, RunRow[]>();
  return (dir, variant) => {
    assertSameSearch(dir, variant);
    const rows = rowsByFolder.get(dir) ?? runsIn(dir);
    rowsByFolder.set(dir, rows);
    const own = rows.filter(({ run, status }) => run.startsWith(`${variant.id}-r`) && status !== 'skipped');
    return new Map(own.map(({ run, author, model }) => [run, { author, model }]));
  };
}

export function searchChanges(dir: string, variant: Variant): Difference[] {
  const manifest = readManifest(dir);
  const stored = manifest.config.variants.find(({ id }) => id === variant.id) ?? variant;
  const [before, after] = [stored, variant].map(({ settings }) =>
    comparableSettings(settings, manifest.engineVersion),
  );
  return differences(before, after).filter(({ key }) => SHAPES_THE_SEARCH.test(key));
}

function assertSameSearch(dir: string, variant: Variant): void {
  const changes = searchChanges(dir, variant);
  if (changes.length > 0) {
    throw new InputError(
      [
        `${dir}: was recorded with other settings (recorded -> now):`,
        ...changes.map(describeDifference),
      ].join('\n'),
    );
  }
}

function runsIn(dir: string): RunRow[] {
  const journal = Journal.read(dir, (_, type) => type === 'run');
  try {
    return journal.runs.flatMap((run) => new RunLog(journal, run).get('run')?.row ?? []);
  } finally {
    journal.close();
  }
}
