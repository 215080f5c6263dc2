// Written by the model-free grammar author, not by a language model.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_REMOVED = 10;
const MAX_REMOVED = 17;
const SPLIT_LENGTH = 9;
const SPLIT_SPARED = 15;
const TAIL_LENGTH = 9;
const DETOUR_REACH = 60;
const DETOUR_RIVALS = 4;
const NEAREST_ADDED = 3;
const FAR_NOISE = 0.9;

export function select(solution: Solution, random: Random): Selection {
  const selection = solution.newSelection();
  const size = random.int(MIN_REMOVED, MAX_REMOVED);
  const centre = random.int(1, solution.instance.customerCount);
  const draw = random.int(1, 8);
  if (draw <= 3) removeSplitStrings(solution, random, selection, centre, size);
  else if (draw <= 7) removeTails(solution, random, selection, centre, size);
  else removeWorstDetours(solution, random, selection, centre, size);
  addNearest(solution, selection, centre, size);
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  const draw = random.int(1, 7);
  if (draw <= 2) return lastRemovedFirst(customers);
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
    if (route < 0 || ruined.includes(route)) continue;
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

// Customers near the centre that cost their routes a long detour.
function removeWorstDetours(solution: Solution, random: Random, selection: Selection, centre: number, size: number): void {
  const neighbours = solution.instance.neighbours(centre);
  const reach = Math.min(DETOUR_REACH, neighbours.length);
  selection.add(centre);
  for (let tries = 0; tries < 2 * size && selection.size < size && reach > 0; tries++) {
    let best = 0;
    let bestScore = -Infinity;
    for (let rival = 0; rival < DETOUR_RIVALS; rival++) {
      const customer = neighbours[random.int(0, reach - 1)];
      const score = solution.detour(customer);
      if (score <= bestScore || selection.has(customer)) continue;
      best = customer;
      bestScore = score;
    }
    selection.add(best);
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
  return sortByKey(customers, (customer) => key(customer) * (1 + FAR_NOISE * random.float()));
}

// Ascending by key, which is computed once a customer because it may be random.
function sortByKey(customers: number[], key: (customer: number) => number): number[] {
  const keyed = customers.map((customer) => ({ customer, key: key(customer) }));
  keyed.sort((a, b) => a.key - b.key);
  return keyed.map((entry) => entry.customer);
}
