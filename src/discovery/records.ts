// What a discovery asks of its caller, and what it tells it.
import type { Failed, FailureKind, Solved } from '../evaluation/executor.js';
import type { Author, ReplyFailure } from '../tasks/authoring.js';
import type { NormalisedSource } from './normalise.js';
import type { DiscoverySettings } from './settings.js';

/** One solve. No two of a discovery have the same `candidate`, `phase`, `instance`, `seed` and `budget`. */
export interface TrainingSolve {
  /** The first candidate that had this normalised source. */
  readonly candidate: string;
  readonly source: string;
  readonly phase: 'screening' | 'training' | 'rescoring';
  /** The index of a training instance. */
  readonly instance: number;
  readonly seed: number;
  /** With `halving`, whose instances go on beyond `instanceCount`: the generation that asks, and the share of the budget. */
  readonly generation?: number;
  readonly budget?: number;
}

/** The part of an executor's `Outcome` that a discovery looks at. */
export type SolveResult = Pick<Solved, 'status' | 'objective'> | Pick<Failed, 'status' | 'cause'>;

/** One operator that the author was asked for, with its scores at the end of its generation. */
export interface CandidateRecord {
  /** The id of the author's request; a repair adds `-repair`. */
  readonly id: string;
  readonly generation: number;
  /** `seed`, `initial`, `crossover`, or the name of a mutation or an action. */
  readonly origin: string;
  readonly parent?: string;
  readonly secondParent?: string;
  /** Every parent, where there are more than two. */
  readonly parents?: readonly string[];
  /** The failed candidate that this one is a second try at. */
  readonly repairOf?: string;
  /** Absent where the reply held none. */
  readonly source?: string;
  /** The candidate in words, where an action made it. */
  readonly idea?: string;
  readonly status: 'ok' | 'partial' | FailureKind | ReplyFailure;
  readonly cause?: string;
  readonly duplicateOf?: string;
  readonly lines?: number;
  readonly instancesSolved: number;
  /** Only where every training instance was solved. */
  readonly objective?: number;
  readonly fitness?: number;
  /** The mean over the instances solved before racing stopped the candidate. */
  readonly partialObjective?: number;
  /** For a mutation: whether it was fitter than its parent. */
  readonly improved?: boolean;
}

/** A fully evaluated candidate. Its scores include any re-scoring so far. */
export interface Elite {
  readonly id: string;
  readonly source: string;
  readonly fitness: number;
  readonly objective: number;
  readonly lines: number;
}

/** The state after one generation; generation 0 is the initial population. */
export interface GenerationRecord {
  readonly generation: number;
  readonly best: Elite;
  readonly eliteMeanFitness: number;
  readonly eliteMeanLines: number;
  /** Made in this generation, and how many of them failed. */
  readonly candidates: number;
  readonly failed: number;
}

export interface DiscoveryOptions {
  readonly settings: DiscoverySettings;
  readonly seed: number;
  readonly author: Author;
  /** The sources that `settings.seeds` names. */
  readonly seeds?: readonly string[];
  /** The size of the training set; with `halving`, of each generation's. */
  readonly instanceCount: number;
  /** Called for many solves at once. Rejects only when the run has to stop. */
  solve(request: TrainingSolve): Promise<SolveResult>;
  /** Replaces `normalise`, for a caller that remembers its results or paces the work. */
  normalise?(candidate: string, source: string): Promise<NormalisedSource>;
  /** Called once a candidate, in an order that does not depend on timing. */
  onCandidate?(candidate: CandidateRecord): void;
  onGeneration?(generation: GenerationRecord): void;
}

export interface DiscoveryResult {
  readonly winner: Elite;
  /** Fittest first; the winner is the first. */
  readonly elites: readonly Elite[];
}
