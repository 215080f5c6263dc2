import type { z } from 'zod';
import type { Dice } from '../support/dice.js';
import type { Mutation, OwnPrompt, Review, Variation } from '../tasks/authoring.js';
import type { Candidate } from './candidate.js';
import type { CandidateRecord } from './records.js';
import type { DiscoverySettings } from './settings.js';

/** One candidate to be written from the shared prompts. */
export type Proposal = Variation<Candidate>;
export type Reflection = Review<Candidate>;

/** One candidate to be written from a prompt of the strategy's own. Its `name` is the candidate's origin. */
export interface Action extends OwnPrompt<Candidate> {
  /**
   * What an author that reads no prompts does instead: write from scratch, cross the two fittest parents, or
   * mutate the base.
   */
  readonly like: 'initial' | 'crossover' | Mutation;
  /** The parent that the lineage follows; by default the first. */
  readonly base?: Candidate;
  /** The candidate's idea, in place of the one in the reply. */
  readonly idea?: string;
  /** A question that has the new candidate as its one parent. The answer becomes the candidate's idea. */
  readonly describe?: Omit<OwnPrompt, 'parents'>;
}

/** Proposals and what they compete for. Racing and halving stop those that will not be among the best `places`. */
export interface Contest<P = Proposal> {
  readonly proposals: readonly P[];
  /** Fully evaluated candidates that compete for the same places. */
  readonly rivals: readonly Candidate[];
  readonly places: number;
}

/** What became of a proposal: its row of candidates.csv, and its candidate unless the reply held no code. */
export interface Attempt<P = Proposal | Action> extends CandidateRecord {
  readonly proposal: P;
  /** Attempts with the same normalised source share one. */
  readonly candidate?: Candidate;
}

/** What a strategy works with. Await `breed`, `attempt` and `advance` before calling any of them again. */
export interface Workbench {
  /** The strategy's only source of randomness. */
  readonly dice: Dice;
  /** The attempts so far, and how many more `evaluations` allows. Proposals beyond that are dropped. */
  readonly spent: number;
  readonly remaining: number;
  /**
   * Evaluates the experiment's seeds, fills up to `size` with `proposal`, and returns the valid candidates. By
   * default, `initial_population` candidates are written from scratch, and compete for the places of the elites.
   */
  initialPopulation(start?: {
    readonly size?: number;
    readonly proposal?: Proposal | Action;
    readonly places?: number;
  }): Promise<Candidate[]>;
  /** Sends all proposals to the author at once, evaluates them, and returns each contest's valid candidates. */
  breed(contests: readonly Contest<Proposal | Action>[]): Promise<Candidate[][]>;
  /** Like `breed`, but returns every attempt, failed ones too: one for each proposal, and then any repairs. */
  attempt<P extends Proposal | Action>(contests: readonly Contest<P>[]): Promise<Attempt<P>[][]>;
  reflect(reflection: Reflection): Promise<string>;
  /** A question in words. The answer is empty where the author reads no prompts. */
  ask(question: OwnPrompt<Candidate>): Promise<string>;
  /** The fitness of a valid candidate, or an estimate if it was stopped. */
  fitnessOf(candidate: Candidate): number;
  /** The valid candidates, best first. Stops the discovery, with the cause, if there are not two. */
  parentsIn(population: readonly Candidate[]): Candidate[];
  /** Ends a generation: re-scores the elites if that is due, and reports. False after the last generation. */
  advance(population: readonly Candidate[]): Promise<boolean>;
}

/** So many calls with one of the strategy's own prompts, each showing so many parents. */
export interface PlannedCalls {
  readonly name: string;
  readonly count: number;
  readonly parents?: number;
}

/** The author calls of one generation. */
export interface StrategyPlan {
  readonly initial?: number;
  readonly crossovers?: number;
  readonly mutations?: number;
  readonly reflections?: number;
  readonly actions?: readonly PlannedCalls[];
  readonly questions?: readonly PlannedCalls[];
  /** For the cost of `halving`: in how many lots its candidates are evaluated; by default in one. */
  readonly contests?: number;
  /** Likewise, how many places they compete for; by default `elites`. */
  readonly rivals?: number;
}

/** Decides which candidates to make next. The winner is the fittest of the last population given to `advance`. */
export interface Strategy<Own = void> {
  /** Its own settings, which an experiment gives under `discovery.NAME`. */
  readonly settings?: z.ZodType<Own>;
  /** Other defaults for the shared settings. Its `evaluations` yields to an experiment's `generations`. */
  readonly defaults?: Partial<Omit<DiscoverySettings, 'strategy' | 'seeds' | 'mutations'>>;
  /** The text of each prompt of its own. An experiment replaces the prompt KEY as `prompts.NAME-KEY`. */
  readonly prompts?: Readonly<Record<string, string>>;
  evolve(workbench: Workbench, settings: DiscoverySettings, own: Own): Promise<void>;
  /** The calls of each generation after the first; `start` has the first's, by default `initial_population`. */
  plan(settings: DiscoverySettings, own: Own): StrategyPlan & { readonly start?: StrategyPlan };
}

export function times<T>(count: number, make: () => T): T[] {
  return Array.from({ length: count }, make);
}
