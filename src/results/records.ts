// The lines of the journal. Each belongs to one run; a later record with the same key replaces an earlier one.
import type { Effort, FailureKind } from '../evaluation/executor.js';
import type { Message, Reply } from '../llm/provider.js';
import type { Rounding, Routes } from '../problems/instance.js';
import type { CountedBudget, Schedule } from '../tasks/budget.js';
import type { EngineSettings } from '../tasks/lns/engine/settings.js';
import type { OwnColumns } from './columns.js';
import type { FactorValue } from './manifest.js';
import type { CandidateRow, GenerationRow, RunRow, SolveRow } from './rows.js';

export type PlannedBudget = { readonly seconds: number } | CountedBudget;

/** An instance of a set with the budget that it gets. */
export interface CaseSpec {
  readonly id: string;
  readonly set: string;
  readonly setSize: number;
  readonly instance: string;
  /** What its solution file is named after. */
  readonly name: string;
  /** For a file: the folder that `instance` is relative to, seen from the results folder. */
  readonly folder?: string;
  /** Only where the experiment chose one; `convention` names the one in effect. */
  readonly rounding?: Rounding;
  readonly convention: string;
  readonly fingerprint: string;
  readonly customers: number;
  readonly bestKnown?: number;
  /** Absent for solutions that were made elsewhere, and where the task needs none. */
  readonly budget?: PlannedBudget;
}

export interface RecordedOutcome extends Omit<Effort, 'peakMegabytes'> {
  readonly status: 'ok' | FailureKind;
  readonly cause?: string;
  readonly objective?: number;
  readonly routeCount?: number;
  readonly routesHash?: string;
  /** Kept for test solves only. */
  readonly routes?: Routes;
  readonly iterations?: number;
  /** Kept where the budget was not a number of iterations. */
  readonly schedule?: Schedule;
}

export interface SolveRecord {
  readonly phase: SolveRow['phase'];
  readonly candidate?: string;
  /** The id of its `CaseSpec`, which format 1 stores under this word. */
  readonly task: string;
  readonly seed: number;
  /** The hash of the operator's source; absent for external methods. */
  readonly source?: string;
  /** When an elite met a fresh instance of `halving`. */
  readonly generation?: number;
  readonly outcome: RecordedOutcome;
  readonly reused?: true;
  /** Whether a busy machine starved every try at this time-limited solve. Where it is absent, the times tell. */
  readonly starved?: boolean;
}

export interface ReplyRecord {
  readonly id: string;
  readonly candidate?: string;
  readonly generation: number;
  readonly purpose: string;
  /** The prompt, with each text as its hash. */
  readonly messages: readonly Message[];
  readonly reply: Reply;
  readonly seconds: number;
  readonly dollars?: number;
  /** What counts towards the spending cap where the endpoint reported no usage. */
  readonly guessedDollars?: number;
}

/**
 * Screening and re-scoring use the `training` cases, and tracking those of `validation`. `fresh` are the further
 * training cases of `halving`.
 */
export type CaseSet = 'training' | 'fresh' | 'validation' | 'baseline' | 'test';

export interface RunRecord {
  readonly row: RunRow;
  readonly factors: Readonly<Record<string, FactorValue>>;
  readonly engine: Partial<EngineSettings>;
  /** A hash of how much was asked of the run; it changes when the experiment is extended. */
  readonly extent: string;
  /** The ids of the cases that are asked for now, in the plan's order. Absent in release 4a654a0, where all are. */
  readonly cases?: Partial<Record<CaseSet, readonly string[]>>;
  /** The last generation that is asked for now. Absent for a method, and in release 4a654a0. */
  readonly generations?: number;
  /** A hash of the winner, generations and validation cases that have been solved in full. */
  readonly validated?: string;
  /** The run that took over these records when its variant got another name; its spend counts there. */
  readonly movedTo?: string;
  /** By phase and then by the id of a `CaseSpec`: the earlier phase that has an instance of the same content. */
  readonly seenIn?: Partial<Record<'validation' | 'test', Readonly<Record<string, SolveRow['seen_in']>>>>;
}

/** The `input` that holds every text of a run's prompts. */
export const PROMPTS_INPUT = 'the prompts';

export interface Records {
  run: RunRecord;
  text: { readonly hash: string; readonly text: string };
  /** A hash of something that the run read, and that must not change before it is resumed. */
  input: { readonly name: string; readonly hash: string };
  task: CaseSpec;
  solve: SolveRecord;
  reply: ReplyRecord;
  /** What an author other than a language model answered; `text` is a hash, `idea` is not. */
  draft: { readonly id: string; readonly status: string; readonly text: string; readonly idea?: string };
  /** `source` is the hash of its text, and `normal` that of its normalised form. */
  candidate: OwnColumns<CandidateRow> & { readonly source?: string; readonly normal?: string };
  generation: OwnColumns<GenerationRow>;
  /** Takes back the run's record of this type and key. */
  forget: { readonly type: Exclude<RecordType, 'run' | 'text'>; readonly key: string };
}
export type RecordType = keyof Records;

export type SolveKey = Pick<SolveRecord, 'phase' | 'candidate' | 'task' | 'seed'>;

export function solveKey({ phase, candidate, task, seed }: SolveKey): string {
  return `${phase} ${candidate ?? ''} ${task} ${seed}`;
}

export const KEY_OF: { readonly [Type in RecordType]: (record: Records[Type]) => string } = {
  run: () => '',
  text: ({ hash }) => hash,
  input: ({ name }) => name,
  task: ({ id }) => id,
  solve: solveKey,
  reply: ({ id }) => id,
  draft: ({ id }) => id,
  candidate: ({ candidate }) => candidate,
  generation: ({ generation }) => String(generation),
  forget: ({ key }) => key,
};

export function keyOf<Type extends RecordType>(type: Type, record: Records[Type]): string {
  return KEY_OF[type](record);
}

/** Each text and reply is read alone, solves by phase and candidate, and the records of any other type together. */
export function shelfName(type: RecordType, key: string): string {
  if (type === 'solve') return key.split(' ', 2).join(' ');
  return type === 'text' || type === 'reply' ? key : '';
}
