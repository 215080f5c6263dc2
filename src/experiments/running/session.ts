import { setMaxListeners } from 'node:events';
import { Journal } from '../../results/journal.js';
import type { RunRow } from '../../results/rows.js';
import { RunLog } from '../../results/run-log.js';
import type { DiscoveryRun, MethodRun } from '../planning/planned-run.js';

/** A run's records, and those of the recording that it follows. */
export interface OpenRun {
  readonly log: RunLog;
  readonly recorded?: RunLog;
}

export interface SessionParts {
  readonly dir: string;
  readonly baseDir: string;
  readonly journal: Journal;
  readonly notify: (message: string) => void;
}

/** What the runs of one invocation share. */
export class Session {
  /** The latest row of every run. */
  readonly rows = new Map<string, RunRow>();
  /** Whether this machine's own processor has made a time-limited solve. */
  hasTimedHere = false;
  private readonly recordings = new Map<string, Journal>();
  private readonly halting = new AbortController();

  constructor(readonly parts: SessionParts) {
    setMaxListeners(0, this.halting.signal);
  }

  /** Aborted once no new work may start. */
  get halted(): AbortSignal {
    return this.halting.signal;
  }

  halt(reason: unknown): void {
    this.halting.abort(reason);
  }

  /** A large recording takes seconds to read, which `open` would spend while workers wait. */
  async readRecordings(runs: readonly (DiscoveryRun | MethodRun)[]): Promise<void> {
    for (const recording of new Set(runs.flatMap((run) => run.recording ?? [])))
      this.recordings.set(recording, await Journal.readInSlices(recording));
  }

  open({ id, recording }: DiscoveryRun | MethodRun): OpenRun {
    const log = new RunLog(this.parts.journal, id);
    if (!recording) return { log };
    const journal = this.recordings.get(recording) ?? Journal.read(recording);
    this.recordings.set(recording, journal);
    return { log, recorded: new RunLog(journal, id) };
  }

  updateRow(log: RunLog, change: Partial<RunRow>): void {
    const record = log.need('run');
    const row = { ...record.row, ...change };
    log.put('run', { ...record, row });
    this.rows.set(log.run, row);
  }

  isPending(run: DiscoveryRun | MethodRun): boolean {
    return !run.skip && this.rows.get(run.id)?.status === 'unfinished';
  }

  close(): void {
    for (const journal of this.recordings.values()) journal.close();
  }
}
