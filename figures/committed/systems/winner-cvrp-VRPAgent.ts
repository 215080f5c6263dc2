// Written by the model-free grammar author, not by a language model.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_REMOVED = 9;
const MAX_REMOVED = 19;
const TAIL_LENGTH = 13;
const DETOUR_REACH = 40;
const DETOUR_RIVALS = 2;

export function select(solution: Solution, random: Random): Selection {
  const selection = solution.newSelection();
  const size = random.int(MIN_REMOVED, MAX_REMOVED);
  const centre = random.int(1, solution.instance.customerCount);
  const draw = random.int(1, 16);
  if (draw <= 7) removeTails(solution, random, selection, centre, size);
  else if (draw <= 11) removeWorstDetours(solution, random, selection, centre, size);
  else removeOneString(solution, selection, centre, size);
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  return sweepAcross(customers, instance, random);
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

// Consecutive customers of the centre's route alone.
function removeOneString(solution: Solution, selection: Selection, centre: number, size: number): void {
  selection.add(centre);
  let stop = solution.next(centre);
  while (selection.size < size && selection.add(stop)) stop = solution.next(stop);
}

// Along a random direction.
function sweepAcross(customers: number[], instance: Instance, random: Random): number[] {
  const east = random.float() - 0.5;
  const north = random.float() - 0.5;
  const key = (customer: number): number => east * instance.x(customer) + north * instance.y(customer);
  return instance.sortBy(customers, key);
}

// Inlined by the compiler, unlike Array.prototype.includes.
function contains(routes: number[], route: number): boolean {
  for (let index = 0; index < routes.length; index++) if (routes[index] === route) return true;
  return false;
}
