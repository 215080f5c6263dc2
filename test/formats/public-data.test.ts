import { existsSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { globSync } from 'tinyglobby';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { createLocalExecutor } from '../../src/evaluation/local-pool.js';
import { operatorSource } from '../../src/evaluation/operator-source.js';
import { checkSolutionFile } from '../../src/formats/check-file.js';
import { loadInstance, loadInstanceSet } from '../../src/formats/load.js';
import { parseSolution } from '../../src/formats/solution.js';
import { readText } from '../../src/formats/text.js';
import { checkSolution } from '../../src/problems/check.js';
import { assertServable } from '../../src/problems/servable.js';
import { taskNamed } from '../../src/tasks/registry/index.js';
import { assertFits } from '../../src/tasks/task.js';
import { needs, sharedPath } from '../support/needs.js';

const data = (path) => sharedPath(`data/${path}`);
const find = (...patterns) => globSync(patterns, { cwd: data('') }).sort();
const EXACT_ON_A_GRID = ['zoo/CMT6', 'zoo/tai75a'];

needs('shared')('every solution is feasible at its published cost', () => {
  const solutions = find('*/*.sol');
  assert.ok(solutions.length >= 25);
  for (const solution of solutions) {
    const stem = solution.slice(0, -'.sol'.length);
    const file = [data(`${stem}.vrp`), data(`${stem}.txt`)].find(existsSync);
    const rounding = EXACT_ON_A_GRID.includes(stem) ? 'exact' : undefined;
    const { instance, bestKnown } = loadInstance(file, { rounding });
    const { routes, cost } = parseSolution(readText(data(solution)), solution);
    const { violations, objective } = checkSolution(instance, routes);
    const published = stem.startsWith('prize/') ? cost / 10 : cost;
    assert.equal(violations, [], solution);
    for (const value of [objective, bestKnown]) assert.ok(Math.abs(value - published) < 0.005, solution);
  }
});

needs('shared')('a cost of another convention is named, and gives no gap', () => {
  for (const stem of EXACT_ON_A_GRID) {
    assert.match(checkSolutionFile(data(`${stem}.vrp`), data(`${stem}.sol`)).notes[0], '--rounding exact');
    assert.is(loadInstance(data(`${stem}.vrp`)).bestKnown, undefined);
  }
});

needs('shared')('the published neural files equal the generated sets', () => {
  const files = { 'cvrp-500': 'vrp500*', 'vrptw-500': 'vrptw500*', 'pcvrp-500': 'pcvrp500*' };
  const unnamed = (ref) => loadInstanceSet(ref).instances.map(({ instance }) => ({ ...instance, name: '' }));
  for (const [set, file] of Object.entries(files)) {
    assert.ok(isDeepStrictEqual(unnamed(data(`neural/${file}`)), unnamed(`paper:${set}`)), set);
  }
});

needs('shared')('backhauls are refused by name', () => {
  assert.throws(() => loadInstance(data('zoo/BHR101A.vrpbtw')), /BHR101A.vrpbtw:2: .*backhauls/);
});

needs('shared')('every supported instance solves to a result that the checker accepts', async () => {
  const files = find('*/*.{vrp,vrptw,txt,pkl,pt}');
  assert.ok(files.length >= 31);
  // What `solve` does, but with one sandbox for all.
  const executor = createLocalExecutor({ workers: 1 });
  try {
    for (const file of files) {
      const [{ instance }] = loadInstanceSet(data(file), { first: 1 }).instances;
      assertFits(taskNamed('lns'), instance);
      assertServable(instance);
      const source = operatorSource('sisr', instance, '.');
      const { routes } = await executor.run({ source, instance, seed: 1, budget: { iterations: 20_000 } });
      assert.equal(checkSolution(instance, routes).violations, [], file);
    }
  } finally {
    await executor.close();
  }
});

test.run();
