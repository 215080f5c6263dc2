// The tidy tables of a results folder. An absent value is an empty cell. Each swept setting adds one
// column to every table, named after the last part of its key: `bias`, `elites`, `length_penalty`.

/** Which run a row belongs to; these columns open every table. */
export interface RunColumns {
  run: string;
  /** The label of the run's variant or benchmark method; runs that differ only by repeat share it. */
  method: string;
  repeat: number;
  problem: string;
  /** `model-free` or `model-written` for a discovery, `hand-designed` or `external` for other methods. */
  author: string;
  model?: string;
  strategy?: string;
}

/** runs.csv: one discovery, or one method of a benchmark. */
export interface RunRow extends RunColumns {
  kind: 'discovery' | 'benchmark';
  seed: number;
  status: 'finished' | 'unfinished' | 'skipped' | 'failed';
  cause?: string;
  /** The fittest candidate at the end, with its training scores. */
  winner?: string;
  fitness?: number;
  objective?: number;
  lines?: number;
  validation_objective?: number;
  /** True for the repeat whose winner is best on the validation set. */
  chosen?: boolean;
  /** What its operators are written for. Empty for an external method; in a folder of release 4a654a0, `lns`. */
  task?: string;
  /** The models that answered, where the service named others than the one asked for; separated by `; `. */
  served_model?: string;
}

/** solves.csv: one operator or solver on one instance with one seed. */
export interface SolveRow extends RunColumns {
  /**
   * `baseline` rows are named operators on a discovery's training instances; `method` names the operator.
   * `screening` rows have a share of the training budget.
   * `tracking` rows are a generation's best, other than the winner, on the validation instances.
   */
  phase: 'screening' | 'training' | 'rescoring' | 'tracking' | 'validation' | 'baseline' | 'test';
  candidate?: string;
  set: string;
  /** How many instances the whole set has. */
  set_size: number;
  instance: string;
  customers: number;
  seed: number;
  budget_seconds?: number;
  budget_iterations?: number;
  /** Whether `budget_iterations` and `iterations` are metered ones. */
  metered?: boolean;
  status: string;
  cause?: string;
  objective?: number;
  best_known?: number;
  gap_percent?: number;
  routes?: number;
  iterations?: number;
  seconds?: number;
  cpu_seconds?: number;
  host?: string;
  speed?: number;
  rounding: string;
  /** The iterations at each temperature step of a time-limited solve, separated by spaces. */
  schedule?: string;
  routes_hash?: string;
  /** True where an identical solve of the experiment gave the result, so that its time was spent only once. */
  reused?: boolean;
  /** True where every try at a time-limited solve was starved by a busy machine. */
  starved?: boolean;
  /** The earlier phase that has an instance of the same content. No finding rests on such a row. */
  seen_in?: 'training' | 'validation';
}

/** candidates.csv: one operator that an author was asked for. `readCandidateSource` gives its source. */
export interface CandidateRow extends RunColumns {
  candidate: string;
  generation: number;
  /** `initial`, `crossover` or the name of a mutation. */
  origin: string;
  parent?: string;
  second_parent?: string;
  /** `ok`, `partial` (stopped by racing or halving) or the kind of failure. */
  status: string;
  cause?: string;
  /** An earlier candidate with the same normalised source, whose scores this one shares. */
  duplicate_of?: string;
  lines?: number;
  instances_solved: number;
  /** Only where every training instance was solved. */
  objective?: number;
  fitness?: number;
  /** The mean over the instances solved before racing stopped the candidate. */
  partial_objective?: number;
  /** For a mutation: whether it was fitter than its parent. */
  improved?: boolean;
  /** The failed candidate that this one is a second try at. */
  repair_of?: string;
  /** Every parent, separated by spaces, where there are more than two. */
  parents?: string;
  /** The candidate in words, where the strategy asks for that. */
  idea?: string;
}

/** generations.csv: the state of a run after one generation; generation 0 is the initial population. */
export interface GenerationRow extends RunColumns {
  generation: number;
  best_candidate: string;
  best_fitness: number;
  best_objective: number;
  best_lines: number;
  elite_mean_fitness: number;
  elite_mean_lines: number;
  /** Made in this generation, and how many of them failed. */
  candidates: number;
  failed: number;
  /** The mean of `best_candidate` on the validation set, which never steers the search. */
  validation_objective?: number;
  /** The solver time that this generation's candidates took in training. */
  solver_seconds?: number;
}

/** llm_calls.csv: one reply of a language model. */
export interface LlmCallRow extends RunColumns {
  call: string;
  candidate?: string;
  generation?: number;
  /** `initial`, `crossover`, the name of a mutation, `reflection` or `repair`. */
  purpose: string;
  finish: string;
  input_tokens?: number;
  cached_tokens?: number;
  output_tokens?: number;
  thinking_tokens?: number;
  dollars?: number;
  seconds?: number;
  /** The model that the service says answered. */
  served_model?: string;
}
