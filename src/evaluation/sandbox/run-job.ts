import { Script } from 'node:vm';
import { closedFrom } from '../../problems/closed-arcs.js';
import { type Instance, MAX_CUSTOMERS } from '../../problems/instance.js';
import { noneFoundCause } from '../../problems/servable.js';
import { messageOf } from '../../support/errors.js';
import { isMetered, ONE_PASS, type Schedule, spendBudget } from '../../tasks/budget.js';
import { needsBudget } from '../../tasks/task.js';
import type * as insideModule from './inside.js';
import { type Fault, type Found, OPERATOR_FILE, type Position, type Request } from './protocol.js';
import { newContext } from './runners.js';
import { cpuSeconds, type Watch } from './watch.js';

type Inside = typeof insideModule;

const LONGEST_MESSAGE = 300;
const LONGEST_RESULT = 16 * MAX_CUSTOMERS;

/**
 * Node formats every stack in the host's realm, and an error thrown meanwhile (a stack overflow, say)
 * belongs to the host. Only a `catch` with a binding could take hold of it, so such code gets no stacks.
 */
const BINDS_THROWN_VALUES = /\bcatch\b(?! \{)/;

/** Thrown on the host's side, where no operator can catch or forge it. */
const TOO_SLOW = Symbol();

export interface JobSetting {
  readonly inside: Script;
  readonly runner: Script;
  readonly instance: Instance;
  readonly prepare: () => unknown;
  readonly watch: Watch;
}

/** Runs one job in a context of its own. Throws only if the fault is not the operator's. */
export function runJob(request: Request, setting: JobSetting): Found | Fault {
  const { code, entryPoints, limits, seed, engine: settings = {} } = request;
  const { instance, watch } = setting;
  let operator: Script;
  try {
    operator = new Script(code, { filename: OPERATOR_FILE });
  } catch (error) {
    return { status: 'compile-error', cause: messageOf(error).slice(0, LONGEST_MESSAGE) };
  }
  const context = newContext();
  const inside: Inside = { ...setting.inside.runInContext(context) };
  const runner = setting.runner.runInContext(context);
  const runModule = operator.runInContext(context);
  const keepStacks = !BINDS_THROWN_VALUES.test(code);
  const job = {
    instance,
    closedFrom: instance.metric.kind === 'matrix' ? closedFrom(instance) : undefined,
    seed,
    settings,
    isMetered: isMetered(request.budget),
  };

  const began = performance.now();
  const prepared = setting.prepare();
  const paceFrom = cpuSeconds() + limits.stallSeconds;
  const afterBatch = (iterations: number): void => {
    watch.beat();
    if (cpuSeconds() > paceFrom + limits.iterationSeconds * iterations) throw TOO_SLOW;
  };
  let missing: string | undefined;
  watch.begin(limits);
  try {
    inside.start({ ...job, runner, runModule, entryPoints, prepared, keepStacks });
    missing = inside.missingMethod(needsBudget(request));
    if (!missing) {
      const schedule = search(inside, request, () => (performance.now() - began) / 1000, afterBatch);
      return resultOf(inside.routesJson(), schedule, request, instance);
    }
  } catch (thrown) {
    if (thrown === TOO_SLOW) return tooSlow(request);
    if (inside.isOperatorsFault()) return faultOf(inside, thrown);
    throw thrown;
  } finally {
    watch.end();
  }
  throw new TypeError(`what its \`start\` returns has no function \`${missing}\``);
}

function search(
  inside: Inside,
  request: Request,
  elapsed: () => number,
  afterBatch: (iterations: number) => void,
): Schedule {
  if (needsBudget(request)) return spendBudget(inside, request.steps, request.budget, elapsed, afterBatch);
  while (inside.advance()) afterBatch(1);
  return ONE_PASS;
}

function resultOf(
  routesJson: string | undefined,
  schedule: Schedule,
  request: Request,
  instance: Instance,
): Found | Fault {
  if (routesJson === undefined)
    return {
      status: 'infeasible',
      cause: noneFoundCause(instance, needsBudget(request) ? undefined : 'another operator'),
    };
  if (routesJson.length > LONGEST_RESULT)
    return { status: 'infeasible', cause: 'the result is far too long' };
  return { status: 'found', routesJson, schedule };
}

function tooSlow(request: Request): Fault {
  const { iterationSeconds } = request.limits;
  const excess = needsBudget(request)
    ? `an iteration takes over ${Number((1000 * iterationSeconds).toPrecision(2))} ms`
    : `a solution takes over ${Math.round(iterationSeconds)} s`;
  return { status: 'timeout', cause: `the operator is too slow: ${excess}` };
}

function faultOf(inside: Inside, thrown: unknown): Fault {
  const cause = inside.messageOfThrown(thrown).slice(0, LONGEST_MESSAGE);
  const frames = inside.stackOfThrown(thrown).slice(0, 1000);
  const stack = [...frames.matchAll(/^(\d+):(\d+)$/gm)].map(
    ([, line, column]): Position => ({ line: Number(line), column: Number(column) }),
  );
  const status = cause === 'RangeError: Array buffer allocation failed' ? 'out-of-memory' : 'runtime-error';
  return { status, cause, stack };
}
