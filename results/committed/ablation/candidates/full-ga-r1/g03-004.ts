// Written by the model-free grammar author, not by a language model.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_REMOVED = 5;
const MAX_REMOVED = 21;
const CENTRE_LOAD_RIVALS = 3;
const TAIL_LENGTH = 9;
const RADIAL_SKIP_RATE = 0.55;

export function select(solution: Solution, random: Random): Selection {
  const selection = solution.newSelection();
  const size = random.int(MIN_REMOVED, MAX_REMOVED);
  const centre = centreOnLightRoute(solution, random);
  const draw = random.int(1, 20);
  if (draw <= 7) removeTails(solution, random, selection, centre, size);
  else if (draw <= 14) removeRadial(solution, random, selection, centre, size);
  else removeOneString(solution, selection, centre, size);
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  return sweepAcross(customers, instance, random);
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
