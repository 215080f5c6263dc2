// Written by the model-free grammar author, not by a language model.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_REMOVED = 4;
const MAX_REMOVED = 18;
const STRING_LENGTH = 12;
const FAR_NOISE = 0.9;

export function select(solution: Solution, random: Random): Selection {
  const selection = solution.newSelection();
  const size = random.int(MIN_REMOVED, MAX_REMOVED);
  const centre = random.int(1, solution.instance.customerCount);
  removeStrings(solution, random, selection, centre, size);
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  const draw = random.int(1, 7);
  if (draw <= 4) return farFirst(customers, instance, random);
  return sweepAcross(customers, instance, random);
}

// Consecutive customers from each of the routes that pass near the centre.
function removeStrings(solution: Solution, random: Random, selection: Selection, centre: number, size: number): void {
  const neighbours = solution.instance.neighbours(centre);
  const ruined: number[] = [];
  for (let rank = -1; rank < neighbours.length && selection.size < size; rank++) {
    const customer = rank < 0 ? centre : neighbours[rank];
    const route = solution.routeOf(customer);
    if (route < 0) selection.add(customer);
    if (route < 0 || ruined.includes(route)) continue;
    ruined.push(route);
    const stops = solution.routeSize(route);
    const room = size - selection.size;
    const length = Math.min(room, random.int(1, Math.min(stops, STRING_LENGTH)));
    const position = solution.positionOf(customer);
    const first = random.int(Math.max(0, position - length + 1), Math.min(position, stops - length));
    for (let index = 0; index < length; index++) selection.add(solution.customerAt(route, first + index));
  }
}

// Far from the depot first.
function farFirst(customers: number[], instance: Instance, random: Random): number[] {
  const key = (customer: number): number => -instance.distance(0, customer);
  return instance.sortBy(customers, (customer) => key(customer) * (1 + FAR_NOISE * random.float()));
}

// Along a random direction.
function sweepAcross(customers: number[], instance: Instance, random: Random): number[] {
  const east = random.float() - 0.5;
  const north = random.float() - 0.5;
  const key = (customer: number): number => east * instance.x(customer) + north * instance.y(customer);
  return instance.sortBy(customers, key);
}
