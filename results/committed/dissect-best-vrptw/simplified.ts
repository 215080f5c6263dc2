// Origin: model-written, candidate g06-009 of run vrptw-r1 in results/committed/model-written. `selectForPrizes` is added here.
// Chosen on validation instances in results/committed/choice-of-best.
// Removes time-compatible strings or route ends around a seed, and reinserts them by a randomly drawn rule.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_REMOVED = 6;
const MAX_REMOVED = 16;
const SIZE_BONUS = 4; // the largest size is the seed route's length plus this
const MAX_STRING = 6;
const MAX_END = 10;
const END_RATE = 0.2; // calls that remove heads or tails
const SPLIT_RATE = 0.5; // strings that keep a middle part
const MAX_KEPT = 5;
const TIME_SKIP = 0.75; // chance to pass over a neighbour with a disjoint window
const BLINK = 0.1; // chance to pass over any other neighbour
const RANDOM_UNTIL = 0.15; // cumulative shares of the order rules
const DEMAND_UNTIL = 0.48;
const FAR_UNTIL = 0.9;
const DEMAND_NOISE = 0.5;
const FAR_NOISE = 0.5;
const OFFER_REACH = 20;
const EMPTY_RATE = 0.12;
const MAX_EMPTIED = 30;

// The call in which each route was last cut.
let cutIn = new Int32Array(0);
let call = 0;

/** With prizes too, a left-out customer comes back only if it is selected, and a route closes only if all of it is. */
function selectForPrizes(solution: Solution, random: Random, selection: Selection, centre: number): void {
  const route = solution.routeOf(centre);
  const emptied = random.float() < EMPTY_RATE ? Math.min(solution.routeSize(route), MAX_EMPTIED) : 0;
  for (let i = 0; i < emptied; i++) selection.add(solution.customerAt(route, i));
  const near = solution.instance.neighbours(centre);
  const reach = Math.min(near.length, random.int(0, OFFER_REACH));
  selection.add(centre);
  for (let i = 0; i < reach; i++) if (solution.routeOf(near[i]) < 0) selection.add(near[i]);
}

export function select(solution: Solution, random: Random): Selection {
  const instance = solution.instance;
  if (call++ === 0) cutIn = new Int32Array(instance.customerCount + 1);
  const selection = solution.newSelection();
  const seed = random.int(1, instance.customerCount);
  const near = instance.neighbours(seed);
  const seedSize = solution.routeSize(solution.routeOf(seed));
  const target = random.int(MIN_REMOVED, Math.min(MAX_REMOVED, Math.max(MIN_REMOVED, seedSize + SIZE_BONUS)));
  const ends = random.float() < END_RATE;
  const heads = solution.positionOf(seed) < random.float() * (seedSize - 1);
  const open = instance.windowOpen(seed);
  const close = instance.windowClose(seed);
  for (let rank = -1; rank < near.length && selection.size < target; rank++) {
    const customer = rank < 0 ? seed : near[rank];
    const route = solution.routeOf(customer);
    if (route < 0 || cutIn[route] === call) continue;
    const disjoint = instance.windowOpen(customer) > close || instance.windowClose(customer) < open;
    if (rank >= 0 && random.float() < (disjoint ? TIME_SKIP : BLINK)) continue;
    cutIn[route] = call;
    const size = solution.routeSize(route);
    const position = solution.positionOf(customer);
    const toEnd = heads ? position + 1 : size - position;
    const wholeEnd = ends && toEnd <= MAX_END;
    // An ordinary string leaves room for a second route.
    const length = wholeEnd ? toEnd : random.int(1, Math.min(size, MAX_STRING, target - 2));
    const split = !wholeEnd && length > 1 && length < size && random.float() < SPLIT_RATE;
    const kept = split ? random.int(1, Math.min(MAX_KEPT, size - length)) : 0;
    const keptFrom = split ? random.int(1, length - 1) : length;
    const span = length + kept;
    let start = heads ? 0 : position;
    if (!wholeEnd) start = random.int(Math.max(0, position - span + 1), Math.min(position, size - span));
    for (let i = 0; i < length; i++) {
      selection.add(solution.customerAt(route, start + i + (i < keptFrom ? 0 : kept)));
    }
  }
  if (instance.hasPrizes) selectForPrizes(solution, random, selection, seed);
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  const rule = random.float();
  if (rule < RANDOM_UNTIL) return random.shuffle(customers);
  if (rule < DEMAND_UNTIL)
    return instance.sortBy(customers, (c) => -instance.demand(c) * (1 + DEMAND_NOISE * random.float()));
  if (rule < FAR_UNTIL)
    return instance.sortBy(customers, (c) => -instance.distance(0, c) * (1 + FAR_NOISE * random.float()));
  return instance.sortBy(
    customers,
    (c) => (instance.windowClose(c) - instance.windowOpen(c)) * (1 + random.float()),
  );
}
