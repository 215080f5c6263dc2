// Removes short, time-compatible strings around a high-detour seed and reinserts mostly far customers first.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_REMOVED = 7;
const MAX_REMOVED = 14;
const SEED_SAMPLE = 2;
const MAX_STRING = 7;
const SPLIT_RATE = 0.35;
const MAX_KEPT = 5;
const SKIP_RATE = 0.1;
const TIME_TOLERANCE = 0.15; // share of the day
const FAR_NOISE = 0.3;
const DEMAND_NOISE = 1;
// Cumulative shares of the insertion orders; the rest is random.
const FAR_UNTIL = 0.45;
const DEMAND_UNTIL = 0.7;
const TIME_UNTIL = 0.82;

let visited = new Float64Array(0);
let stamp = 0;

// Removes `length` customers around `customer`, sometimes keeping a stretch between them.
function cut(solution: Solution, random: Random, selection: Selection, customer: number, length: number): void {
  const route = solution.routeOf(customer);
  const size = solution.routeSize(route);
  const position = solution.positionOf(customer);
  const count = Math.min(length, size);
  const kept = count > 1 && random.float() < SPLIT_RATE ? Math.min(size - count, random.int(1, MAX_KEPT)) : 0;
  const span = count + kept;
  const first = random.int(Math.max(0, position - span + 1), Math.min(position, size - span));
  const split = kept > 0 ? random.int(1, count - 1) : count;
  for (let i = 0; i < count; i++) {
    selection.add(solution.customerAt(route, first + i + (i < split ? 0 : kept)));
  }
  visited[route] = stamp;
}

export function select(solution: Solution, random: Random): Selection {
  const instance = solution.instance;
  const selection = solution.newSelection();
  if (stamp++ === 0) visited = new Float64Array(instance.customerCount + 1);
  let seed = random.int(1, instance.customerCount);
  for (let i = 1; i < SEED_SAMPLE; i++) {
    const other = random.int(1, instance.customerCount);
    if (solution.detour(other) > solution.detour(seed)) seed = other;
  }
  const target = random.int(MIN_REMOVED, MAX_REMOVED);
  const longest = random.int(3, MAX_STRING);
  const tolerance = instance.windowClose(0) * TIME_TOLERANCE * random.float();
  const earliest = instance.windowOpen(seed) - tolerance;
  const latest = instance.windowClose(seed) + tolerance;
  const near = instance.neighbours(seed);
  cut(solution, random, selection, seed, random.int(1, longest));
  for (let i = 0; i < near.length && selection.size < target; i++) {
    const customer = near[i];
    if (visited[solution.routeOf(customer)] === stamp) continue;
    const time = solution.serviceStart(customer);
    if (time < earliest || time > latest || random.float() < SKIP_RATE) continue;
    cut(solution, random, selection, customer, Math.min(random.int(1, longest), target - selection.size + 1));
  }
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  const mode = random.float();
  if (mode < FAR_UNTIL) return instance.sortBy(customers, (c) => -instance.distance(0, c) * (1 + FAR_NOISE * random.float()));
  if (mode < DEMAND_UNTIL) return instance.sortBy(customers, (c) => -instance.demand(c) * (1 + DEMAND_NOISE * random.float()));
  if (mode > TIME_UNTIL) return random.shuffle(customers);
  const direction = random.float() - 0.5;
  return instance.sortBy(customers, (c) => direction * instance.windowOpen(c));
}
