// Removes time-aligned strings around a centre that may move to a string's end, and reinserts by a mix of window and load rules.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_REMOVED = 9;
const MAX_REMOVED = 16;
const MAX_STRING = 8;
const TENSE_RATE = 0.3;
const ALIGN_RATE = 0.5;
const TIME_MARGIN = 2; // in service times
const SKIP_RATE = 0.1;
const SPLIT_RATE = 0.35;
const SPLIT_GROWTH = 0.7;
const MOVE_RATE = 0.25;
// Cumulative shares of the insertion orders; the rest goes to tight windows first.
const ORDER_RANDOM = 0.22;
const ORDER_DEMAND = 0.48;
const ORDER_FAR = 0.68;
const ORDER_FORWARD = 0.78;
const ORDER_BACKWARD = 0.88;

// For each route, the number of the last call that cut it.
let cutAt: Int32Array;
let stamp = 0;

// Zero where the vehicle waits or arrives at the last moment.
function slack(solution: Solution, customer: number): number {
  const start = solution.serviceStart(customer);
  return Math.min(start - solution.instance.windowOpen(customer), solution.instance.windowClose(customer) - start);
}

export function select(solution: Solution, random: Random): Selection {
  const instance = solution.instance;
  if (stamp++ === 0) cutAt = new Int32Array(instance.customerCount + 1);
  const selection = solution.newSelection();
  let centre = random.int(1, instance.customerCount);
  const rival = random.int(1, instance.customerCount);
  if (random.float() < TENSE_RATE && slack(solution, rival) < slack(solution, centre)) centre = rival;
  const target = random.int(MIN_REMOVED, MAX_REMOVED);
  const margin = random.float() < ALIGN_RATE ? TIME_MARGIN * instance.serviceTime(centre) : Infinity;
  let near = instance.neighbours(centre);
  // The scan restarts only after a cut, and every cut grows the selection, so the loop ends.
  for (let rank = -1; rank < near.length && selection.size < target; rank++) {
    const customer = rank < 0 ? centre : near[rank];
    const route = solution.routeOf(customer);
    if (route < 0 || cutAt[route] === stamp) continue;
    const start = solution.serviceStart(customer);
    if (rank >= 0 && (start < instance.windowOpen(centre) - margin || start > instance.windowClose(centre) + margin || random.float() < SKIP_RATE)) continue;
    cutAt[route] = stamp;
    const size = solution.routeSize(route);
    const length = random.int(1, Math.min(size, MAX_STRING, target - selection.size + 1));
    // A split string keeps a run of customers in its middle.
    let kept = 0;
    if (length > 1 && random.float() < SPLIT_RATE) {
      while (length + kept < size && (kept === 0 || random.float() < SPLIT_GROWTH)) kept++;
    }
    const span = length + kept;
    const position = solution.positionOf(customer);
    const first = random.int(Math.max(0, position - span + 1), Math.min(position, size - span));
    const split = kept > 0 ? random.int(1, length - 1) : length;
    for (let i = 0; i < length; i++) {
      selection.add(solution.customerAt(route, first + (i < split ? i : i + kept)));
    }
    // Go on from one end of this string, in both space and time.
    if (random.float() < MOVE_RATE) {
      centre = solution.customerAt(route, first + random.int(0, 1) * (span - 1));
      near = instance.neighbours(centre);
      rank = -1;
    }
  }
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  const rule = random.float();
  if (rule < ORDER_RANDOM) return random.shuffle(customers);
  if (rule < ORDER_DEMAND) return instance.sortBy(customers, (c) => -instance.demand(c) * (0.7 + random.float()));
  if (rule < ORDER_FAR) return instance.sortBy(customers, (c) => -instance.distance(0, c) * (4 + random.float()));
  if (rule < ORDER_FORWARD) return instance.sortBy(customers, (c) => instance.windowClose(c));
  if (rule < ORDER_BACKWARD) return instance.sortBy(customers, (c) => -instance.windowOpen(c));
  return instance.sortBy(customers, (c) => (instance.windowClose(c) - instance.windowOpen(c)) * (1 + random.float()));
}
