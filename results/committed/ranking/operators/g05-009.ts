// Removes time-compatible strings or route ends around a seed, and reinserts them by a random rule with hashed noise.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_REMOVED = 6;
const SIZE_CHOICES = 11; // the most target sizes to draw from; fewer on short routes
const MAX_STRING = 8;
const MAX_END = 10;
const END_RATE = 0.2; // calls that remove heads or tails
const SPLIT_RATE = 0.35; // strings that keep a middle part
const MAX_KEPT = 5;
const TIME_PASS = 0.25; // chance to take a neighbour with a disjoint window
const PASS = 0.9; // chance to take any other neighbour
const RANDOM_UNTIL = 0.15; // cumulative shares of the order rules
const DEMAND_UNTIL = 0.48;
const FAR_UNTIL = 0.9;
const NOISE_BASE = 512; // hashed noise from 0 to 255 is added to this

// The call in which each route was last cut; a route beyond the table just counts as uncut.
const cutIn = new Int32Array(8192);
let call = 0;

export function select(solution: Solution, random: Random): Selection {
  const instance = solution.instance;
  const stamp = ++call;
  const selection = solution.newSelection();
  const seed = random.int(1, instance.customerCount);
  const near = instance.neighbours(seed);
  const gaps = solution.routeSize(solution.routeOf(seed)) - 1;
  const target = MIN_REMOVED + ((random.float() * Math.min(SIZE_CHOICES, gaps)) | 0);
  const ends = random.float() < END_RATE;
  const heads = ends && solution.positionOf(seed) < random.float() * gaps;
  for (let rank = -1; rank < near.length && selection.size < target; rank++) {
    const customer = rank < 0 ? seed : near[rank];
    const route = solution.routeOf(customer);
    if (route < 0 || cutIn[route] === stamp) continue;
    const draw = random.float();
    const apart = instance.windowOpen;
    if (rank >= 0 && draw > TIME_PASS && (draw > PASS || disjoint(instance, seed, customer))) continue;
    cutIn[route] = stamp;
    const size = solution.routeSize(route);
    const position = solution.positionOf(customer);
    const toEnd = heads ? position + 1 : size - position;
    const wholeEnd = ends && toEnd <= MAX_END;
    // An ordinary string leaves room for a second route.
    const length = wholeEnd ? toEnd : random.int(1, Math.min(size, MAX_STRING, target - 2));
    // The low digits of the draw serve as a second, independent draw.
    const split = !wholeEnd && length > 1 && length < size && ((draw * 65536) & 255) < SPLIT_RATE * 256;
    const kept = split ? random.int(1, Math.min(MAX_KEPT, size - length)) : 0;
    const keptFrom = split ? random.int(1, length - 1) : length;
    let start = heads ? 0 : position;
    if (!wholeEnd) start = random.int(Math.max(0, position - length - kept + 1), Math.min(position, size - length - kept));
    for (let i = 0; i < length; i++) selection.add(solution.customerAt(route, start + i + (i < keptFrom ? 0 : kept)));
  }
  return selection;
}

const disjoint = (instance: Instance, a: number, b: number): boolean => instance.windowOpen(a) > instance.windowClose(b) || instance.windowClose(a) < instance.windowOpen(b);

export function order(customers: number[], instance: Instance, random: Random): number[] {
  const rule = random.float();
  if (rule < RANDOM_UNTIL) return random.shuffle(customers);
  const salt = (random.float() * 4294967296) | 1;
  if (rule < DEMAND_UNTIL) return instance.sortBy(customers, (c) => -instance.demand(c) * (NOISE_BASE + (Math.imul(c, salt) >>> 24)));
  if (rule < FAR_UNTIL) return instance.sortBy(customers, (c) => -instance.distance(0, c) * (NOISE_BASE + (Math.imul(c, salt) >>> 24)));
  return instance.sortBy(customers, (c) => (instance.windowClose(c) - instance.windowOpen(c)) * (NOISE_BASE + (Math.imul(c, salt) >>> 23)));
}
