// The inner half of an iteration: remove, reinsert, and accept or undo.
import { intAt, setInt } from './arrays';
import { auditDrafts } from './audit';
import { aimAtFaultyShare } from './chains/faults';
import { chance } from './chance';
import {
  draftAt,
  draftCount,
  draftOf,
  dropMarked,
  emptyDraft,
  forgetDrafts,
  insert,
  markRemoved,
  tourAt,
} from './draft';
import { draftExchange } from './exchange';
import { absenceWeightStep, dissolveShortestRoute } from './fleet';
import { resetFocus } from './focus';
import * as given from './given';
import { nodeAt } from './node';
import { aimAtOverloadedShare, overloadCost, steerPrice } from './overload';
import { findPlace } from './placement';
import { rewire } from './rewire';
import { bestCost, bestEdge, bestTour } from './scan';
import { absentCount, commit, keepIfBest, overloadedCount, routeCount } from './solution';
import { Tour } from './tour';

/** How often an iteration may open a route that does not pay for its first customer. */
export const VENTURE_RATE: f32 = 0.35;
const EXCHANGES_PER_ITERATION = 5;
/** In temperatures. The random threshold of simulated annealing has a mean of 1. */
const FIXED_THRESHOLD = 1.3;
const FIXED_EXCHANGE_THRESHOLD = 0.9;
/** Covers the error of a single-precision estimate. */
const estimateError = 1e-3 * given.spacing;

let temperature: f64 = 0;
let isWithinFleet = false;
/** What a prize counts for in the search's decisions, though never in the objective. */
let prizeFactor: f64 = 1;

// The iteration under way.
/** The change in the penalties of the customers left out; pending customers count as served. */
let penalties: f64 = 0;
let leftOutCount = 0;

export function setStage(
  newTemperature: f64,
  overloadedShare: f64,
  faultyShare: f64,
  withinFleet: bool,
  newPrizeFactor: f64,
): void {
  if (given.hasPrizes) prizeFactor = newPrizeFactor;
  temperature = newTemperature;
  isWithinFleet = withinFleet;
  aimAtOverloadedShare(overloadedShare);
  aimAtFaultyShare(faultyShare);
}

/** The first `count` customers of `pending` are distinct, in insertion order, and include every absent one. */
export function reinsert(count: i32): void {
  steerPrice(overloadedCount, routeCount());
  // Drawing the threshold first lets a hopeless iteration stop early.
  const threshold = drawThreshold();
  const estimate = removePending(count);
  const travel = insertPending(count, estimate, threshold) ? auditDrafts() : Infinity;
  const isAccepted = isFinite(travel) && travel + overloadChange() + prizeFactor * penalties < threshold;
  conclude(isAccepted, leftOutCount, given.hasPrizes ? travel + penalties : travel);
  if (given.makesExchanges && count > 0) exchangeBehindPending(count);
}

/** At the operator's customers, so that it still decides where the search works. */
function exchangeBehindPending(count: i32): void {
  const threshold = given.hasFixedThresholds ? FIXED_EXCHANGE_THRESHOLD * temperature : drawThreshold();
  // A commit would forget the customers who wait for a vehicle.
  for (let tried = 0; tried < EXCHANGES_PER_ITERATION && absentCount() === 0; tried++) {
    if (!draftExchange(intAt(given.pending, tried < count ? tried : 0), threshold)) continue;
    const travel = auditDrafts();
    conclude(travel + overloadChange() < threshold, 0, travel);
  }
}

/** A change that is less than this is accepted: threshold accepting (Dueck and Scheuer 1990), or annealing. */
export function drawThreshold(): f64 {
  return given.hasFixedThresholds ? FIXED_THRESHOLD * temperature : -temperature * Mathf.log(chance());
}

/** Commits the audited drafts, or forgets them. */
export function conclude(isAccepted: bool, leftOut: i32, change: f64): void {
  if (isAccepted) {
    commit(leftOut, change);
    keepIfBest();
  } else {
    forgetDrafts();
  }
  if (isWithinFleet && routeCount() > given.fleetSize && absentCount() === 0) dissolveShortestRoute();
}

function overloadChange(): f64 {
  let change: f64 = 0;
  for (let index = 0; index < draftCount; index++) {
    const draft = draftAt(index);
    change += overloadCost(draft, 0);
    if (draft.route >= 0) change -= overloadCost(tourAt(draft.route), 0);
  }
  return change;
}

/** Returns the change in travel and overload. */
function removePending(count: i32): f64 {
  penalties = 0;
  leftOutCount = 0;
  for (let index = 0; index < count; index++) {
    const customer = intAt(given.pending, index);
    const route = intAt(given.routeOf, customer);
    if (route >= 0) {
      markRemoved(customer, route);
    } else {
      if (!given.hasPrizes) nodeAt(customer).penalty += absenceWeightStep;
      penalties -= nodeAt(customer).penalty;
    }
  }
  let travel: f64 = 0;
  for (let index = 0; index < draftCount; index++) travel += dropMarked(draftAt(index));
  if (!given.exactInsertion) travel += rewire(count);
  return travel + overloadChange();
}

/** After the removal. */
export function freeVehicleCount(): i32 {
  let count = isWithinFleet ? max(0, given.fleetSize - routeCount()) : given.customerCount;
  for (let index = 0; index < draftCount; index++) count += i32(draftAt(index).size === 0);
  return count;
}

/** False as soon as the change so far, less the most that the remaining insertions can save, is too large. */
function insertPending(count: i32, afterRemoval: f64, threshold: f64): bool {
  let change = afterRemoval;
  let freeVehicles = freeVehicleCount();
  const mayVenture = (given.hasPrizes || absentCount() > 0) && chance() < VENTURE_RATE;
  resetFocus(count);

  for (let index = 0; index < count; index++) {
    const customer = intAt(given.pending, index);
    const node = nodeAt(customer);
    findPlace(customer);
    const worth = given.hasPrizes ? prizeFactor * node.penalty : Infinity;
    const isAloneCheapest = node.alone < bestCost && node.alone < worth;
    if (
      freeVehicles > 0 &&
      (isAloneCheapest || (mayVenture && bestCost >= worth && couldPay(index, count)))
    ) {
      change += insert(emptyDraft(), 0, customer);
      freeVehicles--;
    } else if (bestCost < worth) {
      const tour = changetype<Tour>(bestTour);
      change += overloadCost(tour, node.demand) - overloadCost(tour, 0);
      change += insert(bestTour < given.draftArena ? draftOf(tour) : tour, bestEdge, customer);
    } else {
      setInt(given.leftOut, leftOutCount++, customer);
      penalties += node.penalty;
    }
    const remaining = count - 1 - index;
    const mostSaved = remaining > 0 ? remaining * given.shortcut : 0;
    if (change + prizeFactor * penalties - mostSaved >= threshold + estimateError) return false;
  }
  return true;
}

/**
 * Whether the customers still to come could make up for a route that is opened for the one at `first`:
 * with their prizes, or, without the triangle inequality, by making it feasible at all.
 */
export function couldPay(first: i32, count: i32): bool {
  if (!given.hasPrizes) return first < count - 1;
  let prizes: f64 = 0;
  for (let index = first; index < count; index++) prizes += nodeAt(intAt(given.pending, index)).penalty;
  return prizeFactor * prizes > nodeAt(intAt(given.pending, first)).alone;
}
