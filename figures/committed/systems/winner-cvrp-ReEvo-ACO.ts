// Written by the model-free grammar author, not by a language model.
// Prefers short arcs, with a sharper preference, starting far from the depot, ruling out all but near neighbours.
import type { Attractiveness, Instance } from '../aco/api.js';

export function heuristics(instance: Instance): Attractiveness {
  return (from, to) => {
    const reach = instance.distance(from, instance.neighbours(from)[7] ?? 0) || 1;
    const length = instance.distance(from, to) + 0.01 * reach;
    let value = reach / length;
    value **= 5.5;
    if (from === 0) value *= (length / reach) ** 3;
    if (from > 0 && length > 1 * reach) value *= 0.01;
    return value;
  };
}
