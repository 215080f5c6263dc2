// Reinsertion seldom moves a whole stretch, least of all between full routes or under time windows. Between
// iterations the search therefore offers a customer a near one of another route as its successor, and looks for
// the best way to get there: by exchanging the tails (2-opt*), or by moving or exchanging short stretches.
import { floatAt, intAt } from './arrays';
import { below } from './chance';
import { tourAt } from './draft';
import * as given from './given';
import { distances, nodeAt } from './node';
import { allowance, overloadCost, overloadCostOf } from './overload';
import { append, blankDraftOf, finish } from './splice';
import { Tour } from './tour';

const LONGEST_STRETCH = 3;
const NONE = -1;
const TAILS = -2;

// The two routes, as they are read. Without windows that is backwards half the time.
let a = changetype<Tour>(0);
let b = changetype<Tour>(0);
let aheadInA = 1;
let aheadInB = 1;
/** The stops after which the routes are cut. */
let cutA = 0;
let cutB = 0;

// The best exchange so far: its cost with that of overload, and the last stop that each route gives away.
let least: f64 = 0;
let lastOfA = NONE;
let lastOfB = NONE;

/** Drafts an exchange behind `customer` whose estimated change is under the threshold, if it finds one. */
export function draftExchange(customer: i32, threshold: f64): bool {
  const follower = intAt(given.followers, customer * given.neighbourCount + below(given.neighbourCount));
  const own = intAt(given.routeOf, customer);
  const other = intAt(given.routeOf, follower);
  if (own === other || (own | other) < 0) return false;
  a = tourAt(own);
  b = tourAt(other);
  const ways = given.hasWindows ? 0 : below(4);
  aheadInA = 1 - ((ways & 1) << 1);
  aheadInB = 1 - (ways & 2);
  cutA = intAt(given.positionOf, customer) + 1;
  cutB = intAt(given.positionOf, follower) + 1 - aheadInB;

  least = threshold + overloadCost(a, 0) + overloadCost(b, 0);
  lastOfA = NONE;
  const toFollower = between(a, cutA, b, cutB + aheadInB);
  const across = between(b, cutB, a, cutA + aheadInA);
  const opened = toFollower - edgeAfter(a, cutA, aheadInA) - edgeAfter(b, cutB, aheadInB);
  // A good exchange has a good cut, and it can be found from that one.
  const isCutGood = opened + across < least + given.spacing;
  if (isCutGood) tryTails(opened + across, toFollower, across);
  tryStretches(opened, toFollower, across, isCutGood ? LONGEST_STRETCH : 0);
  if (lastOfA === NONE) return false;
  if (lastOfA === TAILS) {
    lastOfA = lastStop(a, aheadInA);
    lastOfB = lastStop(b, aheadInB);
  }
  draftWith(a, aheadInA, cutA, lastOfA, b, aheadInB, cutB, lastOfB);
  draftWith(b, aheadInB, cutB, lastOfB, a, aheadInA, cutA, lastOfA);
  return true;
}

function between(one: Tour, stop: i32, other: Tour, otherStop: i32): f32 {
  const dx = f32x4.splat(floatAt(one.xs, stop) - floatAt(other.xs, otherStop));
  const dy = f32x4.splat(floatAt(one.ys, stop) - floatAt(other.ys, otherStop));
  return f32x4.extract_lane(distances(dx, dy), 0);
}

function edgeAfter(tour: Tour, stop: i32, ahead: i32): f32 {
  return floatAt(tour.edges, stop + (ahead >> 1));
}

function lastStop(tour: Tour, ahead: i32): i32 {
  return ahead > 0 ? tour.size : 1;
}

/** The load from the customer at `stop` to the end that lies ahead, both included. */
function loadFrom(tour: Tour, stop: i32, ahead: i32): f64 {
  const node = nodeAt(intAt(tour.ids, stop));
  return ahead > 0 ? tour.load - node.loadSoFar + node.demand : node.loadSoFar;
}

/** Whether a vehicle that arrives then may go on from the stop after `stop`. */
function isInTime(arrival: f32, tour: Tour, stop: i32): bool {
  return !given.hasWindows || arrival <= floatAt(tour.deadlines, stop);
}

function departure(tour: Tour, stop: i32): f32 {
  return given.hasWindows ? floatAt(tour.departures, stop) : 0;
}

/** When the vehicle leaves the customer at `stop`; infinity if it comes too late. */
function serve(arrival: f32, tour: Tour, stop: i32): f32 {
  if (!given.hasWindows) return 0;
  const node = nodeAt(intAt(tour.ids, stop));
  return arrival > node.close ? Infinity : (arrival > node.open ? arrival : node.open) + node.service;
}

/** Whether both routes can take it if `a` gains this load from `b`. */
function fits(gained: f64): bool {
  return a.load + gained <= given.capacity + allowance && b.load - gained <= given.capacity + allowance;
}

function consider(travel: f64, gained: f64, givenByA: i32, givenByB: i32): void {
  const cost = travel + overloadCostOf(a.travel, a.load + gained) + overloadCostOf(b.travel, b.load - gained);
  if (cost >= least) return;
  least = cost;
  lastOfA = givenByA;
  lastOfB = givenByB;
}

function tryTails(travel: f32, toFollower: f32, across: f32): void {
  const gained = loadFrom(b, cutB + aheadInB, aheadInB) - a.load + loadFrom(a, cutA, -aheadInA);
  if (
    fits(gained) &&
    isInTime(departure(a, cutA) + toFollower, b, cutB) &&
    isInTime(departure(b, cutB) + across, a, cutA)
  )
    consider(travel, gained, TAILS, TAILS);
}

/** `b` gives the stretch that starts with the follower, and gets up to `longestBack` stops of `a` for it. */
function tryStretches(opened: f32, toFollower: f32, across: f32, longestBack: i32): void {
  const longest = min(LONGEST_STRETCH, abs(lastStop(b, aheadInB) - cutB));
  const back = min(longestBack, abs(lastStop(a, aheadInA) - cutA));
  let arrival = departure(a, cutA) + toFollower;
  let load: f64 = 0;
  for (let length = 1; length <= longest; length++) {
    const last = cutB + length * aheadInB;
    const leaves = serve(arrival, b, last);
    if (leaves === Infinity) return;
    load += nodeAt(intAt(b.ids, last)).demand;
    const onward = edgeAfter(b, last, aheadInB);
    if (fits(load)) {
      const home = between(b, last, a, cutA + aheadInA);
      const travel = opened - onward + home + between(b, cutB, b, last + aheadInB);
      if (travel < least && isInTime(leaves + home, a, cutA)) consider(travel, load, cutA, last);
    }
    tryReturns(opened - onward + across, departure(b, cutB) + across, back, last, leaves, load);
    arrival = leaves + onward;
  }
}

/** The stretches of `a` in return for that of `b` up to `lastInB`, which is left at `leavesB` with `load`. */
function tryReturns(
  opened: f32,
  firstArrival: f32,
  longest: i32,
  lastInB: i32,
  leavesB: f32,
  load: f64,
): void {
  let arrival = firstArrival;
  let gained = load;
  for (let length = 1; length <= longest; length++) {
    const last = cutA + length * aheadInA;
    const leaves = serve(arrival, a, last);
    gained -= nodeAt(intAt(a.ids, last)).demand;
    if (leaves === Infinity || b.load - gained > given.capacity + allowance) return;
    const onward = edgeAfter(a, last, aheadInA);
    if (fits(gained)) {
      const intoA = between(b, lastInB, a, last + aheadInA);
      const intoB = between(a, last, b, lastInB + aheadInB);
      const travel = opened - onward + intoA + intoB;
      if (travel < least && isInTime(leavesB + intoA, a, last) && isInTime(leaves + intoB, b, lastInB))
        consider(travel, gained, last, lastInB);
    }
    arrival = leaves + onward;
  }
}

/** Drafts `tour` with its stops after `cut` up to `last` replaced by those of `donor`. */
function draftWith(
  tour: Tour,
  ahead: i32,
  cut: i32,
  last: i32,
  donor: Tour,
  donorAhead: i32,
  donorCut: i32,
  donorLast: i32,
): void {
  const received = abs(donorLast - donorCut);
  const draft = blankDraftOf(tour, tour.size + received);
  const depot = ahead > 0 ? 0 : tour.size + 1;
  append(draft, tour, depot, abs(cut - depot) + 1, ahead);
  append(draft, donor, donorCut + donorAhead, received, donorAhead);
  append(draft, tour, last + ahead, abs(lastStop(tour, ahead) - last) + 1, ahead);
  finish(draft);
}
