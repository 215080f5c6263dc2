// Written by the model-free grammar author, not by a language model.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_REMOVED = 5;
const MAX_REMOVED = 16;
const TAIL_LENGTH = 13;
const SHORT_ROUTE_STOPS = 13;
const RADIAL_SKIP_RATE = 0.55;
const FAR_NOISE = 0.3;
const TIGHT_NOISE = 0.4;

export function select(solution: Solution, random: Random): Selection {
  const selection = solution.newSelection();
  const size = random.int(MIN_REMOVED, MAX_REMOVED);
  const centre = random.int(1, solution.instance.customerCount);
  const draw = random.int(1, 15);
  if (draw <= 5) removeTails(solution, random, selection, centre, size);
  else if (draw <= 8) removeShortRoutes(solution, selection, centre, size);
  else removeRadial(solution, random, selection, centre, size);
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  const draw = random.int(1, 14);
  if (draw <= 9) return farFirst(customers, instance, random);
  return tightWindowFirst(customers, instance, random);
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

// Nearby routes whole if they are short, and one customer from each of the others.
function removeShortRoutes(solution: Solution, selection: Selection, centre: number, size: number): void {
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
    selection.add(customer);
    if (stops > Math.min(room, SHORT_ROUTE_STOPS)) continue;
    for (let index = 0; index < stops; index++) selection.add(solution.customerAt(route, index));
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

// Far from the depot first.
function farFirst(customers: number[], instance: Instance, random: Random): number[] {
  const key = (customer: number): number => -instance.distance(0, customer);
  return instance.sortBy(customers, (customer) => key(customer) * (1 + FAR_NOISE * random.float()));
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
