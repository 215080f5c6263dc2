// Runs in each job's own context, before the task's runner and any operator code.
import type { Instance } from '../../problems/instance.js';
import { createInstanceView } from '../../tasks/instance-view.js';
import { createRandom } from '../../tasks/random.js';
import { RouteBuilder } from '../../tasks/route-builder.js';
import type { Runner, Search } from '../../tasks/runner.js';
import type { Instance as InstanceView, Random } from '../../tasks/shared-api.js';
import type { TaskSettings } from '../../tasks/task.js';
import { lockDown } from './lockdown.js';

type Exports = Record<string, unknown>;

/** It belongs to the host, so neither it nor any object in it may reach the operator. */
export interface Start {
  readonly runner: Runner<Exports, unknown>;
  readonly runModule: () => Exports | undefined;
  readonly entryPoints: readonly string[];
  readonly instance: Instance;
  /** Given for an instance with a matrix. */
  readonly closedFrom?: number;
  readonly prepared: unknown;
  readonly seed: number;
  readonly settings: TaskSettings;
  readonly isMetered: boolean;
  readonly keepStacks: boolean;
}

// Taken before an operator can replace them.
const { stringify } = JSON;
const toText = String;

let search: Search;
let operatorHasRun = false;

export function start(job: Start): void {
  const { runner, runModule, instance, closedFrom, prepared, seed, keepStacks } = job;
  if (typeof runner.start !== 'function') throw new TypeError('it exports no function `start`');
  const entryPoints = [...job.entryPoints];
  const random = createRandom(seed);
  let view: InstanceView | undefined;
  // On demand, since a runner that prepares its own data would copy a large matrix for nothing.
  const viewOfInstance = (): InstanceView => (view ??= createInstanceView(instance));

  function loadOperator(drawFrom: Random = random): Exports {
    if (!operatorHasRun) lockDown(drawFrom, keepStacks);
    operatorHasRun = true;
    const exported = runModule() ?? {};
    const operator: Exports = {};
    for (const name of entryPoints) {
      operator[name] = exported[name];
      if (typeof operator[name] !== 'function')
        throw new TypeError(`the operator exports no function \`${name}\``);
    }
    return operator;
  }

  search = runner.start({
    get instance() {
      return viewOfInstance();
    },
    prepared,
    seed,
    random,
    settings: { ...job.settings },
    isMetered: job.isMetered,
    newRouteBuilder: () =>
      new RouteBuilder(viewOfInstance(), closedFrom === undefined ? undefined : { closedFrom }),
    loadOperator,
  });
}

/** The method that the runner's search should have, and lacks. */
export function missingMethod(hasBudget: boolean): string | undefined {
  if (typeof search?.routes !== 'function') return 'routes';
  return hasBudget && typeof search.run !== 'function' ? 'run' : undefined;
}

export function run(step: number, iterations: number): void {
  search.run?.(step, iterations);
}

export function advance(): boolean {
  return !!search.advance?.();
}

/** Undefined if no solution was found. */
export function routesJson(): string | undefined {
  return stringify(search.routes());
}

export function isOperatorsFault(): boolean {
  return operatorHasRun;
}

// A thrown value is read here because its getters are operator code, which must never be called from the host.
export function messageOfThrown(thrown: unknown): string {
  try {
    return toText(thrown);
  } catch {
    return 'the operator threw a value that has no text';
  }
}

export function stackOfThrown(thrown: unknown): string {
  try {
    return toText((thrown as Error).stack);
  } catch {
    return '';
  }
}
