// Written by the model-free grammar author, not by a language model.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_REMOVED = 4;
const MAX_REMOVED = 16;
const TAIL_LENGTH = 14;
const OUTWARD_NOISE = 0.1;
const TIGHT_NOISE = 0.7;

export function select(solution: Solution, random: Random): Selection {
  const selection = solution.newSelection();
  const size = random.int(MIN_REMOVED, MAX_REMOVED);
  const centre = random.int(1, solution.instance.customerCount);
  removeTails(solution, random, selection, centre, size);
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  const draw = random.int(1, 20);
  if (draw <= 7) return outwardFromSeed(customers, instance, random);
  if (draw <= 15) return sweepAcross(customers, instance, random);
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
    if (route < 0 || ruined.includes(route)) continue;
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

// Narrow time windows first.
function tightWindowFirst(customers: number[], instance: Instance, random: Random): number[] {
  const key = (customer: number): number => instance.windowClose(customer) - instance.windowOpen(customer);
  return instance.sortBy(customers, (customer) => key(customer) * (1 + TIGHT_NOISE * random.float()));
}
