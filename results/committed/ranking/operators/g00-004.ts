// Walks across neighbouring, time-compatible routes removing strings; reinserts mostly by noisy demand.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_REMOVED = 8;
const MAX_REMOVED = 20;
const SIZE_PER_STOP = 0.7;
const MAX_STRING = 12;
const MAX_STRING_SHARE = 0.75;
const SPLIT_RATE = 0.4;
const RETURN_RATE = 0.4;
const JUMP_IF_FITS = 0.8;
const JUMP_OTHERWISE = 0.3;
const DEMAND_NOISE = 0.8;
const DISTANCE_NOISE = 0.3;
// Cumulative shares of the insertion orders.
const BY_DEMAND = 0.52;
const BY_DISTANCE = 0.76;
const BY_DEADLINE = 0.84;

// The call in which each route was last visited.
let visited: Int32Array | undefined;
let stamp = 0;

/** A near customer on an unvisited route, or 0 if none is found. */
function jump(solution: Solution, random: Random, from: number): number {
  const instance = solution.instance;
  const near = instance.neighbours(from);
  const time = solution.serviceStart(from);
  for (let i = 0; i < near.length; i++) {
    const other = near[i];
    if (visited![solution.routeOf(other)] === stamp) continue;
    const fits = instance.windowOpen(other) <= time && time <= instance.windowClose(other);
    if (random.float() < (fits ? JUMP_IF_FITS : JUMP_OTHERWISE)) return other;
  }
  return 0;
}

export function select(solution: Solution, random: Random): Selection {
  visited ??= new Int32Array(solution.instance.customerCount + 1);
  stamp++;
  const selection = solution.newSelection();
  const seed = random.int(1, solution.instance.customerCount);
  const extra = Math.floor(SIZE_PER_STOP * solution.routeSize(solution.routeOf(seed)));
  const target = random.int(MIN_REMOVED, Math.min(MAX_REMOVED, MIN_REMOVED + extra));
  const longest = Math.min(MAX_STRING, Math.floor(target * MAX_STRING_SHARE));
  let current = seed;
  for (let step = 0; step < target && current > 0; step++) {
    const route = solution.routeOf(current);
    const size = solution.routeSize(route);
    if (size === 0) break;
    visited[route] = stamp;
    const position = solution.positionOf(current);
    const length = random.int(1, Math.min(size, longest));
    const kept = length > 1 && random.float() < SPLIT_RATE ? random.int(0, size - length) : 0;
    const span = length + kept;
    const start = random.int(Math.max(0, position - span + 1), Math.min(position, size - span));
    const cut = kept > 0 ? random.int(1, length - 1) : length;
    for (let i = 0; i < length; i++) {
      selection.add(solution.customerAt(route, start + i + (i < cut ? 0 : kept)));
    }
    if (selection.size >= target) break;
    const exit = selection.at(selection.size - random.int(1, length));
    current = jump(solution, random, random.float() < RETURN_RATE ? seed : exit);
  }
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  const mode = random.float();
  if (mode < BY_DEMAND) return instance.sortBy(customers, (c) => -instance.demand(c) * (1 + DEMAND_NOISE * random.float()));
  if (mode < BY_DISTANCE) return instance.sortBy(customers, (c) => -instance.distance(0, c) * (1 + DISTANCE_NOISE * random.float()));
  if (mode < BY_DEADLINE) return instance.sortBy(customers, (c) => instance.windowClose(c));
  return random.shuffle(customers);
}
