// Written by the model-free grammar author, not by a language model.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_REMOVED = 4;
const MAX_REMOVED = 16;
const SPLIT_LENGTH = 10;
const SPLIT_SPARED = 7;
const TAIL_LENGTH = 7;
const NEAREST_ADDED = 2;
const OUTWARD_NOISE = 0.9;

export function select(solution: Solution, random: Random): Selection {
  const selection = solution.newSelection();
  const size = random.int(MIN_REMOVED, MAX_REMOVED);
  const centre = random.int(1, solution.instance.customerCount);
  const draw = random.int(1, 11);
  if (draw <= 6) removeSplitStrings(solution, random, selection, centre, size);
  else removeTails(solution, random, selection, centre, size);
  addNearest(solution, selection, centre, size);
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  const draw = random.int(1, 12);
  if (draw <= 5) return outwardFromSeed(customers, instance, random);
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

// Adds the centre's nearest neighbours.
function addNearest(solution: Solution, selection: Selection, centre: number, size: number): void {
  const neighbours = solution.instance.neighbours(centre);
  const count = Math.min(NEAREST_ADDED, neighbours.length, size + 4 - selection.size);
  for (let rank = 0; rank < count; rank++) selection.add(neighbours[rank]);
}

// By distance from one of them, nearest first.
function outwardFromSeed(customers: number[], instance: Instance, random: Random): number[] {
  const seed = customers[Math.floor(random.float() * customers.length)];
  const key = (customer: number): number => instance.distance(seed, customer);
  return instance.sortBy(customers, (customer) => key(customer) * (1 + OUTWARD_NOISE * random.float()));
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
