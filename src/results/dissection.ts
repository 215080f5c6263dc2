// What `dissect` adds to a results folder.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf } from '../support/errors.js';
import { writeAtomically } from './atomic-write.js';
import { formatLine } from './csv.js';
import type { PlannedBudget } from './records.js';

/** The name of its experiment, its run and its notebook. */
export const DISSECTION = 'dissection';
export const SIMPLIFIED_FILE = 'simplified.ts';
export const READABLE_FILE = 'readable.ts';
const SUMMARY_FILE = 'dissection.json';

/** parts.csv: one change to an operator, against the operator as it is. */
export interface PartRow {
  /** Its `candidate` in solves.csv. */
  readonly part: string;
  readonly line: number;
  /** `lower` and `raise` move a constant; the others take something out. */
  readonly kind: 'branch' | 'condition' | 'term' | 'statement' | 'lower' | 'raise';
  readonly change: string;
  readonly lines_saved: number;
  /** Of the changed operator: a part whose removal is `worse` matters, and one whose removal is `same` never acts. */
  readonly verdict: 'better' | 'worse' | 'undecided' | 'same' | 'guard' | 'fails';
  readonly n?: number;
  readonly gap_percent?: number;
  readonly low?: number;
  readonly high?: number;
  readonly p?: number;
  /** Whether simplified.ts has this change. */
  readonly removed: boolean;
  readonly cause?: string;
}

/** A version against the original, on instances that had no part in making it. */
export interface Confirmation {
  /** Whether the bound is below the margin. */
  readonly passed: boolean;
  readonly n?: number;
  readonly gap_percent?: number;
  /** The one-sided 95 % bound on the gap. */
  readonly bound_percent?: number;
  /** Why it has no gap. */
  readonly cause?: string;
}

export interface Dissection {
  readonly operator: string;
  readonly problem: string;
  readonly customers: number;
  readonly budget?: PlannedBudget;
  readonly margin_percent: number;
  readonly source: string;
  /** As the fitness counts them. */
  readonly lines: number;
  readonly parts: readonly PartRow[];
  /** Without a confirmation, it lacks only dead code. */
  readonly simplified: Partial<Confirmation> & { readonly lines: number };
  /** The shorter versions that did not pass. */
  readonly rejected: readonly (Confirmation & { readonly lines: number })[];
  readonly rewrite?: Confirmation & { readonly model: string; readonly lines?: number };
}

const COLUMNS = 'part line kind change lines_saved verdict n gap_percent low high p removed cause'.split(
  ' ',
) as (keyof PartRow)[];

export function writeDissection(dir: string, dissection: Dissection): void {
  const rows = [COLUMNS, ...dissection.parts.map((part) => COLUMNS.map((column) => part[column]))];
  writeAtomically(join(dir, 'parts.csv'), rows.map(formatLine).join(''));
  writeAtomically(join(dir, SUMMARY_FILE), `${JSON.stringify(dissection, null, 1)}\n`);
}

/** Undefined for the results of an experiment, and for a dissection that has not ended. */
export function readDissection(dir: string): Dissection | undefined {
  const file = join(dir, SUMMARY_FILE);
  if (!existsSync(file)) return undefined;
  try {
    const dissection: Dissection = JSON.parse(readFileSync(file, 'utf8'));
    if (
      [dissection.parts, dissection.rejected].every(Array.isArray) &&
      dissection.simplified &&
      dissection.source
    )
      return dissection;
    throw new Error('it is not what `vrpagent dissect` writes');
  } catch (error) {
    throw new InputError(`${file}: cannot be read: ${messageOf(error)}. The same command writes it again.`);
  }
}
