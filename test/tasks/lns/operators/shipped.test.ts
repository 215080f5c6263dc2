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

test('best, best-v1 and sisr solve instances of any size and mix of features', async () => {
  const property = fc.asyncProperty(
    instances(),
    fc.constantFrom('best', 'best-v1', 'sisr'),
    seeds,
    async (instance, name, seed) => {
      const routes = solveWith(instance, await load(name, instance), 200, seed);
      assert.equal(checkSolution(instance, routes).violations, []);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 400 });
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

test('with windows and prizes together, best takes left-out customers back, as best-v1 does not', async () => {
  const [windowed] = generateInstances({ problem: 'vrptw', customers: 200, count: 1, seed: 5 });
  const instance = { ...windowed, prize: new Float64Array(201).fill(0.15, 1) };
  const objectiveOf = async (name) =>
    checkSolution(instance, solveWith(instance, await load(name, instance), 20_000)).objective;
  const best = await objectiveOf('best');
  assert.ok(best < 1.03 * (await objectiveOf('sisr')));
  assert.ok(best < 0.9 * (await objectiveOf('best-v1')));
});

test.run();
