import fc from 'fast-check';
import { sum } from 'simple-statistics';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadTrusted } from '../../../../src/bench/in-process.js';
import { operatorSource } from '../../../../src/evaluation/operator-source.js';
import { checkSolution } from '../../../../src/problems/check.js';
import { generateInstances } from '../../../../src/problems/generate.js';
import * as seedOperator from '../../../../src/tasks/lns/operators/seed.js';
import { instances, seeds, solveWith } from '../engine/arbitraries.js';

const load = (name, instance) => loadTrusted(operatorSource(name, instance));

test('best and sisr solve instances of any size and mix of features', async () => {
  const property = fc.asyncProperty(
    instances(),
    fc.constantFrom('best', 'sisr'),
    seeds,
    async (instance, name, seed) => {
      const routes = solveWith(instance, await load(name, instance), 200, seed);
      assert.equal(checkSolution(instance, routes).violations, []);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test('best and sisr beat the trivial operator on every problem', async () => {
  for (const problem of ['cvrp', 'vrptw', 'pcvrp']) {
    const set = generateInstances({ problem, customers: 1000, count: 3, seed: 5 });
    const objective = (operator) =>
      sum(set.map((instance) => checkSolution(instance, solveWith(instance, operator, 30_000)).objective));
    const trivial = objective(seedOperator);
    for (const name of ['best', 'sisr'])
      assert.ok(objective(await load(name, set[0])) < trivial, `${name}, ${problem}`);
  }
});

test.run();
