// What `run` and `replay` show in a terminal.
import { addEstimates, type Estimate } from '../planning/estimate.js';
import type { Progress } from './progress.js';
import { formatColumns, printable } from './terminal.js';
import { formatDuration } from './wording.js';

const REDRAW_MS = 200;
/** A log file gets a line this often at first, and then ever more rarely. */
const LOG_MS = 10_000;
const LOG_SLOWDOWN = 20;

interface Output {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

/** One line that is redrawn on a terminal, and repeated now and then elsewhere. */
export class StatusLine {
  private readonly opened: number;
  private shown: number;

  constructor(
    private readonly output: Output,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.opened = now();
    this.shown = this.opened;
  }

  show(text: string): void {
    const { isTTY, columns } = this.output;
    const pause = isTTY ? REDRAW_MS : Math.max(LOG_MS, (this.now() - this.opened) / LOG_SLOWDOWN);
    if (this.now() - this.shown < pause) return;
    this.shown = this.now();
    this.clear();
    this.output.write(isTTY ? printable(text).slice(0, (columns || 80) - 1) : `${printable(text)}\n`);
  }

  /** A message that stays. */
  print(message: string): void {
    this.clear();
    this.output.write(`${printable(message)}\n`);
  }

  clear(): void {
    if (this.output.isTTY) this.output.write('\r\x1b[K');
  }
}

export function formatProgress({ done, secondsLeft, activity }: Progress): string {
  const left = secondsLeft === undefined ? '' : `, about ${formatDuration(secondsLeft)} left`;
  return `${Math.floor(100 * done)}%${left} | ${activity}`;
}

export function formatEstimates(estimates: readonly Estimate[]): string {
  const nothing: Estimate = { method: 'total', runs: 0, calls: 0, dollars: 0, solves: 0, coreHours: 0 };
  const total = estimates.filter(({ skipped }) => !skipped).reduce(addEstimates, nothing);
  const rows = [...estimates, total].map(({ method, runs, calls, dollars, solves, coreHours, skipped }) => [
    method,
    String(runs),
    String(calls),
    dollars?.toFixed(2) ?? 'unknown',
    String(solves),
    coreHours < 10 ? coreHours.toPrecision(2) : coreHours.toFixed(0),
    skipped ? `skipped, and not in the total: ${skipped}` : '',
  ]);
  const header = ['method', 'runs', 'calls', 'dollars', 'solves', 'core-hours', ''];
  return [
    formatColumns([header, ...rows], (column) => column > 0 && column < header.length - 1),
    'These are for a run from the start. Failures and duplicates save solves. What halving saves is counted, and what racing saves is estimated. Dollars rest on typical reply lengths.',
  ].join('\n');
}
