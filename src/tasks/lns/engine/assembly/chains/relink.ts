// Where few arcs are open, removal and reinsertion seldom get rid of the last closed ones. This move puts
// an open arc in the place of a closed one. That mostly leaves a gap elsewhere, which a later move takes
// up, so the gap wanders until it meets another.
import { intAt } from '../arrays';
import { below, chance } from '../chance';
import { draftOf, tourAt } from '../draft';
import * as given from '../given';
import { matrixDistance } from '../node';
import { routeCount } from '../solution';
import { exchangeStretches, exchangeTails, swapStretches } from '../splice';
import { Tour } from '../tour';
import { weakEdge } from './chain';

const TAILS_RATE: f32 = 0.4;

/** Leaves a move in drafts, or none. Some route must be faulty. */
export function relink(): void {
  let route = below(routeCount());
  while (!tourAt(route).isFaulty) route = (route + 1) % routeCount();
  const tour = tourAt(route);
  const gap = weakEdge(tour, 0, tour.size);
  const isForward = chance() < 0.5;
  const link = openLink(intAt(tour.ids, gap + i32(!isForward)), isForward);
  if (intAt(given.routeOf, link) < 0) return;
  const other = tourAt(intAt(given.routeOf, link));
  // The edge by which the link is now reached, or left.
  const cut = intAt(given.positionOf, link) + i32(!isForward);
  if (other === tour) {
    if (cut !== gap) relinkWithin(tour, isForward ? gap : cut, isForward ? cut : gap);
  } else if (chance() < TAILS_RATE) {
    exchangeTails(draftOf(tour), gap, draftOf(other), cut);
  } else if (isForward) {
    const end = chance() < 0.5 ? gap : someEdge(tour, gap, tour.size);
    exchangeStretches(draftOf(tour), gap, end, draftOf(other), cut, someEdge(other, cut + 1, other.size));
  } else {
    const start = chance() < 0.5 ? gap : someEdge(tour, 0, gap);
    exchangeStretches(draftOf(tour), start, gap, draftOf(other), someEdge(other, 0, cut - 1), cut);
  }
}

/** One of the nodes that the shortest open arcs lead to from `node`, or come from. */
function openLink(node: i32, isForward: bool): i32 {
  const links = (isForward ? given.successors : given.predecessors) + ((node * given.linkCount) << 2);
  let open = 0;
  for (; open < given.linkCount; open++) {
    const link = intAt(links, open);
    if ((isForward ? matrixDistance(node, link) : matrixDistance(link, node)) > given.longestOpen) break;
  }
  return intAt(links, below(open));
}

/** Joins the start of the edge `from` to the end of the edge `to`. Keeping the direction takes a third edge. */
function relinkWithin(tour: Tour, from: i32, to: i32): void {
  if (from > to) {
    if (from - to > 1) swapStretches(draftOf(tour), to, someEdge(tour, to + 1, from - 1), from);
  } else if (to < tour.size && (from === 0 || chance() < 0.5)) {
    swapStretches(draftOf(tour), from, to, someEdge(tour, to + 1, tour.size));
  } else if (from > 0) {
    swapStretches(draftOf(tour), someEdge(tour, 0, from - 1), from, to);
  }
}

function someEdge(tour: Tour, first: i32, last: i32): i32 {
  return chance() < 0.5 ? weakEdge(tour, first, last) : first + below(last - first + 1);
}
