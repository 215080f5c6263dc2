// Small split-string removal along neighbours ranked by distance and window gap, ordered by a randomly weighted key.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_REMOVED = 6;
const MAX_REMOVED = 12;
const MAX_STRING = 7;
const OVERSHOOT = 2;
const SPLIT_RATE = 0.4;
const SKIP_RATE = 0.1;
const MISMATCH_SKIP_RATE = 0.75;
const GAP_WEIGHT = 1.2;
const DEPOT_WEIGHT = 2;
const NEAR_FIRST_SHARE = 0.25;
const WIDTH_WEIGHT = 0.6;
const NOISE = 0.6;
const TINY = 1e-12;

const keys = new Float64Array(MAX_REMOVED + OVERSHOOT);
// The call in which each route was last cut.
let cutAt: Int32Array;
// Three numbers a customer: depot distance, relative demand, relative window width.
let traits: Float64Array;
// One row a customer: itself, then its neighbours ranked in space and time.
let suited: Int32Array;
let stride = 0;
let call = 0;

function prepare(instance: Instance): void {
  cutAt = new Int32Array(instance.customerCount + 1);
  traits = new Float64Array(3 * cutAt.length);
  stride = instance.neighbours(1).length + 1;
  suited = new Int32Array(stride * cutAt.length);
  const stretch = GAP_WEIGHT / (instance.windowClose(0) - instance.windowOpen(0) + TINY);
  let maxDemand = TINY;
  let maxWidth = TINY;
  for (let c = 1; c < cutAt.length; c++) {
    maxDemand = Math.max(maxDemand, instance.demand(c));
    maxWidth = Math.max(maxWidth, instance.windowClose(c) - instance.windowOpen(c));
  }
  for (let c = 1; c < cutAt.length; c++) {
    const open = instance.windowOpen(c);
    const close = instance.windowClose(c);
    traits[3 * c] = instance.distance(0, c);
    traits[3 * c + 1] = instance.demand(c) / maxDemand;
    // Unbounded windows give NaN, which counts as 0.
    traits[3 * c + 2] = (close - open) / maxWidth || 0;
    const key = (n: number): number => instance.distance(c, n) * (1 + stretch * Math.max(0, instance.windowOpen(n) - close, open - instance.windowClose(n)));
    suited[stride * c] = c;
    suited.set(instance.sortBy(Array.from(instance.neighbours(c)), key), stride * c + 1);
  }
}

export function select(solution: Solution, random: Random): Selection {
  const instance = solution.instance;
  if (call++ === 0) prepare(instance);
  const selection = solution.newSelection();
  const seed = 1 + (call % instance.customerCount);
  const time = solution.serviceStart(seed);
  const margin = instance.serviceTime(seed);
  for (let i = 0, left = random.int(MIN_REMOVED, MAX_REMOVED); left > 0 && i < stride; i++) {
    const c = suited[stride * seed + i];
    const route = solution.routeOf(c);
    if (route < 0 || cutAt[route] === call) continue;
    if (i > 0 && random.float() < (instance.windowOpen(c) <= time + margin && instance.windowClose(c) >= time - margin ? SKIP_RATE : MISMATCH_SKIP_RATE)) continue;
    cutAt[route] = call;
    const size = solution.routeSize(route);
    const length = random.int(1, Math.min(size, MAX_STRING, left + OVERSHOOT));
    const kept = length > 1 && length < size && random.float() < SPLIT_RATE ? random.int(1, size - length) : 0;
    // Put the anchor in a removed part, as far as the ends of the route allow.
    const head = kept > 0 ? random.int(1, length - 1) : length;
    const slot = length > 1 ? random.int(0, length - 1) : 0;
    const start = Math.max(0, Math.min(size - length - kept, solution.positionOf(c) - slot - (slot < head ? 0 : kept)));
    for (let k = 0; k < length; k++) selection.add(solution.customerAt(route, start + k + (k < head ? 0 : kept)));
    left -= length;
  }
  return selection;
}

export function order(customers: number[], _instance: Instance, random: Random): number[] {
  let maxDistance = TINY;
  for (let i = 0; i < customers.length; i++) maxDistance = Math.max(maxDistance, traits[3 * customers[i]]);
  const heavy = random.float();
  const far = (DEPOT_WEIGHT * (random.float() - NEAR_FIRST_SHARE)) / maxDistance;
  const tight = WIDTH_WEIGHT * random.float();
  for (let i = 0; i < customers.length; i++) {
    const c = customers[i];
    const key = NOISE * random.float() - far * traits[3 * c] - heavy * traits[3 * c + 1] + tight * traits[3 * c + 2];
    let j = i;
    for (; j > 0 && keys[j - 1] > key; j--) {
      keys[j] = keys[j - 1];
      customers[j] = customers[j - 1];
    }
    keys[j] = key;
    customers[j] = c;
  }
  return customers;
}
