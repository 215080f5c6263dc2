// Small split-string removal along a space-time neighbour table, ordered by a randomly weighted key.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_REMOVED = 6;
const MAX_REMOVED = 12;
const MAX_STRING = 7;
const OVERSHOOT = 2;
const SPLIT_RATE = 0.4;
const SKIP_RATE = 0.1;
const MISMATCH_SKIP_RATE = 0.6;
const TIME_WEIGHT = 0.4;
const DEPOT_WEIGHT = 2;
const NEAR_FIRST_SHARE = 0.25;
const WIDTH_WEIGHT = 0.6;
const NOISE = 0.6;
const TINY = 1e-12;

// Each customer, followed by its neighbours ranked in space and time.
const suited: number[][] = [[]];
const width: number[] = [0];
// The call in which each route was last cut.
let cutAt: Int32Array;
let call = 0;

function buildTables(instance: Instance): void {
  cutAt = new Int32Array(instance.customerCount + 1);
  const middle = (c: number): number => (instance.hasTimeWindows ? (instance.windowOpen(c) + instance.windowClose(c)) / 2 : 0);
  for (let c = 1; c <= instance.customerCount; c++) {
    const near = Array.from(instance.neighbours(c));
    const space = near.reduce((sum, n) => sum + instance.distance(c, n), 0);
    const time = near.reduce((sum, n) => sum + Math.abs(middle(c) - middle(n)), 0);
    const weight = (TIME_WEIGHT * space) / (time || 1);
    instance.sortBy(near, (n) => instance.distance(c, n) + weight * Math.abs(middle(c) - middle(n)));
    suited[c] = [c].concat(near);
    width[c] = instance.hasTimeWindows ? instance.windowClose(c) - instance.windowOpen(c) : 0;
  }
}

export function select(solution: Solution, random: Random): Selection {
  const instance = solution.instance;
  if (call++ === 0) buildTables(instance);
  const selection = solution.newSelection();
  const target = random.int(MIN_REMOVED, MAX_REMOVED);
  const seed = random.int(1, instance.customerCount);
  const near = suited[seed];
  const time = solution.serviceStart(seed);
  const margin = instance.serviceTime(seed);
  for (let i = 0; i < near.length && selection.size < target; i++) {
    const customer = near[i];
    const route = solution.routeOf(customer);
    if (route < 0 || cutAt[route] === call) continue;
    const fits = instance.windowOpen(customer) <= time + margin && instance.windowClose(customer) >= time - margin;
    if (i > 0 && random.float() < (fits ? SKIP_RATE : MISMATCH_SKIP_RATE)) continue;
    cutAt[route] = call;
    const size = solution.routeSize(route);
    const length = random.int(1, Math.min(size, MAX_STRING, target - selection.size + OVERSHOOT));
    const kept = length > 1 && length < size && random.float() < SPLIT_RATE ? random.int(1, size - length) : 0;
    // Put the anchor in a removed part, as far as the ends of the route allow.
    const head = kept > 0 ? random.int(1, length - 1) : length;
    const slot = random.int(0, length - 1);
    const start = Math.max(0, Math.min(size - length - kept, solution.positionOf(customer) - slot - (slot < head ? 0 : kept)));
    for (let k = 0; k < length; k++) {
      selection.add(solution.customerAt(route, start + k + (k < head ? 0 : kept)));
    }
  }
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  if (call === 0) return customers;
  let maxDemand = TINY;
  let maxDistance = TINY;
  let maxWidth = TINY;
  for (let i = 0; i < customers.length; i++) {
    maxDemand = Math.max(maxDemand, instance.demand(customers[i]));
    maxDistance = Math.max(maxDistance, instance.distance(0, customers[i]));
    maxWidth = Math.max(maxWidth, width[customers[i]]);
  }
  const heavy = random.float() / maxDemand;
  const far = (DEPOT_WEIGHT * (random.float() - NEAR_FIRST_SHARE)) / maxDistance;
  const tight = (WIDTH_WEIGHT * random.float()) / maxWidth;
  return instance.sortBy(customers, (c) => NOISE * random.float() + tight * width[c] - heavy * instance.demand(c) - far * instance.distance(0, c));
}
