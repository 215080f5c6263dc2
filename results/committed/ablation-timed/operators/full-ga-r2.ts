// Written by the model-free grammar author, not by a language model.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_REMOVED = 10;
const MAX_REMOVED = 14;
const CENTRE_LOAD_RIVALS = 3;
const TAIL_LENGTH = 5;
const WALK_STOPS = 4;
const WALK_REACH = 20;
const INWARD_NOISE = 0.6;
const DEMAND_EMPHASIS = 8;
const TIGHT_NOISE = 0.8;

export function select(solution: Solution, random: Random): Selection {
  const selection = solution.newSelection();
  const size = random.int(MIN_REMOVED, MAX_REMOVED);
  const centre = centreOnLightRoute(solution, random);
  const draw = random.int(1, 10);
  if (draw <= 5) removeTails(solution, random, selection, centre, size);
  else walkAcrossRoutes(solution, random, selection, centre, size);
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  const draw = random.int(1, 23);
  if (draw <= 6) return inwardToSeed(customers, instance, random);
  if (draw <= 13) return sweepAcross(customers, instance, random);
  if (draw <= 22) return farAndLargeFirst(customers, instance);
  return tightWindowFirst(customers, instance, random);
}

// Favours a centre that is left out, or whose route carries little.
function centreOnLightRoute(solution: Solution, random: Random): number {
  let best = random.int(1, solution.instance.customerCount);
  for (let rival = 1; rival < CENTRE_LOAD_RIVALS; rival++) {
    const customer = random.int(1, solution.instance.customerCount);
    if (-solution.routeLoad(solution.routeOf(customer)) > -solution.routeLoad(solution.routeOf(best))) best = customer;
  }
  return best;
}

// Nearby routes from a customer towards one of their ends, so that they can swap ends.
function removeTails(solution: Solution, random: Random, selection: Selection, centre: number, size: number): void {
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
    const position = solution.positionOf(customer);
    const step = random.float() < 0.5 ? 1 : -1;
    const length = Math.min(room, TAIL_LENGTH, step > 0 ? stops - position : position + 1);
    for (let index = 0; index < length; index++) {
      selection.add(solution.customerAt(route, position + step * index));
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

// By distance from one of them, farthest first.
function inwardToSeed(customers: number[], instance: Instance, random: Random): number[] {
  const seed = customers[Math.floor(random.float() * customers.length)];
  const key = (customer: number): number => -instance.distance(seed, customer);
  return instance.sortBy(customers, (customer) => key(customer) * (1 + INWARD_NOISE * random.float()));
}

// Along a random direction.
function sweepAcross(customers: number[], instance: Instance, random: Random): number[] {
  const east = random.float() - 0.5;
  const north = random.float() - 0.5;
  const key = (customer: number): number => east * instance.x(customer) + north * instance.y(customer);
  return instance.sortBy(customers, key);
}

// By distance from the depot and demand together.
function farAndLargeFirst(customers: number[], instance: Instance): number[] {
  const perUnit = DEMAND_EMPHASIS / instance.capacity;
  const key = (customer: number): number => -instance.distance(0, customer) * (1 + perUnit * instance.demand(customer));
  return instance.sortBy(customers, key);
}

// Narrow time windows first.
function tightWindowFirst(customers: number[], instance: Instance, random: Random): number[] {
  const key = (customer: number): number => instance.windowClose(customer) - instance.windowOpen(customer);
  return instance.sortBy(customers, (customer) => key(customer) * (1 + TIGHT_NOISE * random.float()));
}

// Inlined by the compiler, unlike Array.prototype.includes.
function contains(routes: number[], route: number): boolean {
  for (let index = 0; index < routes.length; index++) if (routes[index] === route) return true;
  return false;
}
