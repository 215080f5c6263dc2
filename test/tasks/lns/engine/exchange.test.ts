import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { checkSolution } from '../../../../src/problems/check.js';
import { distance } from '../../../../src/problems/distance.js';
import { findFollowers } from '../../../../src/tasks/lns/engine/followers.js';
import { prepare, underSettings } from '../../../../src/tasks/lns/engine/prepare.js';
import { DEFAULT_SETTINGS } from '../../../../src/tasks/lns/engine/settings.js';
import { returnTo } from '../../../../src/tasks/lns/engine/snapshot.js';
import { createWasm } from '../../../../src/tasks/lns/engine/wasm.js';
import { lns } from '../../../../src/tasks/lns/index.js';
import * as sisr from '../../../../src/tasks/lns/operators/sisr.js';
import { buildInstance, instances, routesOf, seeds, solveWith } from './arbitraries.js';

const at = (points, rest) => ({
  name: 'points',
  customerCount: points.length,
  metric: { kind: 'euclidean', rounding: 'exact', scale: 1 },
  coordinates: {
    x: Float64Array.of(0, ...points.map(([x]) => x)),
    y: Float64Array.of(0, ...points.map(([, y]) => y)),
  },
  demand: Float64Array.of(0, ...points.map(() => 1)),
  serviceTime: new Float64Array(points.length + 1),
  capacity: points.length / 2,
  ...rest,
});

/** Both routes are full and nothing may get worse, so reinserting one customer can move none to the other. */
function settled(instance, routes, exchanges) {
  const settings = { ...DEFAULT_SETTINGS, exchanges };
  const wasm = createWasm(underSettings(prepare(instance), settings), 1, settings);
  returnTo({ routes: routes.map((customers) => ({ customers })), price: 1 }, wasm);
  wasm.setStage(1e-9, -1, -1, true, 1);
  for (let iteration = 0; iteration < 600; iteration++) {
    wasm.ints.pending[0] = 1 + (iteration % instance.customerCount);
    wasm.reinsert(1);
  }
  const { routeOf } = wasm.ints;
  return routes
    .flat()
    .filter((customer) => routeOf[customer] === routeOf[1])
    .sort((a, b) => a - b);
}

/** Customers 1 to 8 go east along one line, and 9 to 16 along another. */
const LINES = [1, -1].flatMap((side) => Array.from({ length: 8 }, (_, step) => [10 * step + 10, 12 * side]));
const NORTH = [1, 2, 3, 4, 5, 6, 7, 8];
const eastwards = {
  open: Float64Array.of(0, ...LINES.map(([x]) => 10 * x)),
  close: Float64Array.of(1e4, ...LINES.map(([x]) => 10 * x + 50)),
};

for (const [what, routes] of Object.entries({
  tails: [
    [1, 2, 3, 4, 13, 14, 15, 16],
    [9, 10, 11, 12, 5, 6, 7, 8],
  ],
  stretches: [
    [1, 2, 3, 12, 13, 6, 7, 8],
    [9, 10, 11, 4, 5, 14, 15, 16],
  ],
})) {
  test(`full routes under windows exchange their ${what}, which no single reinsertion can`, () => {
    const instance = at(LINES, { windows: eastwards });
    assert.equal(settled(instance, routes, true), NORTH);
    assert.equal(
      settled(instance, routes, false),
      routes[0].toSorted((a, b) => a - b),
    );
  });
}

test('without windows, routes that run against each other exchange too', () => {
  const far = LINES.map(([x, y]) => [x / 10 + 100, y / 4]);
  const routes = [
    [1, 2, 3, 4, 13, 14, 15, 16],
    [8, 7, 6, 5, 12, 11, 10, 9],
  ];
  assert.equal(settled(at(far), routes, true), NORTH);
});

test('the objective that the search keeps stays that of its routes', () => {
  const property = fc.property(instances({ most: 60 }), seeds, (free, seed) => {
    const instance = { ...free, capacity: Infinity };
    let least = Infinity;
    const select = (solution, random) => {
      const check = checkSolution(instance, routesOf(solution));
      if (check.feasible) least = Math.min(least, check.objective);
      return sisr.select(solution, random);
    };
    const routes = solveWith(instance, { ...sisr, select }, 200, seed, {
      chains: false,
      startTemperature: 1e3,
    });
    const { violations, objective } = checkSolution(instance, routes);
    assert.equal(violations, []);
    assert.ok(objective <= least + 1e-6);
  });
  fc.assert(property, { seed: 4, numRuns: 100 });
});

test('a route that nearly pays is kept while it is hot, and is not in the result', () => {
  const instance = at(
    [
      [50, 0],
      [50, 0],
    ],
    { capacity: 2, prize: Float64Array.of(0, 48, 48) },
  );
  const everServed = (exchanges) => {
    let isServed = false;
    let calls = 0;
    const select = (solution) => {
      if (++calls > 50) isServed ||= solution.routeCount > 0;
      return [1, 2];
    };
    const settings = { exchanges, startTemperature: 1e-3 };
    assert.equal(solveWith(instance, { select, order: (customers) => customers }, 3200, 1, settings), []);
    return isServed;
  };
  assert.equal([everServed(true), everServed(false)], [true, false]);
});

test('a matrix, exact insertion and a lone customer get no exchanges', () => {
  const makes = (shape, settings) => {
    const instance = buildInstance({
      seed: 1,
      customers: 30,
      metric: 'exact',
      side: 100,
      capacity: 30,
      ...shape,
    });
    return underSettings(prepare(instance), { ...DEFAULT_SETTINGS, ...settings }).makesExchanges;
  };
  assert.ok(makes({}));
  assert.not.ok(makes({ metric: 'matrix' }, { exchanges: true, chains: false }));
  assert.not.ok(makes({}, { insertion: 'exact' }));
  assert.not.ok(makes({ customers: 1 }));
});

test('followers are the neighbours with the least distance, lateness and a fifth of the waiting', () => {
  const shape = { seed: 2, customers: 50, metric: 'exact', side: 10_000, capacity: 30, windows: true };
  const instance = buildInstance(shape);
  const { windows, serviceTime } = instance;
  const followers = findFollowers(instance, prepare(instance).neighbours);
  let sum = 0;
  for (let from = 1; from <= 50; from++) {
    const remoteness = (to) => {
      const length = distance(instance, from, to);
      const [earliest, latest] = [windows.open, windows.close].map(
        (time) => time[from] + serviceTime[from] + length,
      );
      return length + Math.max(0, earliest - windows.close[to]) + Math.max(0, windows.open[to] - latest) / 5;
    };
    const others = Array.from({ length: 50 }, (_, index) => index + 1).filter((to) => to !== from);
    const expected = others.sort((a, b) => remoteness(a) - remoteness(b)).slice(0, 8);
    assert.equal([...followers.rows.subarray(8 * from, 8 * from + 8)], expected);
    for (const to of expected) sum += remoteness(to);
  }
  assert.ok(Math.abs(followers.remoteness - sum / 400) < 1e-6);
});

test('the system prompt tells of exchanges only where the search makes them', () => {
  assert.match(lns.systemValues({}).local_search, 'exchange their tails');
  for (const settings of [{ exchanges: false }, { insertion: 'exact' }])
    assert.match(lns.systemValues(settings).local_search, 'no local search');
});

test.run();
