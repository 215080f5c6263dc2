// An operator whose parts are known.
export const PLANTED = `// Removes a customer and its neighbours.
import type { Instance, Random, Solution } from 'vrpagent/operator';

const SIZE = 8;
// The share of calls that are thrown away.
const WASTE_RATE = 0.9;

function neverCalled(count: number): number {
  return count * count;
}

export function select(solution: Solution, random: Random): number[] {
  const { instance } = solution;
  const centre = random.int(1, instance.customerCount);
  if (random.float() < WASTE_RATE) return [];
  const chosen = [centre];
  if (random.float() > 1) {
    chosen.push(neverCalled(centre));
  }
  for (const neighbour of instance.neighbours(centre)) {
    if (chosen.length < SIZE) chosen.push(neighbour);
  }
  return chosen;
}

export function order(customers: number[], instance: Instance, random: Random): number[] {
  return random.shuffle(customers);
}
`;
