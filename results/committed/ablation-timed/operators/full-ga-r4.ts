// Written by the model-free grammar author, not by a language model.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_REMOVED = 9;
const MAX_REMOVED = 15;
const CENTRE_DETOUR_RIVALS = 4;
const TAIL_LENGTH = 14;
const DEMAND_REACH = 32;
const DEMAND_RIVALS = 4;
const OUTWARD_NOISE = 0.1;
const INWARD_NOISE = 0.9;

export function select(solution: Solution, random: Random): Selection {
  const selection = solution.newSelection();
  const size = random.int(MIN_REMOVED, MAX_REMOVED);
  const centre = centreOnDetour(solution, random);
  const draw = random.int(1, 14);
  if (draw <= 5) removeTails(solution, random, selection, centre, size);
  else if (draw <= 8) removeSimilarDemands(solution, random, selection, centre, size);
  else removeOneString(solution, selection, centre, size);
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  const draw = random.int(1, 5);
  if (draw <= 3) return outwardFromSeed(customers, instance, random);
  return inwardToSeed(customers, instance, random);
}

// Favours a centre that costs a long detour.
function centreOnDetour(solution: Solution, random: Random): number {
  let best = random.int(1, solution.instance.customerCount);
  for (let rival = 1; rival < CENTRE_DETOUR_RIVALS; rival++) {
    const customer = random.int(1, solution.instance.customerCount);
    if (solution.detour(customer) > solution.detour(best)) best = customer;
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

// Customers near the centre with a demand like its own, which can trade places.
function removeSimilarDemands(solution: Solution, random: Random, selection: Selection, centre: number, size: number): void {
  const neighbours = solution.instance.neighbours(centre);
  const reach = Math.min(DEMAND_REACH, neighbours.length);
  selection.add(centre);
  for (let tries = 0; tries < 2 * size && selection.size < size && reach > 0; tries++) {
    let best = 0;
    let bestScore = -Infinity;
    for (let rival = 0; rival < DEMAND_RIVALS; rival++) {
      const customer = neighbours[random.int(0, reach - 1)];
      const score = -Math.abs(solution.instance.demand(customer) - solution.instance.demand(centre));
      if (score <= bestScore || selection.has(customer)) continue;
      best = customer;
      bestScore = score;
    }
    selection.add(best);
  }
}

// Consecutive customers of the centre's route alone.
function removeOneString(solution: Solution, selection: Selection, centre: number, size: number): void {
  selection.add(centre);
  let stop = solution.next(centre);
  while (selection.size < size && selection.add(stop)) stop = solution.next(stop);
}

// By distance from one of them, nearest first.
function outwardFromSeed(customers: number[], instance: Instance, random: Random): number[] {
  const seed = customers[Math.floor(random.float() * customers.length)];
  const key = (customer: number): number => instance.distance(seed, customer);
  return instance.sortBy(customers, (customer) => key(customer) * (1 + OUTWARD_NOISE * random.float()));
}

// By distance from one of them, farthest first.
function inwardToSeed(customers: number[], instance: Instance, random: Random): number[] {
  const seed = customers[Math.floor(random.float() * customers.length)];
  const key = (customer: number): number => -instance.distance(seed, customer);
  return instance.sortBy(customers, (customer) => key(customer) * (1 + INWARD_NOISE * random.float()));
}

// Inlined by the compiler, unlike Array.prototype.includes.
function contains(routes: number[], route: number): boolean {
  for (let index = 0; index < routes.length; index++) if (routes[index] === route) return true;
  return false;
}
