// Grows a patch of strings along window-compatible neighbours and reinserts the hardest customers first.
import type { Instance, Random, Selection, Solution } from '../lns/api.js';

const MIN_SIZE = 8;
const MAX_SIZE = 22;
const SIZE_PER_STOP = 0.8;
const MAX_STRING = 10;
const STRING_SHARE = 0.7;
const SPLIT_RATE = 0.35;
const HOP_RATE = 0.25;
const GAP_WEIGHT = 0.3;
const SHIFT_WEIGHT = 0.06;
const SHUFFLE_RATE = 0.12;
const SWEEP_RATE = 0.15;
const REMOTE_WEIGHT = 2;
const TIGHT_WEIGHT = 0.8;
const NOISE = 0.6;
const TINY = 1e-9;

const suited: number[][] = [];
const width: number[] = [];
const remote: number[] = [];
const routeStamp: number[] = [];
let stamp = 0;

// Runs once per solve.
function prepare(instance: Instance): void {
  for (let c = 0; c <= instance.customerCount; c++) {
    const open = instance.windowOpen(c);
    const close = instance.windowClose(c);
    const near = c > 0 ? Array.from(instance.neighbours(c)) : [];
    instance.sortBy(near, (other) => {
      const gap = Math.max(0, open - instance.windowClose(other), instance.windowOpen(other) - close);
      const shift = Math.abs(open - instance.windowOpen(other));
      return instance.distance(c, other) + GAP_WEIGHT * gap + SHIFT_WEIGHT * shift;
    });
    suited.push(near);
    width.push(instance.hasTimeWindows ? close - open + TINY : 1);
    remote.push(instance.distance(0, c) + TINY);
    routeStamp.push(0);
  }
}

export function select(solution: Solution, random: Random): Selection {
  if (stamp++ === 0) prepare(solution.instance);
  const selection = solution.newSelection();
  let customer = random.int(1, solution.instance.customerCount);
  const extra = Math.floor(SIZE_PER_STOP * solution.routeSize(solution.routeOf(customer)));
  const target = random.int(MIN_SIZE, Math.min(MAX_SIZE, MIN_SIZE + extra));
  const longest = Math.min(MAX_STRING, Math.ceil(target * STRING_SHARE));
  let near = suited[customer];
  let index = 0;
  // The index restarts only after the selection has grown, so the loop ends.
  while (selection.size < target && index < near.length) {
    const route = solution.routeOf(customer);
    if (route >= 0 && routeStamp[route] !== stamp) {
      routeStamp[route] = stamp;
      const size = solution.routeSize(route);
      const length = random.int(1, Math.min(size, longest, target - selection.size + 1));
      const kept = length > 1 && length < size && random.float() < SPLIT_RATE ? random.int(1, size - length) : 0;
      const span = length + kept;
      const position = solution.positionOf(customer);
      const start = random.int(Math.max(0, position - span + 1), Math.min(position, size - span));
      const split = kept > 0 ? random.int(1, length - 1) : length;
      for (let i = 0; i < length; i++) {
        selection.add(solution.customerAt(route, start + i + (i < split ? 0 : kept)));
      }
      if (random.float() < HOP_RATE) {
        near = suited[selection.at(random.int(0, selection.size - 1))];
        index = 0;
      }
    }
    customer = near[index++];
  }
  return selection;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  const mode = random.float();
  if (mode < SHUFFLE_RATE || customers.length < 2) return random.shuffle(customers);
  if (mode < SHUFFLE_RATE + SWEEP_RATE) {
    const direction = random.float() < 0.5 ? 1 : -1;
    return instance.sortBy(customers, (c) => direction * (instance.windowOpen(c) + width[c] * random.float()));
  }
  // Each feature is measured against its mean among the removed customers.
  let demandSum = TINY;
  let remoteSum = 0;
  let widthSum = 0;
  for (let i = 0; i < customers.length; i++) {
    demandSum += instance.demand(customers[i]);
    remoteSum += remote[customers[i]];
    widthSum += width[customers[i]];
  }
  const heavy = random.float() / demandSum;
  const far = (REMOTE_WEIGHT * random.float()) / remoteSum;
  const tight = (TIGHT_WEIGHT * random.float()) / widthSum;
  const noise = NOISE / customers.length;
  return instance.sortBy(customers, (c) => noise * random.float() + tight * width[c] - heavy * instance.demand(c) - far * remote[c]);
}
