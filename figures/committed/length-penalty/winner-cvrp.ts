// Written by the model-free grammar author, not by a language model.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_REMOVED = 7;
const MAX_REMOVED = 24;
const TAIL_LENGTH = 8;
const LARGE_NOISE = 0.3;
const FAR_NOISE = 0.3;

export function select(solution: Solution, random: Random): Selection {
  const selection = solution.newSelection();
  const size = random.int(MIN_REMOVED, MAX_REMOVED);
  const centre = random.int(1, solution.instance.customerCount);
  removeTails(solution, random, selection, centre, size);
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  const draw = random.int(1, 15);
  if (draw <= 9) return lastRemovedFirst(customers);
  if (draw <= 10) return largeDemandFirst(customers, instance, random);
  return farFirst(customers, instance, random);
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

// Against the order of removal.
function lastRemovedFirst(customers: number[]): number[] {
  return customers.reverse();
}

// Large demands first, while there is room for them.
function largeDemandFirst(customers: number[], instance: Instance, random: Random): number[] {
  const key = (customer: number): number => -instance.demand(customer);
  return instance.sortBy(customers, (customer) => key(customer) * (1 + LARGE_NOISE * random.float()));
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
