// Written by the model-free grammar author, not by a language model.
// Prefers the nearest customer, heading out when empty and home when full, starting far from the depot, favouring those whose neighbours are served, turning back when nearly full and the depot is nearer.
import type { Instance, State } from '../construction/api.js';

const HOMEWARD = 1.4;
const FAR_START = 1.7;
const LONELY = 0.3;
const NEARLY_FULL = 0.35;

export function selectNext(customers: number[], state: State, instance: Instance): number {
  let best = customers[0];
  let lowest = Infinity;
  for (const customer of customers) {
    const leg = instance.distance(state.current, customer);
    let cost = leg;
    cost += HOMEWARD * (0.5 - (state.capacityLeft / instance.capacity || 0)) * instance.distance(customer, 0);
    if (state.current === 0) cost -= FAR_START * leg;
    const other = instance.neighbours(customer).find((near) => !state.isServed(near)) ?? customer;
    cost -= LONELY * instance.distance(customer, other);
    if (cost < lowest) {
      best = customer;
      lowest = cost;
    }
  }
  const isFar = instance.distance(state.current, best) > instance.distance(state.current, 0);
  if (isFar && state.capacityLeft < NEARLY_FULL * instance.capacity) return 0;
  return best;
}
