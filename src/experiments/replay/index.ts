import { existsSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { createLocalExecutor } from '../../evaluation/local-pool.js';
import { Journal } from '../../results/journal.js';
import { readManifest } from '../../results/manifest.js';
import { inSlices } from '../../results/pace.js';
import { Reported } from '../../results/reported.js';
import { RunLog } from '../../results/run-log.js';
import { tableFile } from '../../results/tables.js';
import { replaySettings } from '../resuming/engine-version.js';
import { contradictionsIn, nameOf, TableAudit } from './audit.js';
import { createResolver, isRepeatable, type Repeatable } from './resolver.js';
import { sampleFor } from './sample.js';

/** Solves that are handed to the workers together. */
const BATCH = 4096;

export interface ReplayOptions {
  /** Solve only this many rows again. They are spread over the experiment, and the same every time. */
  readonly sample?: number;
  /** Makes the sample the operators' shortest successful solves, and no more than took these seconds together. */
  readonly shortestWithin?: number;
  readonly workers?: number;
  /** Called with the number of rows done so far. */
  onProgress?(done: number): void;
}

export interface ReplayReport {
  /** Recorded solves; each was compared with solves.csv. */
  readonly rows: number;
  readonly solvedAgain: number;
  /** Rows of external methods, whose routes were checked and scored again. */
  readonly scoredAgain: number;
  /** Failures that depend on timing, and external results without routes. */
  readonly notRepeatable: number;
  /** Empty if the results hold. */
  readonly mismatches: readonly string[];
}

/** Compares solves.csv with the journal, and the journal with what the engine finds now. */
export async function replayResults(dir: string, options: ReplayOptions = {}): Promise<ReplayReport> {
  const manifest = readManifest(dir);
  const ofVersion = replaySettings(dir, manifest);
  const journal = await Journal.readInSlices(dir, (_, type) => type !== 'reply');
  const executor = createLocalExecutor({ workers: options.workers });
  const solveAgain = createResolver(dir, executor);
  const report = { rows: 0, solvedAgain: 0, scoredAgain: 0, notRepeatable: 0, mismatches: [] as string[] };

  async function repeat(solves: readonly Repeatable[]): Promise<void> {
    const findings = solves.map(async (solve) => {
      const difference = await solveAgain({ ...solve, engine: { ...solve.engine, ...ofVersion } });
      report[solve.source === undefined ? 'scoredAgain' : 'solvedAgain']++;
      options.onProgress?.(report.solvedAgain + report.scoredAgain);
      return difference ? [`${solve.name}: ${difference}`] : [];
    });
    for (const mismatch of (await Promise.all(findings)).flat()) report.mismatches.push(mismatch);
  }

  try {
    const isFinished = manifest.status === 'finished';
    const table = tableFile(dir, 'solves');
    const listed = Object.keys(manifest.seeds ?? {});
    const audit = new TableAudit(journal, isFinished);
    // A run that was killed early has no tables yet.
    if (isFinished || existsSync(table)) await inSlices(audit.check(table));
    report.mismatches = audit.mismatches;
    const sample = sampleFor(options);
    const batch: Repeatable[] = [];
    for (const run of new Set([...listed, ...audit.rowsByRun.keys()])) {
      const log = new RunLog(journal, run);
      const before = report.rows;
      const isListed = listed.includes(run) && log.get('run');
      for (const { count, solves, faults } of isListed ? readRun(new Reported(log)) : []) {
        report.rows += count;
        report.notRepeatable += count - solves.length - faults.length;
        for (const fault of faults) report.mismatches.push(fault);
        for (const solve of solves) (sample ?? batch).push(solve);
        if (batch.length >= BATCH) await repeat(batch.splice(0));
      }
      const [inTable, count] = [audit.rowsByRun.get(run) ?? 0, report.rows - before];
      if (isFinished && inTable !== count)
        report.mismatches.push(`${run}: has ${inTable} rows in solves.csv, but ${count} in the journal`);
      await nextTurn();
    }
    await repeat(sample?.drawn() ?? batch);
    return report;
  } finally {
    journal.close();
    await executor.close();
  }
}

/** A shelf at a time. */
function* readRun(run: Reported): Generator<{ count: number; solves: Repeatable[]; faults: string[] }> {
  const { log } = run;
  const { engine, row } = run.record;
  const contradiction = contradictionsIn(run);
  for (const records of run.solves()) {
    const solves: Repeatable[] = [];
    const faults: string[] = [];
    for (const record of records) {
      const { seed, source, outcome } = record;
      const spec = log.need('task', record.task);
      const name = nameOf(log.run, record, spec.instance);
      const fault = contradiction(record);
      if (fault) faults.push(`${name}: ${fault}`);
      else if (isRepeatable(record, spec))
        solves.push({
          name,
          task: row.task,
          spec,
          seed,
          source: source && log.text(source),
          engine,
          outcome,
        });
    }
    yield { count: records.length, solves, faults };
  }
}
