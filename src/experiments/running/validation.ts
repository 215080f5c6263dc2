// Solves that judge a discovery and never steer it, so they can also be added long after its search.
import { mean } from 'simple-statistics';
import { isTracked } from '../../discovery/settings.js';
import { shortHash } from '../../results/hash.js';
import type { RecordedOutcome, RunRecord } from '../../results/records.js';
import { idsOf } from '../planning/cases.js';
import { type DiscoveryRun, instanceSeed, validationSeed } from '../planning/planned-run.js';
import type { OpenRun } from './session.js';
import type { Tools } from './tools.js';

type Phase = 'tracking' | 'validation';

const FAILED = 'the winner failed on the validation set';

/** What `validated` says once nothing is left to solve. */
function validationMark({ validation }: DiscoveryRun, { extent, row }: RunRecord): string {
  return shortHash([extent, row.winner, idsOf(validation)]);
}

export function needsValidation(run: DiscoveryRun, record: RunRecord): boolean {
  return record.row.status === 'finished' && record.validated !== validationMark(run, record);
}

/** Solves each generation's best, and the winner, on the validation set. */
export class Validator {
  private readonly outcomes = new Map<string, Promise<RecordedOutcome[]>>();

  constructor(
    private readonly run: DiscoveryRun,
    private readonly open: OpenRun,
    private readonly tools: Tools,
  ) {}

  /** Enters the mean of a generation's best in its record. The search need not wait for this. */
  async track(generation: number, isLast = false): Promise<void> {
    const { log } = this.open;
    const record = log.need('generation', String(generation));
    const isDue = isLast || isTracked(this.run.settings.discovery, generation);
    const outcomes = isDue ? await this.solveOnce(record.best_candidate) : [];
    log.put('generation', { ...record, validation_objective: meanOf(outcomes) });
  }

  /** Completes the records of a run whose search has ended with `winner`. No `track` may be under way. */
  async finish(winner: string, change: Partial<RunRecord['row']> = {}): Promise<void> {
    const { log } = this.open;
    this.outcomes.set(winner, this.solve(winner, 'validation'));
    const generations = log.all('generation').map(({ generation }) => generation);
    const last = Math.min(Math.max(...generations), this.run.record.generations ?? Infinity);
    const tracked = generations.map((generation) => this.track(generation, generation === last));
    const [outcomes] = await Promise.all([this.solveOnce(winner), ...tracked]);
    const failure = outcomes.find(({ status }) => status !== 'ok');
    this.tools.session.updateRow(log, {
      ...change,
      cause: failure && `${FAILED}: ${failure.cause}`,
      validation_objective: meanOf(outcomes),
    });
    const record = log.need('run');
    log.put('run', { ...record, validated: validationMark(this.run, record) });
  }

  private solveOnce(candidate: string): Promise<RecordedOutcome[]> {
    const outcomes = this.outcomes.get(candidate) ?? this.solve(candidate, 'tracking');
    this.outcomes.set(candidate, outcomes);
    return outcomes;
  }

  private solve(candidate: string, phase: Phase): Promise<RecordedOutcome[]> {
    const { open, run } = this;
    const source = open.log.text(String(open.log.need('candidate', candidate).source));
    return Promise.all(
      run.validation.map(async (each) => {
        const request = {
          ...each,
          phase,
          candidate,
          seed: instanceSeed(validationSeed(run.settings.seed), each),
        };
        const { outcome } = await this.tools.solver.solveWithOperator(open, request, source);
        return outcome;
      }),
    );
  }
}

/** Undefined without instances, and after any failure: a mean of the others would flatter. */
function meanOf(outcomes: readonly RecordedOutcome[]): number | undefined {
  if (outcomes.length === 0 || outcomes.some(({ status }) => status !== 'ok')) return undefined;
  return mean(outcomes.map(({ objective }) => Number(objective)));
}
