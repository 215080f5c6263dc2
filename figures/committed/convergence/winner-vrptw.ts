// Written by the model-free grammar author, not by a language model.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_REMOVED = 5;
const MAX_REMOVED = 15;
const CENTRE_LOAD_RIVALS = 3;
const SPLIT_LENGTH = 6;
const SPLIT_SPARED = 13;
const RADIAL_SKIP_RATE = 0.05;
const DEMAND_EMPHASIS = 2;

export function select(solution: Solution, random: Random): Selection {
  const selection = solution.newSelection();
  const size = random.int(MIN_REMOVED, MAX_REMOVED);
  const centre = centreOnLightRoute(solution, random);
  const draw = random.int(1, 8);
  if (draw <= 5) removeSplitStrings(solution, random, selection, centre, size);
  else removeRadial(solution, random, selection, centre, size);
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  return farAndLargeFirst(customers, instance);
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

// By distance from the depot and demand together.
function farAndLargeFirst(customers: number[], instance: Instance): number[] {
  const perUnit = DEMAND_EMPHASIS / instance.capacity;
  const key = (customer: number): number => -instance.distance(0, customer) * (1 + perUnit * instance.demand(customer));
  return instance.sortBy(customers, key);
}

// Inlined by the compiler, unlike Array.prototype.includes.
function contains(routes: number[], route: number): boolean {
  for (let index = 0; index < routes.length; index++) if (routes[index] === route) return true;
  return false;
}
