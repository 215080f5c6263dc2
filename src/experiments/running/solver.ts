import { hostname } from 'node:os';
import type { Executor, Outcome } from '../../evaluation/executor.js';
import { isStarved } from '../../evaluation/starvation.js';
import { hashOfRoutes, shortHash } from '../../results/hash.js';
import { turnstile } from '../../results/pace.js';
import { type RecordedOutcome, type SolveKey, type SolveRecord, solveKey } from '../../results/records.js';
import type { RunLog } from '../../results/run-log.js';
import { isTimed, wasStarved } from '../../results/tables/effort.js';
import { WorkError } from '../../support/errors.js';
import { ONE_PASS } from '../../tasks/budget.js';
import { taskNamed } from '../../tasks/registry/index.js';
import { needsBudget } from '../../tasks/task.js';
import type { Case } from '../planning/cases.js';
import type { OpenRun, Session } from './session.js';
import { SharedSolves } from './solver-sharing.js';
import { StarvationRetries } from './solver-starvation.js';

export interface SolveRequest extends Case, Omit<SolveKey, 'task'>, Pick<SolveRecord, 'generation'> {}

export interface Answer {
  readonly outcome: RecordedOutcome;
  readonly wasRecorded: boolean;
}

const REQUESTS_A_TURN = 256;
const THIS_HOST = hostname();
/** Results get published, so the coordinating machine is told apart from others without being named. */
const THIS_HOST_UNNAMED = `local-${shortHash(THIS_HOST, 3)}`;

/** A generation's best may become the winner, or cease to be it, and then has met the validation set already. */
const TWIN_PHASE: Partial<Record<SolveKey['phase'], SolveKey['phase']>> = {
  tracking: 'validation',
  validation: 'tracking',
};

/** Solves what the journal does not have yet, and records it before anyone sees it. */
export class JournalledSolver {
  private readonly shared: SharedSolves;
  private readonly retries: StarvationRetries;
  /** The journal answers at once, so a resumed search would otherwise hold the event loop from start to end. */
  private readonly admit = turnstile(REQUESTS_A_TURN);

  constructor(
    private readonly session: Session,
    private readonly executor: Executor,
  ) {
    this.shared = new SharedSolves(session.parts.journal);
    this.retries = new StarvationRetries(executor, session.parts.notify);
  }

  async solveWithOperator({ log, recorded }: OpenRun, request: SolveRequest, text: string): Promise<Answer> {
    await this.admit();
    this.session.halted.throwIfAborted();
    const { instance, spec, seed, phase } = request;
    const key = { ...keyOf(request), source: log.putText(text), generation: request.generation };
    const known = recordIn(log, key);
    if (known) {
      if (known.phase !== phase) append(log, { ...known, phase });
      return { outcome: known.outcome, wasRecorded: true };
    }

    const original = recorded && recordIn(recorded, key);
    const followed = original && wasStarved(original, spec);
    // A recorded failure may have been a matter of timing, and has no schedule to follow.
    if (original && original.outcome.status !== 'ok')
      return fresh(log, { ...key, outcome: original.outcome, reused: true, starved: followed || undefined });

    const { engine, row } = log.need('run');
    const { task } = row;
    const schedule = needsBudget(taskNamed(task)) ? original?.outcome.schedule : ONE_PASS;
    const budget = schedule ? { schedule } : spec.budget;
    if (!budget) throw new WorkError(`${spec.instance} has no budget`);
    const work = (): Promise<Outcome> =>
      this.executor.run({ task, source: text, instance, seed, budget, engine });
    if ('seconds' in budget) return fresh(log, { ...key, ...(await this.timed(request, work)) });

    // Without a clock, a solve is only as starved as the one whose schedule it follows, whatever its own times.
    const starved = isTimed(spec) ? followed === true : undefined;
    const solve = async (): Promise<SolveRecord> => ({
      ...key,
      outcome: await this.attempt(request, work),
      starved,
    });
    if (isTimed(spec) || phase === 'test') return fresh(log, await solve());
    return { outcome: await this.shared.solveOnce(log.run, key, [task, engine], solve), wasRecorded: false };
  }

  /** For a method without an operator. With `always`, a recorded result does not spare the work. */
  async solveOutside(
    { log }: OpenRun,
    request: SolveRequest,
    work: () => Promise<Outcome>,
    always: boolean,
  ): Promise<Answer> {
    const key = keyOf(request);
    const known = log.get('solve', solveKey(key));
    if (known && !always) return { outcome: known.outcome, wasRecorded: true };
    const result = isTimed(request.spec)
      ? await this.timed(request, work)
      : { outcome: await this.attempt(request, work) };
    log.put('solve', { ...key, ...result });
    return { outcome: result.outcome, wasRecorded: false };
  }

  private async timed(
    request: SolveRequest,
    work: () => Promise<Outcome>,
  ): Promise<Pick<SolveRecord, 'outcome' | 'starved'>> {
    const outcome = await this.retries.leastStarved(() => this.attempt(request, work));
    if (outcome.host === THIS_HOST_UNNAMED) this.session.hasTimedHere = true;
    return { outcome, starved: isStarved(outcome) || undefined };
  }

  private async attempt(request: SolveRequest, work: () => Promise<Outcome>): Promise<RecordedOutcome> {
    const { halted } = this.session;
    halted.throwIfAborted();
    const outcome = await work();
    // A failure during a shutdown may be the shutdown's doing.
    halted.throwIfAborted();
    return recordedOutcome(outcome, request.phase === 'test', isTimed(request.spec));
  }
}

function recordIn(log: RunLog, key: SolveKey & { source: string }): SolveRecord | undefined {
  return [key.phase, TWIN_PHASE[key.phase]]
    .map((phase) => phase && log.get('solve', solveKey({ ...key, phase })))
    .find((record) => record?.source === key.source);
}

/** Unlike `log.put`, this reads nothing. */
function append(log: RunLog, record: SolveRecord): void {
  log.journal.add([log.run, 'solve', record]);
}

function fresh(log: RunLog, record: SolveRecord): Answer {
  append(log, record);
  return { outcome: record.outcome, wasRecorded: false };
}

function keyOf({ phase, candidate, spec, seed }: SolveRequest): SolveKey {
  return { phase, candidate, task: spec.id, seed };
}

function recordedOutcome(outcome: Outcome, withRoutes: boolean, withSchedule: boolean): RecordedOutcome {
  const effort = {
    seconds: thousandths(outcome.seconds),
    cpuSeconds: outcome.cpuSeconds && thousandths(outcome.cpuSeconds),
    host: outcome.host === THIS_HOST ? THIS_HOST_UNNAMED : outcome.host,
    speed: outcome.speed && Number(outcome.speed.toPrecision(3)),
  };
  if (outcome.status !== 'ok') return { status: outcome.status, cause: outcome.cause, ...effort };
  const { objective, routes, iterations, schedule } = outcome;
  return {
    status: 'ok',
    objective,
    routeCount: routes.length,
    routesHash: hashOfRoutes(routes),
    routes: withRoutes ? routes : undefined,
    iterations,
    schedule: withSchedule ? schedule : undefined,
    ...effort,
  };
}

function thousandths(value: number): number {
  return Math.round(value * 1000) / 1000;
}
