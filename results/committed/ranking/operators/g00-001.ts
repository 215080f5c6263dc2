// Small split-string removal aligned in space and time, ordered by a randomly weighted key.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_REMOVED = 6;
const MAX_REMOVED = 12;
const MAX_STRING = 7;
const OVERSHOOT = 2;
const SPLIT_RATE = 0.4;
const SKIP_RATE = 0.1;
const MISMATCH_SKIP_RATE = 0.75;
const DEPOT_WEIGHT = 2;
const NEAR_FIRST_SHARE = 0.25;
const WIDTH_WEIGHT = 0.6;
const NOISE = 0.6;
const TINY = 1e-12;

// The call in which each route was last cut.
let cutAt = new Int32Array(0);
let call = 0;

export function select(solution: Solution, random: Random): Selection {
  const instance = solution.instance;
  if (call++ === 0) cutAt = new Int32Array(instance.customerCount + 1);
  const selection = solution.newSelection();
  const target = random.int(MIN_REMOVED, MAX_REMOVED);
  const seed = random.int(1, instance.customerCount);
  const near = instance.neighbours(seed);
  const time = solution.serviceStart(seed);
  const margin = instance.serviceTime(seed);
  for (let i = -1; i < near.length && selection.size < target; i++) {
    const customer = i < 0 ? seed : near[i];
    const route = solution.routeOf(customer);
    if (route < 0 || cutAt[route] === call) continue;
    const fits = instance.windowOpen(customer) <= time + margin && instance.windowClose(customer) >= time - margin;
    if (i >= 0 && random.float() < (fits ? SKIP_RATE : MISMATCH_SKIP_RATE)) continue;
    cutAt[route] = call;
    const size = solution.routeSize(route);
    const length = random.int(1, Math.min(size, MAX_STRING, target - selection.size + OVERSHOOT));
    const kept = length > 1 && length < size && random.float() < SPLIT_RATE ? random.int(1, size - length) : 0;
    const span = length + kept;
    const position = solution.positionOf(customer);
    // Put the anchor in a removed part, as far as the ends of the route allow.
    const head = kept > 0 ? random.int(1, length - 1) : length;
    const slot = random.int(0, length - 1);
    const start = Math.max(0, Math.min(size - span, position - slot - (slot < head ? 0 : kept)));
    for (let k = 0; k < length; k++) {
      selection.add(solution.customerAt(route, start + k + (k < head ? 0 : kept)));
    }
  }
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  let maxDemand = TINY;
  let maxDistance = TINY;
  let maxWidth = TINY;
  for (let i = 0; i < customers.length; i++) {
    maxDemand = Math.max(maxDemand, instance.demand(customers[i]));
    maxDistance = Math.max(maxDistance, instance.distance(0, customers[i]));
    maxWidth = Math.max(maxWidth, width(instance, customers[i]));
  }
  const heavy = random.float() / maxDemand;
  const far = (DEPOT_WEIGHT * (random.float() - NEAR_FIRST_SHARE)) / maxDistance;
  const tight = (WIDTH_WEIGHT * random.float()) / maxWidth;
  return instance.sortBy(
    customers,
    (c) => NOISE * random.float() + tight * width(instance, c) - heavy * instance.demand(c) - far * instance.distance(0, c),
  );
}

function width(instance: Instance, customer: number): number {
  return instance.hasTimeWindows ? instance.windowClose(customer) - instance.windowOpen(customer) : 0;
}
