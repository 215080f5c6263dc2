import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { checkSolution } from '../../../../src/problems/check.js';
import { generateInstances } from '../../../../src/problems/generate.js';
import { spendBudget } from '../../../../src/tasks/budget.js';
import { TEMPERATURE_STEPS } from '../../../../src/tasks/lns/engine/annealing.js';
import { prepare } from '../../../../src/tasks/lns/engine/prepare.js';
import { planReplicas } from '../../../../src/tasks/lns/engine/replica-plan.js';
import { withReplicas } from '../../../../src/tasks/lns/engine/replicas.js';
import { DEFAULT_SETTINGS, usesReplicas } from '../../../../src/tasks/lns/engine/settings.js';
import { returnTo } from '../../../../src/tasks/lns/engine/snapshot.js';
import { ABSENT, createWasm } from '../../../../src/tasks/lns/engine/wasm.js';
import * as sisr from '../../../../src/tasks/lns/operators/sisr.js';
import { instances, routesOf, seeds, solveWith, startSearch } from './arbitraries.js';

/** The first step alone decides on replicas, so the others can be short. */
const LONG = { schedule: [20_000, ...new Array(31).fill(1010)] };

function solveLong(instance, operator, seed, elapsed = () => 0) {
  const search = startSearch(instance, operator, seed);
  spendBudget(search, TEMPERATURE_STEPS, LONG, elapsed);
  return search.routes();
}

test('the number of replicas grows with the budget and shrinks with the instance', () => {
  const size = (customers, iterations) => planReplicas(customers, iterations / 32)?.size;
  assert.equal(
    [1e6, 2e6, 3.2e6, 8e6, 1e9].map((iterations) => size(500, iterations)),
    [undefined, 1, 4, 10, 24],
  );
  assert.equal([size(1000, 45e6), size(2000, 70e6)], [7, 1]);
});

test('with exchanges, one solution is harvested from 400 sweeps on, and skips the hottest and coldest points', () => {
  assert.is(planReplicas(500, 199_000 / 32, true), undefined);
  const { size, pointOf } = planReplicas(500, 200_000 / 32, true);
  assert.equal([size, ...[0, 1, 15, 29, 30, 31].map(pointOf)], [1, 0, 4, 15.5, 27, 30, 31]);
});

test("the paper's search and given temperatures have no replicas unless they are asked for", () => {
  const uses = (settings) => usesReplicas({ ...DEFAULT_SETTINGS, ...settings });
  assert.ok(uses({}));
  assert.ok(uses({ insertion: 'exact', population: true }));
  for (const settings of [
    { insertion: 'exact' },
    { startTemperature: 1 },
    { endTemperature: 1 },
    { population: false },
  ])
    assert.not.ok(uses(settings));
});

test('the best replica outlives the others, and all of a round share one temperature', () => {
  // One route, named by its customer. Replica k turns the founder into customer k; 3 has the least energy.
  const adopted = new Int32Array(2);
  let current = 9;
  let born = 0;
  const solution = {
    instance: { customerCount: 9, prize: () => 0 },
    routeCount: 1,
    routeDistance: () => 1,
    routeSize: () => 1,
    routeLoad: () => 0,
    customerAt: () => current,
  };
  const wasm = {
    ints: { adopted, counts: new Int32Array(3) },
    fleetSize: 1,
    getPrice: () => 1,
    isBroken: () => 0,
    energy: () => Math.abs(current - 3.1),
    adopt: () => {
      current = adopted[0];
    },
  };
  const points = new Map();
  let lastShared = 0;
  const anneal = (point) => {
    if (point > 4.5 && current === 9 && born < 4) current = ++born;
    if (current !== 9 && !points.has(current)) points.set(current, point);
    if (point === 25) lastShared = current;
  };
  spendBudget(
    { run: withReplicas(anneal, solution, wasm) },
    TEMPERATURE_STEPS,
    { schedule: [20_000, ...new Array(31).fill(1000)] },
    () => 0,
  );
  assert.is(points.size, 4);
  assert.is(new Set(points.values()).size, 1);
  assert.is(lastShared, 3);
});

test('routes that the module adopts get their objective, and the other customers are left out', () => {
  const property = fc.property(instances(), seeds, (instance, seed) => {
    const wasm = createWasm(prepare(instance), seed, DEFAULT_SETTINGS);
    const offsets = [5, 100].map((iterations) => {
      const routes = solveWith(instance, sisr, iterations, seed, { insertion: 'exact' });
      returnTo({ routes: routes.map((customers) => ({ customers })), price: 1 }, wasm);
      assert.equal(
        routes.flat().map((customer) => wasm.ints.positionOf[customer]),
        routes.flatMap((route) => route.map((_, position) => position)),
      );
      return checkSolution(instance, routes).objective - wasm.energy();
    });
    assert.ok(Math.abs(offsets[0] - offsets[1]) < 1e-6);
    returnTo({ routes: [], price: 1 }, wasm);
    assert.is(wasm.ints.counts[ABSENT], instance.prize ? 0 : instance.customerCount);
  });
  fc.assert(property, { seed: 3, numRuns: 100 });
});

test('a long search returns a feasible solution, no worse than any that the operator saw', () => {
  let solved = 0;
  const property = fc.property(instances(), fc.boolean(), seeds, (free, isLimited, seed) => {
    const fleetSize = isLimited
      ? Math.max(1, solveWith(free, sisr, 300, seed).length - (seed % 2))
      : undefined;
    const instance = { ...free, fleetSize };
    let calls = 0;
    let least = Infinity;
    const select = (solution, random) => {
      const check = ++calls % 100 === 1 && checkSolution(instance, routesOf(solution));
      if (check?.feasible) least = Math.min(least, check.objective);
      return sisr.select(solution, random);
    };
    const routes = solveLong(instance, { ...sisr, select }, seed);
    if (!routes) return assert.is(least, Infinity);
    solved++;
    const { violations, objective } = checkSolution(instance, routes);
    assert.equal(violations, []);
    assert.ok(objective <= least + 1e-6);
  });
  fc.assert(property, { seed: 4, numRuns: 40 });
  assert.ok(solved > 30, `${solved} of 40 solved`);
});

test('a long search gives the same routes however its iterations are batched', () => {
  for (const problem of ['cvrp', 'vrptw', 'pcvrp']) {
    const [instance] = generateInstances({ problem, customers: 100, count: 1, seed: 5 });
    let clock = 0;
    assert.equal(
      solveLong(instance, sisr, 7, () => clock++),
      solveLong(instance, sisr, 7),
    );
  }
});

test.run();
