// Written by the model-free grammar author, not by a language model.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_REMOVED = 4;
const MAX_REMOVED = 16;
const SPLIT_LENGTH = 10;
const SPLIT_SPARED = 7;
const TAIL_LENGTH = 6;

export function select(solution: Solution, random: Random): Selection {
  const selection = solution.newSelection();
  const size = random.int(MIN_REMOVED, MAX_REMOVED);
  const centre = random.int(1, solution.instance.customerCount);
  const draw = random.int(1, 10);
  if (draw <= 5) removeSplitStrings(solution, random, selection, centre, size);
  else removeTails(solution, random, selection, centre, size);
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  return sweepAcross(customers, instance, random);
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

// Along a random direction.
function sweepAcross(customers: number[], instance: Instance, random: Random): number[] {
  const east = random.float() - 0.5;
  const north = random.float() - 0.5;
  const key = (customer: number): number => east * instance.x(customer) + north * instance.y(customer);
  return sortByKey(customers, key);
}

// Ascending by key, which is computed once a customer because it may be random.
function sortByKey(customers: number[], key: (customer: number) => number): number[] {
  const keyed = customers.map((customer) => ({ customer, key: key(customer) }));
  keyed.sort((a, b) => a.key - b.key);
  return keyed.map((entry) => entry.customer);
}

// Inlined by the compiler, unlike Array.prototype.includes.
function contains(routes: number[], route: number): boolean {
  for (let index = 0; index < routes.length; index++) if (routes[index] === route) return true;
  return false;
}
