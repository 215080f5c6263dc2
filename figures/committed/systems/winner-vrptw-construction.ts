// Written by the model-free grammar author, not by a language model.
// Prefers the nearest customer, favouring those far from the depot, counting the wait for a window, favouring windows that close soon.
import type { Instance, State } from '../construction/api.js';

const SAVING = 0.75;
const WAITING = 0.4;
const URGENCY = 0.04;

export function selectNext(customers: number[], state: State, instance: Instance): number {
  let best = customers[0];
  let lowest = Infinity;
  for (const customer of customers) {
    const leg = instance.distance(state.current, customer);
    let cost = leg;
    cost -= SAVING * instance.distance(customer, 0);
    cost += WAITING * Math.max(0, instance.windowOpen(customer) - state.time - leg);
    cost += URGENCY * instance.windowClose(customer);
    if (cost < lowest) {
      best = customer;
      lowest = cost;
    }
  }
  return best;
}
