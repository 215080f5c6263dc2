// An iteration never edits an accepted route: it works on drafts of the routes that it touches, so that
// undoing it only forgets them. Drafts are in single precision until the audit.
import { doubleAt, floatAt, intAt, setDouble, setFloat, setInt } from './arrays';
import * as given from './given';
import { distances, matrixDistance, nodeAt } from './node';
import { copyTour, measureAllTimes, measureEdges, measureTimes, PADDING, Tour, tourBytes } from './tour';

export let draftCount = 0;
let arenaTop = given.draftArena;

/** Marks a stop of an accepted route between `markRemoved` and `dropMarked`. */
const REMOVED = i32.MIN_VALUE;
const ROOM_TO_GROW = 12;

/** For each set of marked lanes, the byte shuffle that moves the other lanes to the front. */
const compactions = memory.data(16 * 16, 16);
for (let marked = 0; marked < 16; marked++) {
  let kept = 0;
  for (let lane = 0; lane < 4; lane++) {
    if (!(marked & (1 << lane))) setInt(compactions, 4 * marked + kept++, 0x03020100 + 0x04040404 * lane);
  }
}

export function tourAt(route: i32): Tour {
  return changetype<Tour>(intAt(given.tours, route));
}

export function draftAt(index: i32): Tour {
  return changetype<Tour>(intAt(given.drafts, index));
}

/** What an accepted route can still take: minus infinity while it has a draft, and for route -1. */
export function spareCapacity(route: i32): f64 {
  return doubleAt(given.spare, route + 1);
}

export function setSpareCapacity(route: i32, spare: f64): void {
  setDouble(given.spare, route + 1, spare);
}

function allocate(customers: i32, route: i32): Tour {
  const draft = changetype<Tour>(arenaTop);
  draft.stride = ((customers + PADDING + 3) & ~3) << 2;
  draft.route = route;
  draft.focusedIn = 0;
  arenaTop += tourBytes(draft.stride);
  if (route >= 0) tourAt(route).link = changetype<usize>(draft);
  return draft;
}

/** A new draft for a route, or for -1, with room for `customers`. Its stops and sums are still to be set. */
export function register(customers: i32, route: i32): Tour {
  const draft = allocate(customers + ROOM_TO_GROW, route);
  setInt(given.drafts, draftCount++, changetype<i32>(draft));
  setSpareCapacity(route, -Infinity);
  return draft;
}

export function markRemoved(customer: i32, route: i32): void {
  const tour = tourAt(route);
  if (!tour.link) {
    const created = register(tour.size, route);
    created.size = tour.size;
    created.load = tour.load;
    created.service = tour.service;
  }
  const draft = changetype<Tour>(tour.link);
  draft.size--;
  draft.load -= nodeAt(customer).demand;
  draft.service -= nodeAt(customer).service;
  setInt(tour.ids, intAt(given.positionOf, customer) + 1, customer | REMOVED);
}

/** Fills a draft with its route's unmarked stops, clears the marks, and returns the change in travel. */
export function dropMarked(draft: Tour): f64 {
  const tour = tourAt(draft.route);
  const fromStride = tour.stride;
  const toStride = draft.stride;
  const end = tour.ids + ((tour.size + 2) << 2);
  let to = draft.ids;
  for (let from = tour.ids; from < end; from += 16) {
    const ids = v128.load(from);
    const marked = i32x4.bitmask(ids);
    const compaction = v128.load(compactions + (marked << 4));
    v128.store(from, v128.and(ids, i32x4.splat(~REMOVED)));
    v128.store(to, i8x16.swizzle(ids, compaction));
    v128.store(to + toStride, i8x16.swizzle(v128.load(from + fromStride), compaction));
    v128.store(to + 2 * toStride, i8x16.swizzle(v128.load(from + 2 * fromStride), compaction));
    to += 16 - (popcnt(marked) << 2);
  }
  measureEdges(draft);
  if (given.hasWindows) measureAllTimes(draft);
  return draft.travel - tour.travel;
}

export function draftOf(tour: Tour): Tour {
  const draft = register(tour.size, tour.route);
  copyTour(tour, draft);
  return draft;
}

/** A draft without customers: one that the removal emptied, or else a new one. */
export function emptyDraft(): Tour {
  for (let index = 0; index < draftCount; index++) if (draftAt(index).size === 0) return draftAt(index);
  const draft = register(0, -1);
  draft.size = 0;
  draft.load = 0;
  draft.service = 0;
  v128.store(draft.ids, i32x4.splat(0));
  v128.store(draft.xs, i32x4.splat(0));
  v128.store(draft.ys, i32x4.splat(0));
  measureEdges(draft);
  if (given.hasWindows) measureAllTimes(draft);
  return draft;
}

/** A blank draft with room for `customers` that takes the place of `draft`, which stays readable. */
export function replaceDraft(draft: Tour, customers: i32): Tour {
  const blank = allocate(customers + ROOM_TO_GROW, draft.route);
  let index = 0;
  while (draftAt(index) !== draft) index++;
  setInt(given.drafts, index, changetype<i32>(blank));
  return blank;
}

function grown(draft: Tour): Tour {
  const larger = replaceDraft(draft, 2 * draft.size);
  copyTour(draft, larger);
  return larger;
}

/** Puts the customer on an edge of the draft, and returns the change in travel. */
export function insert(target: Tour, edge: i32, customer: i32): f64 {
  const draft = (target.size + PADDING) << 2 < target.stride ? target : grown(target);
  const node = nodeAt(customer);
  const stride = draft.stride;
  const at = draft.ids + (edge << 2);
  let inward: f32;
  let outward: f32;
  if (given.hasMatrix) {
    inward = matrixDistance(load<i32>(at), customer) as f32;
    outward = matrixDistance(customer, load<i32>(at, 4)) as f32;
  } else {
    const dx = f32x4.sub(v128.load64_zero(at + stride), f32x4.splat(node.x));
    const dy = f32x4.sub(v128.load64_zero(at + 2 * stride), f32x4.splat(node.y));
    const both = distances(dx, dy);
    inward = f32x4.extract_lane(both, 0);
    outward = f32x4.extract_lane(both, 1);
  }
  const added = (inward as f64) + outward - floatAt(draft.edges, edge);
  const deadline = given.hasWindows ? floatAt(draft.deadlines, edge) : 0;

  // Shifts every later stop, the last vector first.
  for (let from = at + 4 + (((draft.size - edge) >> 2) << 4); from > at; from -= 16) {
    v128.store(from, v128.load(from), 4);
    v128.store(from + stride, v128.load(from + stride), 4);
    v128.store(from + 2 * stride, v128.load(from + 2 * stride), 4);
    v128.store(from + 3 * stride, v128.load(from + 3 * stride), 4);
    if (given.hasWindows) v128.store(from + 5 * stride, v128.load(from + 5 * stride), 4);
  }
  store<i32>(at, customer, 4);
  store<f32>(at + stride, node.x, 4);
  store<f32>(at + 2 * stride, node.y, 4);
  store<f32>(at + 3 * stride, inward);
  store<f32>(at + 3 * stride, outward, 4);
  draft.size++;
  v128.store(draft.edges + ((draft.size + 1) << 2), f32x4.splat(-Infinity));
  draft.load += node.demand;
  draft.service += node.service;
  draft.travel += added;
  if (given.hasWindows) {
    setFloat(draft.deadlines, edge + 1, deadline);
    measureTimes(draft, edge + 1, edge);
  }
  return added;
}

export function forgetDrafts(): void {
  for (let index = 0; index < draftCount; index++) {
    const route = draftAt(index).route;
    if (route < 0) continue;
    tourAt(route).link = 0;
    setSpareCapacity(route, given.capacity - tourAt(route).load);
  }
  draftCount = 0;
  arenaTop = given.draftArena;
}
