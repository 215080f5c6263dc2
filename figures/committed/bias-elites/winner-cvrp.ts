// Written by the model-free grammar author, not by a language model.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_REMOVED = 9;
const MAX_REMOVED = 20;
const TAIL_LENGTH = 10;
const SHORT_ROUTE_STOPS = 13;
const OUTWARD_NOISE = 0.6;

export function select(solution: Solution, random: Random): Selection {
  const selection = solution.newSelection();
  const size = random.int(MIN_REMOVED, MAX_REMOVED);
  const centre = random.int(1, solution.instance.customerCount);
  const draw = random.int(1, 7);
  if (draw <= 6) removeTails(solution, random, selection, centre, size);
  else removeShortRoutes(solution, selection, centre, size);
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  return outwardFromSeed(customers, instance, random);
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

// By distance from one of them, nearest first.
function outwardFromSeed(customers: number[], instance: Instance, random: Random): number[] {
  const seed = customers[Math.floor(random.float() * customers.length)];
  const key = (customer: number): number => instance.distance(seed, customer);
  return instance.sortBy(customers, (customer) => key(customer) * (1 + OUTWARD_NOISE * random.float()));
}

// Inlined by the compiler, unlike Array.prototype.includes.
function contains(routes: number[], route: number): boolean {
  for (let index = 0; index < routes.length; index++) if (routes[index] === route) return true;
  return false;
}
