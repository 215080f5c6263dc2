// Written by the model-free grammar author, not by a language model.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_REMOVED = 5;
const MAX_REMOVED = 20;
const SPLIT_LENGTH = 9;
const SPLIT_SPARED = 14;
const TAIL_LENGTH = 12;
const RADIAL_SKIP_RATE = 0.15;
const NEAREST_ADDED = 3;
const FAR_NOISE = 0.7;

export function select(solution: Solution, random: Random): Selection {
  const selection = solution.newSelection();
  const size = random.int(MIN_REMOVED, MAX_REMOVED);
  const centre = random.int(1, solution.instance.customerCount);
  const draw = random.int(1, 14);
  if (draw <= 3) removeSplitStrings(solution, random, selection, centre, size);
  else if (draw <= 8) removeTails(solution, random, selection, centre, size);
  else removeRadial(solution, random, selection, centre, size);
  addNearest(solution, selection, centre, size);
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  const draw = random.int(1, 11);
  if (draw <= 4) return lastRemovedFirst(customers);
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

// The customers nearest to the centre, some of them skipped.
function removeRadial(solution: Solution, random: Random, selection: Selection, centre: number, size: number): void {
  const neighbours = solution.instance.neighbours(centre);
  selection.add(centre);
  for (let nearby = 0; nearby < neighbours.length; nearby++) {
    const customer = neighbours[nearby];
    if (selection.size >= size) break;
    if (random.float() >= RADIAL_SKIP_RATE) selection.add(customer);
  }
}

// Adds the centre's nearest neighbours.
function addNearest(solution: Solution, selection: Selection, centre: number, size: number): void {
  const neighbours = solution.instance.neighbours(centre);
  const count = Math.min(NEAREST_ADDED, neighbours.length, size + 4 - selection.size);
  for (let rank = 0; rank < count; rank++) selection.add(neighbours[rank]);
}

// Against the order of removal.
function lastRemovedFirst(customers: number[]): number[] {
  return customers.reverse();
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
