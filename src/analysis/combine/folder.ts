// One person's results, with what the journal knows of their instances and operators.

import { settingsOfVersion } from '../../results/engine-versions.js';
import { Journal } from '../../results/journal.js';
import type { Manifest, ResolvedVariant } from '../../results/manifest.js';
import type { CaseSpec, RunRecord } from '../../results/records.js';
import { RunLog } from '../../results/run-log.js';
import { InputError } from '../../support/errors.js';
import { listedIn } from '../findings/variants.js';
import { loadResults, type Results } from '../load-results.js';
import { groupBy } from '../statistics/group-by.js';
import { type DataRow, rowsOf } from '../study/rows.js';

export const PHASES = ['training', 'validation', 'test'] as const;
export type Phase = (typeof PHASES)[number];

const RECORD_TYPES = ['run', 'task', 'input', 'candidate', 'text', 'forget'];

export interface Run {
  /** Of runs.csv. */
  readonly row: DataRow;
  readonly folder: Results;
  /** Absent for a baseline or a method. */
  readonly variant?: ResolvedVariant;
  readonly engine: RunRecord['engine'];
  /** Hashes of the files that it read, by name. */
  readonly inputs: Readonly<Record<string, string>>;
  readonly cases: Readonly<Record<Phase, readonly CaseSpec[]>>;
  /** Without those of candidates in training. */
  readonly solves: readonly DataRow[];
  readonly winnerSource?: string;
}

export interface Folder extends Results {
  readonly all: readonly Run[];
}

export async function readFolder(dir: string): Promise<Folder> {
  const results = await loadResults(dir, { trainingSolves: false });
  if (results.manifest.config.dissected)
    throw new InputError(`${dir}: is a dissection, which cannot be combined`);
  const solves = new Map(
    groupBy(rowsOf(results.solves), ({ run }) => run).map((rows) => [rows[0].run, rows]),
  );
  const journal = Journal.read(dir, (_, type) => RECORD_TYPES.includes(type));
  try {
    const all = rowsOf(results.runs).map((row): Run => {
      const log = new RunLog(journal, row.run);
      const variant = variantOf(results.manifest, row);
      const source = row.winner && log.get('candidate', row.winner)?.source;
      return {
        row,
        folder: results,
        variant,
        engine: chosenEngine(log.need('run'), results.manifest),
        inputs: Object.fromEntries(log.all('input').map(({ name, hash }) => [name, hash])),
        cases: casesOf(log, variant),
        solves: solves.get(row.run) ?? [],
        winnerSource: source ? log.text(source) : undefined,
      };
    });
    return { ...results, all };
  } finally {
    journal.close();
  }
}

/** Without the switches by which today's engine stands in for an earlier version, which that did not record. */
function chosenEngine({ engine }: RunRecord, { engineVersion }: Manifest): Run['engine'] {
  const switches = settingsOfVersion(engineVersion);
  return Object.fromEntries(Object.entries(engine).filter(([name]) => !(name in switches)));
}

function variantOf({ config }: Manifest, { kind, method }: DataRow): ResolvedVariant | undefined {
  return kind === 'discovery' ? config.variants.find(({ label }) => label === method) : undefined;
}

function casesOf(log: RunLog, variant: ResolvedVariant | undefined): Run['cases'] {
  const { cases } = log.need('run');
  const all = log.all('task');
  const inPhase = (phase: Phase): CaseSpec[] => {
    // A baseline meets the training instances in a phase of its own.
    const ids = cases?.[phase] ?? (phase === 'training' ? cases?.baseline : []);
    if (cases) return (ids ?? []).flatMap((id) => log.get('task', id) ?? []);
    if (!variant) return phase === (log.run.startsWith('baseline-') ? 'training' : 'test') ? all : [];
    return (listedIn(variant, phase) ?? []).flatMap((plan) =>
      all.filter((spec) => isOfPlan(spec, plan)).slice(0, plan.first),
    );
  };
  return { training: inPhase('training'), validation: inPhase('validation'), test: inPhase('test') };
}

/** Release 4a654a0 does not record a case's phase, so it is found from the sets that the settings list. */
function isOfPlan({ set, rounding, budget }: CaseSpec, plan: DataRow): boolean {
  const { seconds, iterations }: DataRow = budget ?? {};
  return (
    set === plan.set &&
    rounding === plan.rounding &&
    iterations === plan.iterations &&
    (plan.time ?? seconds) === seconds
  );
}
