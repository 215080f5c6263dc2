// Simplified from best-cvrp (model-written) by vrpagent dissect. Comments may speak of parts that are gone.
// Origin: model-written, candidate g00-014 of run cvrp-r1 in results/committed/model-written. Its table, of 16,384 entries there, is sized by the instance here.
// Chosen on validation instances in results/committed/choice-of-best, and also the winner of results/committed/rediscovery.
// Cuts strings of similar length from side-by-side routes and reinserts them radially, by demand or at random.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const SEED_TRIES = 3;
const CONTACT_RANK = 4;
const MIN_SIZE = 6;
const MAX_SIZE = 14;
const SHORT_SPLIT = 3;
// Cumulative shares of the orders; the rest is random.
const DEMAND_UP_TO = 0.63;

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
  if (length > 1 && length < size) {
    kept = random.int(
      1,
      Math.min(SHORT_SPLIT, size - length),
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
  let routes = 3;
  const mean = random.int(MIN_SIZE, MAX_SIZE) / routes;
  const near = instance.neighbours(centre);
  for (let i = -1; i < near.length && routes > 0; i++) {
    const anchor = i < 0 ? centre : near[i];
    const route = solution.routeOf(anchor);
    if (route < 0 || cutAt[route] === call) continue;
    cutAt[route] = call;
    routes--;
    const length = Math.ceil(mean * 1);
    cut(solution, random, selection, anchor, Math.min(length, solution.routeSize(route)));
  }
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  const draw = random.float();
  if (draw < DEMAND_UP_TO)
    return instance.sortBy(customers, (c) => -instance.demand(c) * (1 + random.float()));
  return instance.sortBy(customers, (c) => -instance.distance(0, c));
}
