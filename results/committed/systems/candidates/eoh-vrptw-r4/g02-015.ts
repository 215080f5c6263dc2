// Written by the model-free grammar author, not by a language model.
// Prefers the nearest customer, favouring those far from the depot, heading out when empty and home when full, favouring those whose neighbours are served, counting the wait for a window, favouring windows that close soon, turning back when nearly full and the depot is nearer.
import type { Instance, State } from '../construction/api.js';

const SAVING = 0.7;
const HOMEWARD = 0.4;
const LONELY = 0.2;
const WAITING = 0.2;
const URGENCY = 0.22;
const NEARLY_FULL = 0.15;

export function selectNext(customers: number[], state: State, instance: Instance): number {
  let best = customers[0];
  let lowest = Infinity;
  for (const customer of customers) {
    const leg = instance.distance(state.current, customer);
    let cost = leg;
    cost -= SAVING * instance.distance(customer, 0);
    cost += HOMEWARD * (0.5 - (state.capacityLeft / instance.capacity || 0)) * instance.distance(customer, 0);
    const other = instance.neighbours(customer).find((near) => !state.isServed(near)) ?? customer;
    cost -= LONELY * instance.distance(customer, other);
    cost += WAITING * Math.max(0, instance.windowOpen(customer) - state.time - leg);
    cost += URGENCY * instance.windowClose(customer);
    if (cost < lowest) {
      best = customer;
      lowest = cost;
    }
  }
  const isFar = instance.distance(state.current, best) > instance.distance(state.current, 0);
  if (isFar && state.capacityLeft < NEARLY_FULL * instance.capacity) return 0;
  return best;
}
