// Walks across neighbouring routes removing split strings, heads or tails; reinserts far or heavy customers first.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_SIZE = 8;
const MAX_EXTRA = 9;
const EXTRA_PER_STOP = 0.4;
const MAX_ROUTES = 5;
const MAX_STRING = 5;
const MAX_END_STRING = 6;
const MAX_KEPT = 6;
const END_RATE = 0.25;
const SPLIT_RATE = 0.7;
const HOP_RATE = 0.12;
const MOVE_RATE = 0.45;
const SKIP_RATE = 0.15;
const SHUFFLE_RATE = 0.06;
const DEMAND_RATE = 0.32;
const DEMAND_NOISE = 0.7;
const FAR_NOISE = 0.06;

// The routes that the current walk has cut carry the current stamp.
let cutAt = new Int32Array(0);
let stamp = 0;

/** Removes a string around the customer, or from it towards the head (side 0) or the tail (side 1). */
function cut(solution: Solution, random: Random, selection: Selection, customer: number, side: number): void {
  const route = solution.routeOf(customer);
  const size = solution.routeSize(route);
  const position = solution.positionOf(customer);
  cutAt[route] = stamp;
  const reach = side === 0 ? position + 1 : size - position;
  if (side >= 0 && reach <= MAX_END_STRING) {
    for (let i = 0; i < reach; i++) selection.add(solution.customerAt(route, side * position + i));
    return;
  }
  const length = random.int(1, Math.min(size, MAX_STRING));
  const split = length > 1 && length < size && random.float() < SPLIT_RATE;
  const kept = split ? random.int(1, Math.min(size - length, MAX_KEPT)) : 0;
  const gap = split ? random.int(1, length - 1) : length;
  const span = length + kept;
  const start = random.int(Math.max(0, position - span + 1), Math.min(position, size - span));
  for (let i = 0; i < length; i++) selection.add(solution.customerAt(route, start + i + (i < gap ? 0 : kept)));
}

/** A near customer on a route that has not been cut, or 0. */
function jump(solution: Solution, random: Random, from: number): number {
  const near = solution.instance.neighbours(from);
  for (let i = 0; i < near.length; i++) {
    if (cutAt[solution.routeOf(near[i])] < stamp && random.float() >= SKIP_RATE) return near[i];
  }
  return 0;
}

export function select(solution: Solution, random: Random): Selection {
  const count = solution.instance.customerCount;
  if (cutAt.length <= count) cutAt = new Int32Array(count + 1);
  stamp++;
  const selection = solution.newSelection();
  let customer = random.int(1, count);
  let anchor = customer;
  const extra = Math.floor(random.float() * EXTRA_PER_STOP * solution.routeSize(solution.routeOf(customer)));
  const target = MIN_SIZE + Math.min(MAX_EXTRA, extra);
  const side = random.float() < END_RATE ? random.int(0, 1) : -1;
  for (let step = 0; step < MAX_ROUTES && customer > 0; step++) {
    const before = selection.size;
    cut(solution, random, selection, customer, side);
    if (selection.size >= target || selection.size === before) break;
    const draw = random.float();
    if (draw < HOP_RATE) {
      // Free capacity elsewhere on this route, and go on from there.
      const route = solution.routeOf(customer);
      anchor = solution.customerAt(route, random.int(0, solution.routeSize(route) - 1));
      selection.add(anchor);
    } else if (draw < MOVE_RATE) {
      anchor = selection.at(random.int(before, selection.size - 1));
    }
    customer = jump(solution, random, anchor);
  }
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  const draw = random.float();
  if (draw < SHUFFLE_RATE) return random.shuffle(customers);
  if (draw < SHUFFLE_RATE + DEMAND_RATE) {
    return instance.sortBy(customers, (c) => -instance.demand(c) * instance.distance(0, c) * (1 + DEMAND_NOISE * random.float()));
  }
  return instance.sortBy(customers, (c) => -instance.distance(0, c) * (1 + FAR_NOISE * random.float()));
}
