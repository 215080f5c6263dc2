// Written by the model-free grammar author, not by a language model.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_REMOVED = 2;
const MAX_REMOVED = 19;
const SPLIT_LENGTH = 10;
const SPLIT_SPARED = 13;
const WALK_STOPS = 9;
const WALK_REACH = 5;
const DETOUR_REACH = 16;
const DETOUR_RIVALS = 2;
const FAR_NOISE = 0.6;

export function select(solution: Solution, random: Random): Selection {
  const selection = solution.newSelection();
  const size = random.int(MIN_REMOVED, MAX_REMOVED);
  const centre = random.int(1, solution.instance.customerCount);
  const draw = random.int(1, 22);
  if (draw <= 7) removeSplitStrings(solution, random, selection, centre, size);
  else if (draw <= 16) walkAcrossRoutes(solution, random, selection, centre, size);
  else removeWorstDetours(solution, random, selection, centre, size);
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  return farFirst(customers, instance, random);
}

// Strings from nearby routes, each of which spares some customers in its middle.
function removeSplitStrings(solution: Solution, random: Random, selection: Selection, centre: number, size: number): void {
  const neighbours = solution.instance.neighbours(centre);
  const ruined: number[] = [];
  for (let rank = -1; rank < neighbours.length && selection.size < size; rank++) {
    const customer = rank < 0 ? centre : neighbours[rank];
    const route = solution.routeOf(customer);
    if (route < 0) selection.add(customer);
    if (route < 0 || contains(ruined, route)) continue;
    ruined.push(route);
    const stops = solution.routeSize(route);
    const room = size - selection.size;
    const length = Math.min(room, random.int(1, Math.min(stops, SPLIT_LENGTH)));
    const span = Math.min(stops, length + random.int(1, SPLIT_SPARED));
    const position = solution.positionOf(customer);
    const first = random.int(Math.max(0, position - span + 1), Math.min(position, stops - span));
    const gap = random.int(1, Math.max(1, length - 1));
    for (let index = 0; index < length; index++) {
      selection.add(solution.customerAt(route, first + index + (index < gap ? 0 : span - length)));
    }
  }
}

// A walk that follows a route for a few stops and then hops to a customer nearby.
function walkAcrossRoutes(solution: Solution, random: Random, selection: Selection, centre: number, size: number): void {
  let customer = centre;
  for (let hops = 0; hops < 2 * size && selection.size < size && customer > 0; hops++) {
    const forward = random.float() < 0.5;
    selection.add(customer);
    for (let left = random.int(0, WALK_STOPS - 1); left > 0 && selection.size < size; left--) {
      const stop = forward ? solution.next(customer) : solution.previous(customer);
      if (!selection.add(stop)) break;
      customer = stop;
    }
    const neighbours = solution.instance.neighbours(customer);
    customer = neighbours[Math.floor(random.float() * Math.min(WALK_REACH, neighbours.length))];
  }
}

// Customers near the centre that cost their routes a long detour.
function removeWorstDetours(solution: Solution, random: Random, selection: Selection, centre: number, size: number): void {
  const neighbours = solution.instance.neighbours(centre);
  const reach = Math.min(DETOUR_REACH, neighbours.length);
  selection.add(centre);
  for (let tries = 0; tries < 2 * size && selection.size < size && reach > 0; tries++) {
    let best = 0;
    let bestScore = -Infinity;
    for (let rival = 0; rival < DETOUR_RIVALS; rival++) {
      const customer = neighbours[random.int(0, reach - 1)];
      const score = solution.detour(customer);
      if (score <= bestScore || selection.has(customer)) continue;
      best = customer;
      bestScore = score;
    }
    selection.add(best);
  }
}

// Far from the depot first.
function farFirst(customers: number[], instance: Instance, random: Random): number[] {
  const key = (customer: number): number => -instance.distance(0, customer);
  return instance.sortBy(customers, (customer) => key(customer) * (1 + FAR_NOISE * random.float()));
}

// Inlined by the compiler, unlike Array.prototype.includes.
function contains(routes: number[], route: number): boolean {
  for (let index = 0; index < routes.length; index++) if (routes[index] === route) return true;
  return false;
}
