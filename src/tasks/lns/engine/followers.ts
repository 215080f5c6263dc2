import type { Instance } from '../../../problems/instance.js';
import { distanceFunction } from './metric.js';
import type { Neighbours } from './neighbours.js';

export interface Followers extends Neighbours {
  /** The mean remoteness of a follower. Under tight windows it is many times the spacing. */
  readonly remoteness: number;
}

/** How many neighbours and followers the compiled half knows of a customer. */
export const ROW_LENGTH = 8;

/** What a unit of waiting weighs against one of distance or lateness (Vidal et al. 2013). */
const WAITING_WEIGHT = 0.2;

/**
 * For each customer of an instance on coordinates, the neighbours that are best served right after it: the nearest,
 * where the least waiting and lateness that the two windows allow count as distance.
 */
export function findFollowers(instance: Instance, neighbours: Neighbours): Followers {
  const { windows, serviceTime, customerCount } = instance;
  const distance = distanceFunction(instance);
  const remoteness = (from: number, to: number): number => {
    const length = distance(from, to);
    if (!windows) return length;
    const busy = serviceTime[from] + length;
    const waiting = Math.max(0, windows.open[to] - busy - windows.close[from]);
    return length + WAITING_WEIGHT * waiting + Math.max(0, windows.open[from] + busy - windows.close[to]);
  };
  const count = Math.min(ROW_LENGTH, neighbours.count);
  const rows = new Int32Array((customerCount + 1) * count);
  const ranked = new Float64Array(count);
  let sum = 0;
  for (let customer = 1; customer <= customerCount; customer++) {
    const row = customer * count;
    for (let rank = 0; rank < (windows ? neighbours.count : count); rank++) {
      const other = neighbours.rows[customer * neighbours.count + rank];
      const key = remoteness(customer, other);
      if (rank >= count && key >= ranked[count - 1]) continue;
      let at = Math.min(rank, count - 1);
      for (; at > 0 && ranked[at - 1] > key; at--) {
        ranked[at] = ranked[at - 1];
        rows[row + at] = rows[row + at - 1];
      }
      ranked[at] = key;
      rows[row + at] = other;
    }
    for (const key of ranked) sum += key;
  }
  return { count, rows, remoteness: sum / (customerCount * count) };
}
