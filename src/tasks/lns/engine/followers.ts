import { distanceFunction, type Geometry } from './metric.js';
import type { PreparedInstance } from './prepare.js';

/** What a unit of waiting weighs against one of distance or lateness (Vidal et al. 2013). */
const WAITING_WEIGHT = 0.2;

/**
 * Fills a row of `count` for each customer with the neighbours that are best served right after it: the nearest,
 * where the least waiting and lateness that the two windows allow count as distance.
 */
export function writeFollowers(
  { instance, neighbours }: PreparedInstance,
  geometry: Geometry,
  count: number,
  followers: Int32Array,
): void {
  const { windows, serviceTime, customerCount } = instance;
  const distance = distanceFunction(instance, geometry);
  const remoteness = (from: number, to: number): number => {
    const length = distance(from, to);
    if (!windows) return length;
    const busy = serviceTime[from] + length;
    const waiting = Math.max(0, windows.open[to] - busy - windows.close[from]);
    return length + WAITING_WEIGHT * waiting + Math.max(0, windows.open[from] + busy - windows.close[to]);
  };
  const ranked = new Float64Array(count);
  for (let customer = 1; customer <= customerCount; customer++) {
    const row = customer * count;
    for (let rank = 0; rank < (windows ? neighbours.count : count); rank++) {
      const other = neighbours.rows[customer * neighbours.count + rank];
      const key = remoteness(customer, other);
      if (rank >= count && key >= ranked[count - 1]) continue;
      let at = Math.min(rank, count - 1);
      for (; at > 0 && ranked[at - 1] > key; at--) {
        ranked[at] = ranked[at - 1];
        followers[row + at] = followers[row + at - 1];
      }
      ranked[at] = key;
      followers[row + at] = other;
    }
  }
}
