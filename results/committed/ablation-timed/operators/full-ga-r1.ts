// Written by the model-free grammar author, not by a language model.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_REMOVED = 10;
const MAX_REMOVED = 16;
const PATCH_REACH = 20;
const PATCH_ROUTE_RATE = 0.4;
const PATCH_FRONT = 20;
const FAR_NOISE = 0;

export function select(solution: Solution, random: Random): Selection {
  const selection = solution.newSelection();
  const size = random.int(MIN_REMOVED, MAX_REMOVED);
  const centre = random.int(1, solution.instance.customerCount);
  growPatch(solution, random, selection, centre, size);
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  const draw = random.int(1, 10);
  if (draw <= 1) return shuffled(customers, random);
  return farFirst(customers, instance, random);
}

// A patch that grows from the centre along nearest neighbours and route neighbours.
function growPatch(solution: Solution, random: Random, selection: Selection, centre: number, size: number): void {
  selection.add(centre);
  for (let tries = 0; tries < 4 * size && selection.size < size; tries++) {
    const from = selection.at(random.int(Math.max(0, selection.size - PATCH_FRONT), selection.size - 1));
    if (random.float() < PATCH_ROUTE_RATE) {
      selection.add(random.float() < 0.5 ? solution.next(from) : solution.previous(from));
    } else {
      const neighbours = solution.instance.neighbours(from);
      const reach = Math.min(PATCH_REACH, neighbours.length);
      selection.add(neighbours[Math.floor(random.float() * random.float() * reach)]);
    }
  }
}

// In random order.
function shuffled(customers: number[], random: Random): number[] {
  return random.shuffle(customers);
}

// Far from the depot first.
function farFirst(customers: number[], instance: Instance, random: Random): number[] {
  const key = (customer: number): number => -instance.distance(0, customer);
  return instance.sortBy(customers, (customer) => key(customer) * (1 + FAR_NOISE * random.float()));
}
