// Origin: model-written, candidate g00-014 of run cvrp-r1 in results/committed/model-written. Its table, of 16,384 entries there, is sized by the instance here.
// It was `best` in release 4a654a0.
// Cuts strings of similar length from side-by-side routes and reinserts them radially, by demand or at random.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const SEED_TRIES = 3;
const CONTACT_RANK = 4;
const MIN_SIZE = 6;
const MAX_SIZE = 14;
const LARGE_RATE = 0.06;
const LARGE_SIZE = 25;
const LARGE_ROUTES = 6;
const THREE_ROUTE_RATE = 0.7;
const LENGTH_SPREAD = 1.5;
const SPLIT_RATE = 0.45;
const SHORT_SPLIT_RATE = 0.5;
const SHORT_SPLIT = 3;
// Cumulative shares of the orders; the rest is random.
const INWARDS_UP_TO = 0.25;
const OUTWARDS_UP_TO = 0.33;
const DEMAND_UP_TO = 0.63;
const FAR_UP_TO = 0.78;

// The call in which each route was last cut.
let cutAt = new Int32Array(0);
let call = 0;
let centre = 1;

// Removes `length` customers around the anchor, sometimes keeping a run in between.
function cut(solution: Solution, random: Random, selection: Selection, anchor: number, length: number): void {
  const route = solution.routeOf(anchor);
  const size = solution.routeSize(route);
  const position = solution.positionOf(anchor);
  let kept = 0;
  let head = length;
  if (length > 1 && length < size && random.float() < SPLIT_RATE) {
    kept = random.int(
      1,
      random.float() < SHORT_SPLIT_RATE ? Math.min(SHORT_SPLIT, size - length) : size - length,
    );
    head = random.int(1, length - 1);
  }
  const span = length + kept;
  const start = random.int(Math.max(0, position - span + 1), Math.min(position, size - span));
  for (let i = 0; i < length; i++) {
    selection.add(solution.customerAt(route, start + i + (i < head ? 0 : kept)));
  }
}

export function select(solution: Solution, random: Random): Selection {
  const instance = solution.instance;
  const selection = solution.newSelection();
  if (call++ === 0) cutAt = new Int32Array(instance.customerCount + 1);
  // Prefer a seed that has another route close by.
  for (let tries = 0; tries < SEED_TRIES; tries++) {
    centre = random.int(1, instance.customerCount);
    const close = instance.neighbours(centre);
    if (
      close.length < CONTACT_RANK ||
      solution.routeOf(close[random.int(0, CONTACT_RANK - 1)]) !== solution.routeOf(centre)
    )
      break;
  }
  const large = random.float() < LARGE_RATE;
  let routes = large ? random.int(3, LARGE_ROUTES) : random.float() < THREE_ROUTE_RATE ? 3 : 2;
  const mean = (large ? LARGE_SIZE : random.int(MIN_SIZE, MAX_SIZE)) / routes;
  const near = instance.neighbours(centre);
  for (let i = -1; i < near.length && routes > 0; i++) {
    const anchor = i < 0 ? centre : near[i];
    const route = solution.routeOf(anchor);
    if (route < 0 || cutAt[route] === call) continue;
    cutAt[route] = call;
    routes--;
    const length = Math.ceil(mean * (1 + LENGTH_SPREAD * (random.float() - 0.5)));
    cut(solution, random, selection, anchor, Math.min(length, solution.routeSize(route)));
  }
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  const draw = random.float();
  if (draw < OUTWARDS_UP_TO) {
    const sign = draw < INWARDS_UP_TO ? -1 : 1;
    return instance.sortBy(customers, (c) => sign * instance.distance(centre, c) * (2 + random.float()));
  }
  if (draw < DEMAND_UP_TO)
    return instance.sortBy(customers, (c) => -instance.demand(c) * (1 + random.float()));
  if (draw < FAR_UP_TO) return instance.sortBy(customers, (c) => -instance.distance(0, c));
  return random.shuffle(customers);
}
