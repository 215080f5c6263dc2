// Between full routes hardly any move is feasible. While it is hot, the search may therefore overload a
// route a little, at a price that it steers so that a set share of the routes is overloaded. Only a
// solution without overload can become the best one.
import * as given from './given';
import { Tour } from './tour';

// A price of 1 charges an overload of 10 % with a tenth of the route's travel.
const START_PRICE = 2.5;
const LEAST_PRICE = 0.5;
const PROHIBITIVE_PRICE = 1e9;
/** The price moves by about a tenth in as many iterations as there are customers. */
const priceFactor = 1 + 0.1 / given.customerCount;

/** By how much an insertion may take a route past its capacity. */
export let allowance: f64 = 0;
let targetShare: f64 = 0;
let price: f64 = START_PRICE;
let pricePerUnit: f64 = 0;

/** A negative share ends the leniency: what overload is left then outweighs everything else. */
export function aimAtOverloadedShare(share: f64): void {
  targetShare = share;
  allowance = share < 0 ? 0 : (given.makesExchanges ? 1.2 : 0.8) * given.meanDemand;
}

export function steerPrice(overloadedRoutes: i32, routes: i32): void {
  const isTooCheap = (overloadedRoutes as f64) > targetShare * routes;
  price = isTooCheap ? min(price * priceFactor, PROHIBITIVE_PRICE) : max(price / priceFactor, LEAST_PRICE);
  pricePerUnit = (targetShare < 0 ? PROHIBITIVE_PRICE : price) / given.capacity;
}

export function getPrice(): f64 {
  return price;
}

export function setPrice(newPrice: f64): void {
  price = newPrice;
}

export function isOverloaded(tour: Tour): bool {
  return tour.load > given.capacity;
}

/** What the tour's overload would cost with `demand` more on board. */
export function overloadCost(tour: Tour, demand: f64): f64 {
  return overloadCostOf(tour.travel, tour.load + demand);
}

export function overloadCostOf(travel: f64, load: f64): f64 {
  const excess = f64x2.pmax(f64x2.splat(0), f64x2.splat(load - given.capacity));
  return pricePerUnit * (travel + given.spacing) * f64x2.extract_lane(excess, 0);
}
