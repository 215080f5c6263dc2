// Written by the model-free grammar author, not by a language model.
// Prefers the nearest customer, favouring those far from the depot, heading out when empty and home when full, keeping its distance from the depot, favouring demands that fill the vehicle, favouring those whose neighbours are served, turning back when nearly full and the depot is nearer.
import type { Instance, State } from '../construction/api.js';

const SAVING = 0.3;
const HOMEWARD = 1.5;
const ORBIT = 0.05;
const FILL = 0.1;
const LONELY = 0.3;
const NEARLY_FULL = 0.15;

export function selectNext(customers: number[], state: State, instance: Instance): number {
  let best = customers[0];
  let lowest = Infinity;
  for (const customer of customers) {
    const leg = instance.distance(state.current, customer);
    let cost = leg;
    cost -= SAVING * instance.distance(customer, 0);
    cost += HOMEWARD * (0.5 - (state.capacityLeft / instance.capacity || 0)) * instance.distance(customer, 0);
    cost += ORBIT * Math.abs(instance.distance(0, customer) - instance.distance(0, state.current));
    cost -= (FILL * leg * instance.demand(customer)) / (state.capacityLeft || 1);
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
