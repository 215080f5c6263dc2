// Origin: model-written, candidate g02-006 of run pcvrp-r1 in results/committed/rediscovery.
// Chosen on validation instances in results/committed/rediscovery-winners.
// Short strings around a valuable left-out customer, with eviction of unprofitable customers, reinserted far first, by sweep or by demand, with deferred offers ranked by prize.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const TARGET_RATE = 0.4; // calls that look for a left-out seed
const TARGET_DRAWS = 5;
const LARGE_RATE = 0.12; // calls that may open or close a route
const HOP_RATE = 0.25;
const SPLIT_RATE = 0.25; // strings that keep a stretch in their middle
const EVICT_RATE = 0.4; // small calls with a left-out seed that evict unprofitable customers
const EVICT_ROUTES = 2; // the cut routes that lose such a customer
const EVICT_DRAWS = 5;
const MIN_ROUTES = 2;
const MAX_ROUTES = 4;
const STRING_BUDGET = 16; // the longest string times the number of routes
const MAX_WHOLE_ROUTE = 30;
const SMALL_OFFERS = 5;
const LARGE_OFFERS = 12;
const OFFER_REACH = 24; // neighbours searched for offers in a small call
const NOISE_RANK = 20; // the neighbour whose distance scales the noise
const NOISE = 2;
// Cumulative shares of the orders; the rest goes by demand.
const FAR_BELOW = 0.52;
const SWEEP_BELOW = 0.77;
const SWEEP_GAIN = 8; // the weight of the sweep against the noise
const DEFER_RATE = 0.4; // calls without eviction in which the seed goes first and other offers last
const DEFER_SHIFT = 1e12;
const PRIZE_FLOOR = 2; // the higher, the less noise on the prizes of deferred offers

let worth: Float32Array; // squared ratio of the prize to the customer's share of a round trip
let shift: Int8Array; // -1 for a left-out seed, 1 for other offers and evicted customers, 0 for the rest
let radius = 1;
let evicting = false;

function cutString(
  solution: Solution,
  selection: Selection,
  random: Random,
  customer: number,
  limit: number,
): void {
  const route = solution.routeOf(customer);
  const size = solution.routeSize(route);
  const length = limit === MAX_WHOLE_ROUTE ? Math.min(size, limit) : random.int(1, Math.min(size, limit));
  const kept = length > 1 && length < size && random.float() < SPLIT_RATE ? random.int(1, size - length) : 0;
  const gapAt = kept > 0 ? random.int(1, length - 1) : length;
  const position = solution.positionOf(customer);
  const start = random.int(
    Math.max(0, position - length - kept + 1),
    Math.min(position, size - length - kept),
  );
  for (let i = 0; i < length; i++) {
    const removed = solution.customerAt(route, start + i + (i < gapAt ? 0 : kept));
    selection.add(removed);
    shift[removed] = 0;
  }
}

// Turns the customer that earns least for its capacity, among a few of the route, into a deferred offer.
function evict(solution: Solution, selection: Selection, random: Random, route: number): void {
  let weakest = 0;
  let lowest = Infinity;
  for (let draw = 0; draw < EVICT_DRAWS; draw++) {
    const c = solution.customerAt(route, random.int(0, solution.routeSize(route) - 1));
    const profit = (solution.instance.prize(c) - solution.detour(c)) / solution.instance.demand(c);
    if (profit < lowest) {
      lowest = profit;
      weakest = c;
    }
  }
  selection.add(weakest);
  shift[weakest] = 1;
}

export function select(solution: Solution, random: Random): Selection {
  const instance = solution.instance;
  if (!worth) {
    worth = new Float32Array(instance.customerCount + 1);
    shift = new Int8Array(instance.customerCount + 1);
    for (let c = 1; c <= instance.customerCount; c++) {
      worth[c] =
        ((instance.prize(c) * instance.capacity) / (2 * instance.distance(0, c) * instance.demand(c) || 1)) **
        2;
    }
  }
  const selection = solution.newSelection();
  let seed = random.int(1, instance.customerCount);
  let near = instance.neighbours(seed);
  if (near.length > 0 && random.float() < TARGET_RATE) {
    let best = 0;
    for (let draw = 0; draw < TARGET_DRAWS; draw++) {
      const c = near[random.int(0, near.length - 1)];
      if (solution.routeOf(c) < 0 && worth[c] > best) {
        best = worth[c];
        seed = c;
      }
    }
    near = instance.neighbours(seed);
  }
  radius = instance.distance(seed, near[Math.min(NOISE_RANK, near.length - 1)] || 0) || 1;
  const large = random.float() < LARGE_RATE;
  evicting = !large && solution.routeOf(seed) < 0 && random.float() < EVICT_RATE;
  const routes = random.int(MIN_ROUTES, MAX_ROUTES);
  const hopAt = random.float() < HOP_RATE && routes > 2 ? routes - 1 : -1;
  let offers = large ? LARGE_OFFERS : SMALL_OFFERS;
  let cuts = 0;
  // The routes cut so far: at most three are cut before the last one.
  let last = -1;
  let second = -1;
  let third = -1;
  for (let i = -1; i < near.length && (cuts < routes || (offers > 0 && (large || i < OFFER_REACH))); i++) {
    const c = i < 0 ? seed : near[i];
    const route = solution.routeOf(c);
    if (route < 0) {
      if (offers > 0 && (i < 0 || worth[c] > random.float()) && selection.add(c)) {
        shift[c] = i < 0 ? -1 : 1;
        offers--;
      }
    } else if (cuts < routes && route !== last && route !== second && route !== third) {
      cutString(
        solution,
        selection,
        random,
        c,
        large && cuts === 0 ? MAX_WHOLE_ROUTE : Math.floor(STRING_BUDGET / routes),
      );
      if (evicting && cuts < EVICT_ROUTES) evict(solution, selection, random, route);
      third = second;
      second = last;
      last = route;
      if (++cuts === hopAt) {
        // Free one more place on this route, and go on among that customer's neighbours.
        const hop = solution.customerAt(route, random.int(0, solution.routeSize(route) - 1));
        selection.add(hop);
        shift[hop] = 0;
        near = instance.neighbours(hop);
        i = -1;
      }
    }
  }
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  const defer = evicting || random.float() < DEFER_RATE;
  const mode = random.float();
  const noise = NOISE * radius * random.float();
  const dx = SWEEP_GAIN * (random.float() - 0.5);
  const dy = SWEEP_GAIN * (random.float() - 0.5);
  return instance.sortBy(customers, (c) => {
    const u = random.float();
    // A left-out seed goes first, and the other offers last, the most valuable ahead.
    if (defer && shift[c] !== 0)
      return (shift[c] * DEFER_SHIFT) / (instance.prize(c) * (PRIZE_FLOOR + u) || 1);
    if (mode < FAR_BELOW) return noise * u - instance.distance(0, c);
    if (mode < SWEEP_BELOW) return noise * u + dx * instance.x(c) + dy * instance.y(c);
    // Otherwise large demands first, with much noise.
    return -instance.demand(c) * (0.3 + u);
  });
}
