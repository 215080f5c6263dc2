// A count of iterations is the same on every machine, but charges nothing for a slow operator. Under the meter, each
// iteration has a price instead, and the budget is spent when it has paid for so many iterations of `sisr`.
import type { Instance, Random, Solution } from '../api.js';
import type { Wasm } from './wasm.js';

/** In calls of the operator API: a least-squares fit to measured times. `npm run bench:meter` checks it. */
const PRICES = { iteration: 10, removedCustomer: 11, ruinedRoute: 22 };
const PRICE_OF_SISR = 300;
/** What the exchanges add to any operator's iteration, by their share of the time. */
const PRICE_OF_EXCHANGES = 60;

/** All that an operator is given. */
export interface Views {
  readonly solution: Solution;
  readonly instance: Instance;
  readonly random: Random;
}

export interface Meter {
  /** The same views, with every call charged. */
  readonly views: Views;
  /** For the first `count` pending customers, while they are still on their routes. */
  chargeRemoval(count: number): void;
  /** Iterates until the credit is gone. A debt is carried over, so the sizes of the batches do not matter. */
  spend(iterations: number, iterate: () => void): void;
}

export function createMeter(views: Views, wasm: Wasm, makesExchanges: boolean): Meter {
  const { pending, routeOf, tours } = wasm.ints;
  const exchanges = makesExchanges ? PRICE_OF_EXCHANGES : 0;
  const credit = new Float64Array(1);
  /** By route: the last removal that ruined it. */
  const ruinedIn = new Int32Array(tours.length);
  let removal = 0;
  return {
    views: chargedViews(views, credit),
    chargeRemoval(count) {
      removal = (removal + 1) | 0;
      let routes = 0;
      for (let index = 0; index < count; index++) {
        const route = routeOf[pending[index]];
        if (route < 0 || ruinedIn[route] === removal) continue;
        ruinedIn[route] = removal;
        routes++;
      }
      credit[0] -=
        PRICES.iteration + exchanges + count * PRICES.removedCustomer + routes * PRICES.ruinedRoute;
    },
    spend(iterations, iterate) {
      credit[0] += iterations * (PRICE_OF_SISR + exchanges);
      while (credit[0] > 0) iterate();
    },
  };
}

function chargedViews({ solution, instance, random }: Views, credit: Float64Array): Views {
  // No function of the API takes more than two arguments, or reads `this`.
  const chargedCalls = (holder: object): object => {
    const calls = Object.entries(Object.getOwnPropertyDescriptors(holder))
      .filter(([name, { value }]) => typeof value === 'function' && name !== 'constructor')
      .map(([name, { value: call }]) => [
        name,
        (first: unknown, second: unknown): unknown => {
          credit[0]--;
          return call(first, second);
        },
      ]);
    return Object.fromEntries(calls);
  };
  const chargedInstance = Object.freeze({ ...instance, ...chargedCalls(instance) });
  const ofSolution = { ...chargedCalls(Object.getPrototypeOf(solution)), instance: chargedInstance };
  return {
    instance: chargedInstance,
    solution: Object.freeze(Object.create(solution, Object.getOwnPropertyDescriptors(ofSolution))),
    random: Object.freeze({ ...random, ...chargedCalls(random) }),
  };
}
