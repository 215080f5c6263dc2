import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf } from '../support/errors.js';
import { adoptDraft, writeAtomically, writeDraft } from './atomic-write.js';

export const FORMAT_VERSION = 1;
export const MANIFEST_FILE = 'manifest.json';

export type FactorValue = string | number | boolean;

/** A swept setting. Every table has a column for it. */
export interface Factor {
  /** As in the experiment's `sweep`, such as `discovery.bias`. */
  readonly key: string;
  readonly column: string;
  readonly values: readonly FactorValue[];
}

/** One cell of an experiment's grid, with every default filled in. */
export interface ResolvedVariant {
  /** Unique within the experiment; the ids of its runs start with it. */
  readonly id: string;
  /** The `method` column of its runs. */
  readonly label: string;
  /** By column. */
  readonly factors: Readonly<Record<string, FactorValue>>;
  readonly settings: Readonly<Record<string, unknown>>;
  /** The runs of its `baselines` and `methods`, which meet its instances and seeds. Absent in release 4a654a0. */
  readonly references?: readonly string[];
}

export interface Machine {
  readonly cpu: string;
  readonly cores: number;
  readonly gigabytes: number;
  readonly platform: string;
  readonly node: string;
}

/** manifest.json: what a results folder holds, and what made it. */
export interface Manifest {
  readonly formatVersion: number;
  readonly engineVersion: number;
  readonly codeVersion: { readonly package: string; readonly commit?: string };
  readonly experiment: string;
  readonly description?: string;
  readonly kind: 'discovery' | 'benchmark';
  /** The study's own notebook, without `.ipynb`. */
  readonly notebook: string;
  /** Every notebook that `report` runs: the study's own, then `winner` for a discovery. */
  readonly notebooks: readonly string[];
  readonly profile?: string;
  readonly status: 'finished' | 'unfinished';
  readonly repeats: number;
  readonly factors: readonly Factor[];
  /** What figures, tables and sentences call a method, a model or a set, by its name in the tables. */
  readonly names?: Readonly<Record<string, string>>;
  readonly config: {
    readonly variants: readonly ResolvedVariant[];
    /** In place of variants, for the results of `dissect`. */
    readonly dissected?: Readonly<Record<string, FactorValue>>;
  };
  /** Variants, methods and sets that were once asked for: their work is in the journal, and their settings may not change. */
  readonly earlierVariants?: readonly ResolvedVariant[];
  /** By run. */
  readonly seeds: Readonly<Record<string, number>>;
  /** What a reader of the results should know: skipped methods, starved solves, unequal workers. */
  readonly notes: readonly string[];
  readonly machine: Machine;
  readonly started: string;
}

export function hasManifest(dir: string): boolean {
  return existsSync(join(dir, MANIFEST_FILE));
}

export function readManifest(dir: string): Manifest {
  const file = join(dir, MANIFEST_FILE);
  if (!hasManifest(dir)) throw new InputError(`${dir}: not a results folder (it has no ${MANIFEST_FILE})`);
  let manifest: Partial<Manifest> | null;
  try {
    manifest = JSON.parse(readFileSync(file, 'utf8'));
  } catch (error) {
    throw new InputError(`${file}: cannot be read: ${messageOf(error)}`);
  }
  if (typeof manifest?.formatVersion === 'number' && manifest.formatVersion > FORMAT_VERSION) {
    throw new InputError(
      `${file}: has results format ${manifest.formatVersion}, but this vrpagent reads format ${FORMAT_VERSION}; upgrade it`,
    );
  }
  if (!manifest?.formatVersion || !manifest.experiment || !Array.isArray(manifest.config?.variants)) {
    throw new InputError(`${file}: is not the manifest of a vrpagent experiment`);
  }
  // The machine only labels results, so one that makes no sense counts as unknown.
  const { machine, ...rest } = manifest;
  return (typeof machine?.cpu === 'string' ? manifest : rest) as Manifest;
}

export function writeManifest(dir: string, manifest: Manifest): void {
  writeAtomically(join(dir, MANIFEST_FILE), textOf(manifest));
}

/** While other work goes on: after large tables, a flush can take the disk a second. */
export async function refreshManifest(dir: string, manifest: Manifest): Promise<void> {
  const file = join(dir, MANIFEST_FILE);
  await writeDraft(file, [Buffer.from(textOf(manifest))]);
  await adoptDraft(file);
}

function textOf(manifest: Manifest): string {
  return `${JSON.stringify(manifest, null, 1)}\n`;
}
