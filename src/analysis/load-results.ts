import { existsSync } from 'node:fs';
import { type ColumnTable, table } from 'arquero';
import { columnsOf, type TableName } from '../results/columns.js';
import { unguarded } from '../results/csv.js';
import { type Factor, type Manifest, readManifest } from '../results/manifest.js';
import { inSlices, type Steps } from '../results/pace.js';
import { type Omission, readTable } from '../results/table-reader.js';
import { tableFile } from '../results/tables.js';
import { InputError } from '../support/errors.js';

/** The tidy tables as arquero tables. An empty cell is `null`. */
export interface ResultTables {
  readonly runs: ColumnTable;
  readonly solves: ColumnTable;
  readonly candidates: ColumnTable;
  readonly generations: ColumnTable;
  readonly llmCalls: ColumnTable;
}

export interface Results extends ResultTables {
  readonly dir: string;
  readonly manifest: Manifest;
}

export interface LoadOptions {
  /** `false` leaves out the solves of candidates in training, of which a large study has millions. */
  readonly trainingSolves?: boolean;
}

// Types go by column and are never guessed: a method named `007` stays text.
const BOOLEANS = ['chosen', 'improved', 'reused', 'starved', 'metered'];
const NUMBERS = `repeat seed fitness objective lines validation_objective set_size customers budget_seconds
  budget_iterations best_known gap_percent routes iterations seconds cpu_seconds speed generation instances_solved
  partial_objective best_fitness best_objective best_lines elite_mean_fitness elite_mean_lines candidates failed
  input_tokens cached_tokens output_tokens thinking_tokens dollars solver_seconds`.split(/\s+/);

const TRAINING: Omission = { column: 'phase', values: ['screening', 'training', 'rescoring'] };
const MAX_SHARED = 4096;

/** Reads one experiment's results folder. A table that has not been written yet is empty. */
export async function loadResults(dir: string, options: LoadOptions = {}): Promise<Results> {
  const manifest = readManifest(dir);
  const load = (name: TableName) => loadTable(dir, name, manifest.factors ?? [], options);
  return {
    dir,
    manifest,
    runs: await load('runs'),
    solves: await load('solves'),
    candidates: await load('candidates'),
    generations: await load('generations'),
    llmCalls: await load('llm_calls'),
  };
}

export function emptyTables(): ResultTables {
  const empty = (name: TableName) => table(emptyColumns(name, []));
  return {
    runs: empty('runs'),
    solves: empty('solves'),
    candidates: empty('candidates'),
    generations: empty('generations'),
    llmCalls: empty('llm_calls'),
  };
}

function emptyColumns(name: TableName, factors: readonly Factor[]): Record<string, unknown[]> {
  const factorColumns = factors.map(({ column }) => column);
  return Object.fromEntries(columnsOf(name, factorColumns).map((column) => [column, []]));
}

async function loadTable(
  dir: string,
  name: TableName,
  factors: readonly Factor[],
  { trainingSolves = true }: LoadOptions,
): Promise<ColumnTable> {
  const file = tableFile(dir, name);
  const columns = emptyColumns(name, factors);
  if (!existsSync(file)) return table(columns);
  const omission = trainingSolves || name !== 'solves' ? undefined : TRAINING;
  return table(await inSlices(fill(columns, file, factors, omission)));
}

function* fill(
  columns: Record<string, unknown[]>,
  file: string,
  factors: readonly Factor[],
  omission: Omission | undefined,
): Steps<Record<string, unknown[]>> {
  let readers: { column: string; place: number; read: (text: string) => unknown }[] | undefined;
  let rows = 0;
  for (const lines of readTable(file, omission)) {
    for (const { number, cells } of lines) {
      if (!readers) {
        if (!cells.includes('run'))
          throw new InputError(`${file}: has no column \`run\`, so it is not a table of results`);
        readers = Object.keys(columns).map((column) => ({
          column,
          place: cells.indexOf(column),
          read: sharingValues(readerOf(column, factors)),
        }));
        continue;
      }
      for (const { column, place, read } of readers) {
        const text = place < 0 ? '' : cells[place];
        if (!text) continue;
        const value = read(text);
        if (Number.isNaN(value))
          throw new InputError(`${file}: line ${number}: ${column} is not a number: ${text}`);
        padded(columns[column], rows).push(value);
      }
      rows++;
    }
    yield;
  }
  const empty: unknown[] = [];
  return Object.fromEntries(
    Object.entries(columns).map(([column, values]) => [
      column,
      padded(values.length > 0 ? values : empty, rows),
    ]),
  );
}

/** Empty cells are filled in late, so that the columns that have no others can share one array. */
function padded(values: unknown[], length: number): unknown[] {
  while (values.length < length) values.push(null);
  return values;
}

/** Equal cells of a column share one value, as most of a large table's cells repeat. */
function sharingValues(read: (text: string) => unknown): (text: string) => unknown {
  const values = new Map<string, unknown>();
  let [lastText, lastValue]: [string?, unknown?] = [];
  return (text) => {
    if (text === lastText) return lastValue;
    lastText = text;
    lastValue = values.get(text);
    if (lastValue !== undefined) return lastValue;
    // A part of a line would keep all of it in memory.
    lastValue = read(unguarded(text.length > 12 ? Buffer.from(text).toString() : text));
    if (values.size >= MAX_SHARED) values.clear();
    values.set(text, lastValue);
    return lastValue;
  };
}

function readerOf(column: string, factors: readonly Factor[]): (text: string) => unknown {
  if (NUMBERS.includes(column)) return Number;
  if (BOOLEANS.includes(column)) return (text) => text.toLowerCase() === 'true';
  const values = factors.find((factor) => factor.column === column)?.values ?? [];
  return (text) => values.find((value) => String(value) === text) ?? text;
}
