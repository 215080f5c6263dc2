import type { CandidateRow, GenerationRow, LlmCallRow, RunColumns, RunRow, SolveRow } from './rows.js';

export interface Rows {
  runs: RunRow;
  solves: SolveRow;
  candidates: CandidateRow;
  generations: GenerationRow;
  llm_calls: LlmCallRow;
}
export type TableName = keyof Rows;
export type OwnColumns<Row> = Omit<Row, keyof RunColumns>;

const RUN_COLUMNS = 'run method repeat problem author model strategy'.split(' ');

const OWN_COLUMNS: Record<TableName, string> = {
  runs: 'kind seed status cause winner fitness objective lines validation_objective chosen task served_model',
  solves: `phase candidate set set_size instance customers seed budget_seconds budget_iterations status cause
    objective best_known gap_percent routes iterations seconds cpu_seconds host speed rounding schedule
    routes_hash reused starved seen_in metered`,
  candidates: `candidate generation origin parent second_parent status cause duplicate_of lines instances_solved
    objective fitness partial_objective improved repair_of parents idea`,
  generations: `generation best_candidate best_fitness best_objective best_lines elite_mean_fitness
    elite_mean_lines candidates failed validation_objective solver_seconds`,
  llm_calls: `call candidate generation purpose finish input_tokens cached_tokens output_tokens thinking_tokens
    dollars seconds served_model`,
};

export const TABLE_NAMES = Object.keys(OWN_COLUMNS) as TableName[];

/** A table's header: the run, the factors, then its own columns. */
export function columnsOf(table: TableName, factorColumns: readonly string[] = []): string[] {
  return [...new Set([...RUN_COLUMNS, ...factorColumns, ...OWN_COLUMNS[table].split(/\s+/)])];
}
