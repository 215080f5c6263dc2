import type { Instance } from '../../../problems/instance.js';
import { distanceFunction } from './metric.js';
import type { Neighbours } from './neighbours.js';

/** The two lengths in which the annealing is set, so that it suits any instance. */
export interface Scales {
  /** The mean distance from a customer to its ten nearest neighbours. */
  readonly spacing: number;
  /** The mean share of a customer, by its demand, in a full vehicle's trip from the depot and back. */
  readonly tripShare: number;
}

const SPACING_NEIGHBOURS = 10;

/** Arcs longer than `longestOpen` are closed, and say nothing of the instance's scale. */
export function measureScales(
  instance: Instance,
  { count, rows }: Neighbours,
  longestOpen: number = Infinity,
): Scales {
  const { customerCount, demand, capacity } = instance;
  const distance = distanceFunction(instance);
  // The shorter way, since a matrix may forbid the other with a huge entry.
  const apart = (a: number, b: number): number => Math.min(distance(a, b), distance(b, a));
  let toNeighbours = 0;
  let toDepot = 0;
  let shares = 0;
  for (let customer = 1; customer <= customerCount; customer++) {
    const fromDepot = Math.min(apart(0, customer), longestOpen);
    toDepot += fromDepot;
    shares += 2 * fromDepot * Math.min(1, demand[customer] / capacity || 0);
    const toNeighbour = (rank: number): number => apart(customer, rows[customer * count + rank]);
    let ranks = Math.min(count, SPACING_NEIGHBOURS);
    while (ranks > 0 && toNeighbour(ranks - 1) > longestOpen) ranks--;
    for (let rank = 0; rank < ranks; rank++) toNeighbours += toNeighbour(rank) / ranks;
  }
  // Customers may share their places, and even the depot's.
  return { spacing: (toNeighbours || toDepot / 100) / customerCount || 1, tripShare: shares / customerCount };
}
