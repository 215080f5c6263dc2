// Reinsertion moves customers one by one, so it seldom changes which route goes where. Now and then the
// loose ends of two gaps are therefore joined the other way before it: two routes exchange their tails
// (2-opt*), or a stretch of one is reversed (2-opt). The removal has left the slack that this needs.
import { floatAt, intAt } from './arrays';
import { below, chance } from './chance';
import { tourAt } from './draft';
import * as given from './given';
import { exactDistance, nodeAt } from './node';
import { allowance } from './overload';
import { routeCount } from './solution';
import { exchangeTails, joinHeads, reverseBetween } from './splice';
import { Tour } from './tour';

/** Long routes gain most: the share of iterations that rewire is their mean size times this, up to a half. */
const RATE_PER_CUSTOMER = 0.005;
const TRIES = 3;

// The answer of `findGap`: where a removed customer was, and the load that its draft carries up to there.
let gapEdge = 0;
let gapLoad: f64 = 0;

function findGap(customer: i32, count: i32): void {
  const route = intAt(given.routeOf, customer);
  const position = intAt(given.positionOf, customer);
  let edge = position + 1;
  let load = nodeAt(customer).loadSoFar;
  for (let index = 0; index < count; index++) {
    const other = intAt(given.pending, index);
    const isBefore =
      i32(intAt(given.routeOf, other) === route) & i32(intAt(given.positionOf, other) <= position);
    edge -= isBefore;
    load -= nodeAt(other).demand * isBefore;
  }
  gapEdge = edge;
  gapLoad = load;
}

function isInTime(head: Tour, i: i32, tail: Tour, j: i32): bool {
  const length = exactDistance(intAt(head.ids, i), intAt(tail.ids, j + 1));
  return floatAt(head.departures, i) + length <= floatAt(tail.deadlines, j);
}

function fits(load: f64, total: f64): bool {
  return load <= given.capacity + allowance && total - load <= given.capacity + allowance;
}

/** Maybe rewires the gaps of two of the `count` pending customers, and returns the change in travel. */
export function rewire(count: i32): f64 {
  const rate = min(0.5, (RATE_PER_CUSTOMER * given.customerCount) / max(1, routeCount()));
  if (count < 2 || chance() >= rate) return 0;
  for (let attempt = 0; attempt < TRIES; attempt++) {
    const one = intAt(given.pending, below(count));
    const other = intAt(given.pending, below(count));
    if (intAt(given.routeOf, one) < 0 || intAt(given.routeOf, other) < 0) continue;
    const a = changetype<Tour>(tourAt(intAt(given.routeOf, one)).link);
    const b = changetype<Tour>(tourAt(intAt(given.routeOf, other)).link);
    if (a.size === 0 || b.size === 0) continue;
    findGap(one, count);
    const i = gapEdge;
    const headLoad = gapLoad;
    findGap(other, count);
    const j = gapEdge;
    if (a === b) {
      if (!given.hasWindows && abs(i - j) > 1) return reverseBetween(a, min(i, j), max(i, j));
      continue;
    }
    const total = a.load + b.load;
    const canExchange =
      fits(headLoad + b.load - gapLoad, total) &&
      (!given.hasWindows || (isInTime(a, i, b, j) && isInTime(b, j, a, i)));
    const canJoin = !given.hasWindows && fits(headLoad + gapLoad, total);
    if (canExchange && (!canJoin || chance() < 0.5)) return exchangeTails(a, i, b, j);
    if (canJoin) return joinHeads(a, i, b, j);
  }
  return 0;
}
