// Simplified from best-pcvrp by vrpagent dissect. Comments may speak of parts that are gone.
// Origin: model-written, candidate g06-004 of run pcvrp-r1 in results/committed/model-written. Its tables, of 32,768 entries there, are sized by the instance here.
// Chosen on validation instances in results/committed/choice-of-best.
// Removes short strings near a seed, sometimes hopping to a second patch, offers left-out customers, and picks the order by the cut routes' spare room.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_SIZE = 9;
const MAX_SIZE = 15;
const MAX_STRING = 7;
// Cumulative shares of the order rules; the rest is far from the seed first.
const RULE_DENSITY = 0.45;
const NOISE_BASE = 1.5;

// The call in which a route was last met, and in which a left-out customer was last offered.
let metAt: Int32Array;
// Prize per unit of demand.
let density: Float64Array;
let call = 0;
let seed = 1;

// Kept outside `select`, so that the hot function captures no variables.
const densities = (i: Instance) =>
  new Float64Array(i.customerCount + 1).map((_, c) => i.prize(c) / i.demand(c));

export function select(solution: Solution, random: Random): Selection {
  const instance = solution.instance;
  if (call++ === 0) {
    density = densities(instance);
    metAt = new Int32Array(instance.customerCount + 1);
  }
  const selection = solution.newSelection();
  seed = random.int(1, instance.customerCount);
  let near = instance.neighbours(seed);
  let budget = random.int(MIN_SIZE, MAX_SIZE);
  const longest = MAX_STRING;
  for (let rank = -1; rank < near.length && budget > 0; rank++) {
    const customer = rank < 0 ? seed : near[rank];
    const route = solution.routeOf(customer);
    if (route < 0) {
      if (
        selection.add(customer)
      ) {
      }
    } else if (metAt[route] !== call) {
      metAt[route] = call;
      const size = solution.routeSize(route);
      const length = random.int(1, Math.min(size, longest, Math.ceil(budget) + 1));
      const kept = random.int(0, size - length);
      const split = kept > 0 ? random.int(1, length - 1) : length;
      const span = length + kept;
      const position = solution.positionOf(customer);
      const start = random.int(Math.max(0, position - span + 1), Math.min(position, size - span));
      for (let step = 0; step < length; step++) {
        const member = solution.customerAt(route, start + step + (step < split ? 0 : kept));
        selection.add(member);
      }
      budget -= length;
    }
  }
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  const rule = random.float();
  return instance.sortBy(customers, (c) => {
    const noise = NOISE_BASE + random.float();
    // Positive keys put the offered customers last, the densest of them first.
    if (rule < RULE_DENSITY) return -noise * density[c];
    // Large demands go first only where capacity is tight; otherwise distance decides.
    return -instance.distance(0, c);
  });
}
