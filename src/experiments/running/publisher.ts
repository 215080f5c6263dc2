import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { candidateFiles } from '../../results/candidate-source.js';
import { thisMachine, withProcessorsOf } from '../../results/machine.js';
import { type Manifest, refreshManifest } from '../../results/manifest.js';
import { inSlices } from '../../results/pace.js';
import type { RunRow } from '../../results/rows.js';
import { updateFiles } from '../../results/run-files.js';
import { SOLUTION_FILES } from '../../results/solution-files.js';
import { TABLE_INDEX_FILE } from '../../results/tables/section-index.js';
import { TableWriter } from '../../results/tables/writer.js';
import { fairnessWarnings, processorWarnings } from './fairness.js';
import type { Session } from './session.js';

const MIN_REFRESH_MS = 15_000;
/** Refreshing the tables may take about 1 % of the time. */
const PAUSE_FACTOR = 100;

/** Keeps the tables and the manifest in step with the journal, so that a running experiment can be reported. */
export class Publisher {
  private timer?: NodeJS.Timeout;
  private writing: Promise<unknown> = Promise.resolve();
  private isClosed = false;
  private readonly tables: TableWriter;

  constructor(
    private readonly session: Session,
    private readonly manifest: Manifest,
  ) {
    this.tables = new TableWriter(session.parts.dir, session.parts.journal, {
      runs: Object.keys(manifest.seeds),
      factorColumns: manifest.factors.map(({ column }) => column),
    });
  }

  refreshAfter(milliseconds = MIN_REFRESH_MS): void {
    if (this.isClosed) return;
    this.timer = setTimeout(() => {
      const start = performance.now();
      this.writing = this.write('unfinished').then(
        () => this.refreshAfter(Math.max(MIN_REFRESH_MS, PAUSE_FACTOR * (performance.now() - start))),
        (error) => this.session.halt(error),
      );
    }, milliseconds);
  }

  /** The last write. Compact results do without the files and the index that the journal can give again. */
  async close(
    status: Manifest['status'],
    isCompact: boolean,
  ): Promise<{ manifest: Manifest; warnings: string[] }> {
    this.isClosed = true;
    clearTimeout(this.timer);
    await this.writing;
    const { dir, journal } = this.session.parts;
    const runs = Object.keys(this.manifest.seeds);
    await inSlices(updateFiles(dir, candidateFiles(isCompact), journal, runs));
    await inSlices(updateFiles(dir, SOLUTION_FILES, journal, isCompact ? [] : runs));
    const published = await this.write(status);
    if (isCompact) rmSync(join(dir, TABLE_INDEX_FILE), { force: true });
    return published;
  }

  private async write(status: Manifest['status']): Promise<{ manifest: Manifest; warnings: string[] }> {
    const { efforts } = await this.tables.refresh();
    const { parts, rows, hasTimedHere } = this.session;
    const machine = withProcessorsOf(this.manifest.machine, hasTimedHere ? [thisMachine()] : []);
    const warnings = [...fairnessWarnings(efforts), ...processorWarnings(machine)];
    const manifest = {
      ...this.manifest,
      machine,
      status,
      notes: [...this.manifest.notes, ...skipNotes([...rows.values()]), ...warnings],
    };
    await refreshManifest(parts.dir, manifest);
    return { manifest, warnings };
  }
}

export function skipNotes(rows: readonly RunRow[]): string[] {
  const skipped = rows.filter(
    ({ status, cause }) => cause && (status === 'skipped' || status === 'unfinished'),
  );
  return [...new Set(skipped.map(({ method, cause }) => `Skipped ${method}: ${cause}.`))];
}
