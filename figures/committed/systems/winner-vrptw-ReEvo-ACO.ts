// Written by the model-free grammar author, not by a language model.
// Prefers short arcs, with a sharper preference, starting far from the depot, ruling out all but near neighbours, avoiding a wait for the next window, favouring windows that close early.
import type { Attractiveness, Instance } from '../aco/api.js';

const SHARPNESS = 3.5;
const FAR_START = 1.5;
const HORIZON = 2.5;
const WAITING = 2.75;
const URGENCY = 2.5;

export function heuristics(instance: Instance): Attractiveness {
  return (from, to) => {
    const reach = instance.distance(from, instance.neighbours(from)[7] ?? 0) || 1;
    const length = instance.distance(from, to) + 0.01 * reach;
    let value = reach / length;
    value **= SHARPNESS;
    if (from === 0) value *= (length / reach) ** FAR_START;
    if (from > 0 && length > HORIZON * reach) value *= 0.01;
    const wait = instance.windowOpen(to) - instance.windowOpen(from) - length;
    value /= 1 + (WAITING * Math.max(0, wait)) / reach;
    value /= (0.1 + (instance.windowClose(to) / instance.windowClose(0) || 0)) ** URGENCY;
    return value;
  };
}
