import type { Routes } from '../../../problems/instance.js';
import type { Steppable } from '../../budget.js';
import { createRandom } from '../../random.js';
import type { Operator, Random } from '../api.js';
import { planCooling } from './annealing.js';
import { createInstanceView } from './instance-view.js';
import { createMeter } from './meter.js';
import { type PreparedInstance, underSettings } from './prepare.js';
import { createRemoval } from './removal.js';
import { withReplicas } from './replicas.js';
import { createCustomerSet } from './selection.js';
import { type EngineSettings, usesReplicas } from './settings.js';
import { createSolutionView } from './solution-view.js';
import { createWasm, HAS_BEST, type Wasm } from './wasm.js';

export interface Search extends Steppable {
  /** The best solution so far; undefined while none is feasible. */
  routes(): Routes | undefined;
}

/**
 * The large neighbourhood search of the paper's Algorithm 1. `loadOperator` is called last, when
 * everything has been copied out of `shared`, so that a sandbox can close its doors there.
 */
export function createSearch(
  shared: PreparedInstance,
  loadOperator: (random: Random) => Operator,
  seed: number,
  settings: EngineSettings,
  isMetered = false,
): Search {
  const prepared = underSettings(shared, settings);
  const { customerCount } = prepared.instance;
  const { makesExchanges } = prepared;
  const cooling = planCooling(prepared, settings);
  const wasm = createWasm(prepared, seed, settings);
  const chosen = createCustomerSet(customerCount);
  const accepted = createSolutionView(createInstanceView(prepared, wasm), wasm, chosen);
  const views = { solution: accepted, instance: accepted.instance, random: createRandom(seed) };
  const meter = isMetered ? createMeter(views, wasm, makesExchanges) : undefined;
  const { solution, instance, random } = meter?.views ?? views;
  const { selected, ordered } = createRemoval(customerCount, wasm, chosen);
  const { setStage, reinsert } = wasm;
  const { select, order } = loadOperator(random);

  const iterate = (): void => {
    const customers = selected(select(solution, random));
    const count = ordered(order(customers, instance, random));
    meter?.chargeRemoval(count);
    reinsert(count);
  };
  const anneal = (point: number, iterations: number): void => {
    const { temperature, overloadedShare, faultyShare, withinFleet, prizeFactor } = cooling(point);
    setStage(temperature, overloadedShare, faultyShare, withinFleet, prizeFactor);
    if (meter) meter.spend(iterations, iterate);
    else for (let iteration = 0; iteration < iterations; iteration++) iterate();
  };
  const run = usesReplicas(settings) ? withReplicas(anneal, accepted, wasm, makesExchanges) : anneal;
  return { run, routes: () => bestRoutes(wasm) };
}

function bestRoutes({ ints: { counts, bestRouteOf, bestPositionOf } }: Wasm): Routes | undefined {
  if (!counts[HAS_BEST]) return undefined;
  const routes: Routes = [];
  for (let customer = 1; customer < bestRouteOf.length; customer++) {
    const route = bestRouteOf[customer];
    if (route < 0) continue;
    routes[route] ??= [];
    routes[route][bestPositionOf[customer]] = customer;
  }
  return routes;
}
