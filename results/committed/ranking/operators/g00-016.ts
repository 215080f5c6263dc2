// Removes time-compatible strings around a seed or along its depot corridor; inserts hard customers first.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_REMOVED = 10;
const MAX_REMOVED = 20;
const MAX_STRING = 10;
const CORRIDOR_RATE = 0.2;
const CORRIDOR_COSINE = 0.7;
const TIME_SKIP_RATE = 0.75;
const SPLIT_RATE = 0.4;
const SWEEP_RATE = 0.2;
const WINDOW_WEIGHT = 1.5;
const DISTANCE_WEIGHT = 3;
const ORDER_NOISE = 1;

// The routes cut in this call.
const cutRoutes = new Int32Array(MAX_REMOVED);

export function select(solution: Solution, random: Random): Selection {
  const instance = solution.instance;
  const selection = solution.newSelection();
  const seed = random.int(1, instance.customerCount);
  const near = instance.neighbours(seed);
  const target = random.int(MIN_REMOVED, MAX_REMOVED);
  const cosine = random.float() < CORRIDOR_RATE ? CORRIDOR_COSINE : 0;
  const radius = instance.distance(0, seed);
  const open = instance.windowOpen(seed);
  const close = instance.windowClose(seed);
  let cuts = 0;
  for (let rank = -1; rank < near.length && selection.size < target; rank++) {
    const c = rank < 0 ? seed : near[rank];
    const route = solution.routeOf(c);
    let seen = 0;
    while (seen < cuts && cutRoutes[seen] !== route) seen++;
    if (seen < cuts) continue;
    if (cosine > 0 && Math.abs(instance.distance(0, c) - radius) < cosine * instance.distance(seed, c)) continue;
    const apart = instance.windowOpen(c) > close || instance.windowClose(c) < open;
    if (apart && random.float() < TIME_SKIP_RATE) continue;
    cutRoutes[cuts++] = route;
    const size = solution.routeSize(route);
    if (size === 0) continue;
    // The string spans c; a split string keeps a block in its middle.
    const length = random.int(1, Math.min(size, MAX_STRING, target - selection.size + 1));
    const kept = length > 1 && length < size && random.float() < SPLIT_RATE ? random.int(1, size - length) : 0;
    const head = kept > 0 ? random.int(1, length - 1) : length;
    const span = length + kept;
    const position = solution.positionOf(c);
    const start = random.int(Math.max(0, position - span + 1), Math.min(position, size - span));
    for (let k = 0; k < length; k++) {
      selection.add(solution.customerAt(route, start + k + (k < head ? 0 : kept)));
    }
  }
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  if (instance.hasTimeWindows && random.float() < SWEEP_RATE) {
    const sign = random.float() < 0.5 ? 1 : -1;
    return instance.sortBy(customers, (c) => sign * (instance.windowOpen(c) + instance.windowClose(c)));
  }
  // Each feature is measured against its mean among the removed customers.
  let widths = 1e-9;
  let distances = 1e-9;
  let demands = 1e-9;
  for (let i = 0; i < customers.length; i++) {
    const c = customers[i];
    widths += instance.windowClose(c) - instance.windowOpen(c);
    distances += instance.distance(0, c);
    demands += instance.demand(c);
  }
  const narrow = (WINDOW_WEIGHT * random.float()) / widths;
  const far = (DISTANCE_WEIGHT * random.float()) / distances;
  const heavy = random.float() / demands;
  const noise = ORDER_NOISE / customers.length;
  return instance.sortBy(customers, (c) => {
    const slack = narrow > 0 ? narrow * (instance.windowClose(c) - instance.windowOpen(c)) : 0;
    return slack - far * instance.distance(0, c) - heavy * instance.demand(c) + noise * random.float();
  });
}
