// Drafts that are put together from stretches of other tours.
import { intAt, setFloat, setInt } from './arrays';
import { register, replaceDraft } from './draft';
import * as given from './given';
import { nodeAt } from './node';
import { measureAllTimes, measureEdges, Tour } from './tour';

/** Appends `count` stops of `from`, beginning at stop `first` and going by `direction`. */
export function append(to: Tour, from: Tour, first: i32, count: i32, direction: i32): void {
  let size = to.size;
  let load = to.load;
  let service = to.service;
  for (let index = 0; index < count; index++) {
    const id = intAt(from.ids, first + index * direction);
    const node = nodeAt(id);
    size++;
    setInt(to.ids, size, id);
    setFloat(to.xs, size, node.x);
    setFloat(to.ys, size, node.y);
    load += node.demand;
    service += node.service;
  }
  to.size = size;
  to.load = load;
  to.service = service;
}

function begin(old: Tour, customers: i32): Tour {
  return cleared(replaceDraft(old, customers));
}

/** Completes a draft whose stops, both depots included, have been appended, and returns its travel. */
export function finish(draft: Tour): f64 {
  draft.size--;
  measureEdges(draft);
  if (given.hasWindows) measureAllTimes(draft);
  return draft.travel;
}

export function exchangeTails(a: Tour, i: i32, b: Tour, j: i32): f64 {
  const first = begin(a, i + b.size - j);
  append(first, a, 0, i + 1, 1);
  append(first, b, j + 1, b.size + 1 - j, 1);
  const second = begin(b, j + a.size - i);
  append(second, b, 0, j + 1, 1);
  append(second, a, i + 1, a.size + 1 - i, 1);
  return finish(first) + finish(second) - a.travel - b.travel;
}

/** The stops between the edges `i` and `j` of `a` change places with those between `k` and `l` of `b`. */
export function exchangeStretches(a: Tour, i: i32, j: i32, b: Tour, k: i32, l: i32): void {
  splice(a, i, j, b, k, l);
  splice(b, k, l, a, i, j);
}

function splice(into: Tour, i: i32, j: i32, from: Tour, k: i32, l: i32): void {
  const draft = begin(into, into.size - (j - i) + (l - k));
  append(draft, into, 0, i + 1, 1);
  append(draft, from, k + 1, l - k, 1);
  append(draft, into, j + 1, into.size + 1 - j, 1);
  finish(draft);
}

/** The stops between the edges `i` and `j` change places with those between `j` and `k`. */
export function swapStretches(a: Tour, i: i32, j: i32, k: i32): void {
  const draft = begin(a, a.size);
  append(draft, a, 0, i + 1, 1);
  append(draft, a, j + 1, k - j, 1);
  append(draft, a, i + 1, j - i, 1);
  append(draft, a, k + 1, a.size + 1 - k, 1);
  finish(draft);
}

export function joinHeads(a: Tour, i: i32, b: Tour, j: i32): f64 {
  const heads = begin(a, i + j);
  append(heads, a, 0, i + 1, 1);
  append(heads, b, j, j + 1, -1);
  const tails = begin(b, a.size - i + b.size - j);
  append(tails, a, a.size + 1, a.size + 1 - i, -1);
  append(tails, b, j + 1, b.size + 1 - j, 1);
  return finish(heads) + finish(tails) - a.travel - b.travel;
}

export function reverseBetween(a: Tour, i: i32, j: i32): f64 {
  const draft = begin(a, a.size);
  append(draft, a, 0, i + 1, 1);
  append(draft, a, j, j - i, -1);
  append(draft, a, j + 1, a.size + 1 - j, 1);
  return finish(draft) - a.travel;
}

/** A draft of an accepted route that has no stops yet, not even the depot. */
export function blankDraftOf(tour: Tour, customers: i32): Tour {
  return cleared(register(customers, tour.route));
}

function cleared(draft: Tour): Tour {
  draft.size = -1;
  draft.load = 0;
  draft.service = 0;
  return draft;
}
