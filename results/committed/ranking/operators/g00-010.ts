// Removes time-compatible strings in one or two patches on the same route, and reinserts by a randomly drawn rule.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_REMOVED = 10;
const MAX_REMOVED = 16;
const TWO_PATCH_RATE = 0.5;
const FIRST_PATCH_SHARE = 0.55;
const SHORT_STRING = 4;
const LONG_STRING = 8;
const SKIP_RATE = 0.1;
const TIME_SLACK = 1.2;
const RANDOM_UNTIL = 0.25;
const DEMAND_UNTIL = 0.55;
const FAR_UNTIL = 0.8;
const NARROW_UNTIL = 0.88;
const DEMAND_NOISE = 0.7;
const FAR_NOISE = 0.25;

let cutIn = new Int32Array(0);
let stamp = 0;

// Cuts one string from each suitable route near the centre, until the selection has `target` customers.
function patch(solution: Solution, random: Random, selection: Selection, centre: number, target: number, longest: number): void {
  const instance = solution.instance;
  const near = instance.neighbours(centre);
  const open = instance.windowOpen(centre);
  const close = instance.windowClose(centre);
  const slack = (close - open + instance.serviceTime(centre)) * TIME_SLACK * random.float();
  stamp++;
  for (let i = -1; i < near.length && selection.size < target; i++) {
    const customer = i < 0 ? centre : near[i];
    const route = solution.routeOf(customer);
    if (cutIn[route + 1] === stamp) continue;
    const time = solution.serviceStart(customer);
    if (i >= 0 && (time < open - slack || time > close + slack || random.float() < SKIP_RATE)) continue;
    cutIn[route + 1] = stamp;
    selection.add(customer);
    if (route < 0) continue;
    const size = solution.routeSize(route);
    const length = random.int(1, Math.min(size, longest, target - selection.size + 2));
    const position = solution.positionOf(customer);
    const start = Math.max(0, Math.min(size - length, position - random.int(0, length - 1)));
    for (let k = 0; k < length; k++) selection.add(solution.customerAt(route, start + k));
  }
}

export function select(solution: Solution, random: Random): Selection {
  const count = solution.instance.customerCount;
  if (cutIn.length < count + 2) cutIn = new Int32Array(count + 2);
  const selection = solution.newSelection();
  const target = random.int(MIN_REMOVED, MAX_REMOVED);
  const seed = random.int(1, count);
  const route = solution.routeOf(seed);
  const size = solution.routeSize(route);
  if (size > 2 && random.float() < TWO_PATCH_RATE) {
    const other = solution.customerAt(route, (solution.positionOf(seed) + random.int(2, size - 1)) % size);
    patch(solution, random, selection, seed, Math.floor(target * FIRST_PATCH_SHARE), SHORT_STRING);
    patch(solution, random, selection, other, target, SHORT_STRING);
  } else {
    patch(solution, random, selection, seed, target, LONG_STRING);
  }
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  const rule = random.float();
  if (rule < RANDOM_UNTIL) return random.shuffle(customers);
  if (rule < DEMAND_UNTIL) return instance.sortBy(customers, (c) => -instance.demand(c) * (1 + DEMAND_NOISE * random.float()));
  if (rule < FAR_UNTIL || !instance.hasTimeWindows) return instance.sortBy(customers, (c) => -instance.distance(0, c) * (1 + FAR_NOISE * random.float()));
  if (rule < NARROW_UNTIL) return instance.sortBy(customers, (c) => (instance.windowClose(c) - instance.windowOpen(c)) * (1 + random.float()));
  const direction = random.int(0, 1) * 2 - 1;
  return instance.sortBy(customers, (c) => direction * (instance.windowOpen(c) + instance.windowClose(c)));
}
