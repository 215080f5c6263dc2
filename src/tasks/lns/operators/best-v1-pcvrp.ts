// Origin: model-written, candidate g06-004 of run pcvrp-r1 in results/committed/model-written. Its tables, of 32,768 entries there, are sized by the instance here.
// It was `best` in release 4a654a0.
// Removes short strings near a seed, sometimes hopping to a second patch, offers left-out customers, and picks the order by the cut routes' spare room.
import type { Instance, Random, Selection, Solution } from '../api.js';

const MIN_SIZE = 9;
const MAX_SIZE = 15;
const MAX_STRING = 7;
const SPLIT_RATE = 0.35;
// The chance that a full route other than the seed's is left uncut.
const SKIP_RATE = 0.3;
// The chance of a second patch, the longest string in such a call, and the budget left at which it starts.
const HOP_RATE = 0.25;
const HOP_STRING = 3;
const HOP_BUDGET = 7;
// A left-out customer is offered if its density passes a random share of the poorest density removed.
const OFFER_BASE = 0.4;
const OFFER_NOISE = 0.7;
const OFFER_WEIGHT = 0.5;
// The cut routes are roomy if together they have more than this share of one vehicle to spare.
const ROOMY_SHARE = 0.2;
const DEFER_TIGHT = 0.57;
const DEFER_ROOMY = 0.42;
// Cumulative shares of the order rules; the rest is far from the seed first.
const RULE_RANDOM = 0.25;
const RULE_DENSITY = 0.45;
const RULE_DEMAND = 0.7;
const RULE_FAR = 0.9;
const NOISE_BASE = 1.5;

// The call in which a route was last met, and in which a left-out customer was last offered.
let metAt: Int32Array;
let offeredAt: Int32Array;
// Prize per unit of demand.
let density: Float64Array;
let call = 0;
let seed = 1;
// The net spare capacity of the routes cut in this call.
let spare = 0;

// Kept outside `select`, so that the hot function captures no variables.
const densities = (i: Instance) =>
  new Float64Array(i.customerCount + 1).map((_, c) => c && i.prize(c) / (i.demand(c) || 1));

export function select(solution: Solution, random: Random): Selection {
  const instance = solution.instance;
  if (call++ === 0) {
    density = densities(instance);
    metAt = new Int32Array(instance.customerCount + 1);
    offeredAt = metAt.slice();
  }
  const selection = solution.newSelection();
  seed = random.int(1, instance.customerCount);
  spare = 0;
  let near = instance.neighbours(seed);
  let budget = random.int(MIN_SIZE, MAX_SIZE);
  let poorest = density[seed];
  let hop = random.float() < HOP_RATE;
  const longest = hop ? HOP_STRING : MAX_STRING;
  for (let rank = -1; rank < near.length && budget > 0; rank++) {
    const customer = rank < 0 ? seed : near[rank];
    const route = solution.routeOf(customer);
    if (route < 0) {
      if (
        (rank < 0 || density[customer] > poorest * (OFFER_BASE + OFFER_NOISE * random.float())) &&
        selection.add(customer)
      ) {
        offeredAt[customer] = call;
        budget -= OFFER_WEIGHT;
      }
    } else if (metAt[route] !== call) {
      metAt[route] = call;
      const room = instance.capacity - solution.routeLoad(route);
      if (rank >= 0 && room <= 0 && random.float() < SKIP_RATE) continue;
      spare += room;
      const size = solution.routeSize(route);
      const length = random.int(1, Math.min(size, longest, Math.ceil(budget) + 1));
      const kept = length > 1 && random.float() < SPLIT_RATE ? random.int(0, size - length) : 0;
      const split = kept > 0 ? random.int(1, length - 1) : length;
      const span = length + kept;
      const position = solution.positionOf(customer);
      const start = random.int(Math.max(0, position - span + 1), Math.min(position, size - span));
      for (let step = 0; step < length; step++) {
        const member = solution.customerAt(route, start + step + (step < split ? 0 : kept));
        selection.add(member);
        poorest = Math.min(poorest, density[member]);
      }
      budget -= length;
      // At most once, remove a stop of this route outside the string and go on among its neighbours.
      if (hop && span < size && budget <= HOP_BUDGET) {
        hop = false;
        seed = solution.customerAt(route, (start + random.int(span, size - 1)) % size);
        selection.add(seed);
        near = instance.neighbours(seed);
        rank = -1;
      }
    }
  }
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  const rule = random.float();
  const roomy = spare > ROOMY_SHARE * instance.capacity;
  const deferred = random.float() < (roomy ? DEFER_ROOMY : DEFER_TIGHT) ? call : -1;
  return instance.sortBy(customers, (c) => {
    const noise = NOISE_BASE + random.float();
    // Positive keys put the offered customers last, the densest of them first.
    if (offeredAt[c] === deferred) return noise / (density[c] || 1);
    if (rule < RULE_DENSITY) return rule < RULE_RANDOM ? -noise : -noise * density[c];
    // Large demands go first only where capacity is tight; otherwise distance decides.
    if (rule < RULE_DEMAND && !roomy) return -noise * instance.demand(c);
    return rule < RULE_FAR ? -instance.distance(0, c) : -noise * instance.distance(seed, c);
  });
}
