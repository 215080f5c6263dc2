import { mean } from 'simple-statistics';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { checkSolution } from '../../../../src/problems/check.js';
import { generateInstance } from '../../../../src/problems/generate.js';
import { planCooling } from '../../../../src/tasks/lns/engine/annealing.js';
import { prepare, underSettings } from '../../../../src/tasks/lns/engine/prepare.js';
import { DEFAULT_SETTINGS } from '../../../../src/tasks/lns/engine/settings.js';
import * as best from '../../../../src/tasks/lns/operators/best-vrptw.js';
import { solveWith } from './arbitraries.js';
import { longRoutes } from './long-routes.js';

/** How many times as hot as without heating the search is at a point of the cooling. */
function heating(instance, given = {}, point = 0) {
  const [heated, plain] = [given, { ...given, heating: false }].map((own) => {
    const settings = { ...DEFAULT_SETTINGS, ...own };
    return planCooling(underSettings(prepare(instance), settings), settings)(point).temperature;
  });
  return heated / plain;
}

test('the tighter the windows, the hotter the whole search, up to three times', () => {
  const [wide, middling, tight] = [8000, 500, 120].map((width) => heating(longRoutes(1000, width)));
  assert.ok(wide === 1 && middling > 1.2 && tight > middling && tight < 3, `${[wide, middling, tight]}`);
  assert.is(heating(longRoutes(1000, 120), {}, 31).toFixed(5), tight.toFixed(5));
  const crowded = longRoutes(300, 1);
  crowded.metric.scale = 0.001;
  assert.is(heating(crowded).toFixed(5), '3.00000');
});

test("the paper's distributions are not heated", () => {
  for (const problem of ['cvrp', 'vrptw', 'pcvrp'])
    for (const customers of [500, 1000, 2000])
      assert.is(heating(generateInstance({ problem, customers, seed: 5 }, 0)), 1);
});

test('heating goes with exchanges and a scaled temperature, unless the setting is given', () => {
  const instance = longRoutes(300, 60);
  const isHeated = (settings) => heating(instance, settings) > 1;
  assert.equal([{}, { exchanges: false, heating: true }].map(isHeated), [true, true]);
  for (const settings of [
    { exchanges: false },
    { insertion: 'exact' },
    { endTemperature: 1 },
    { startTemperature: 9, heating: true },
  ])
    assert.not.ok(isHeated(settings), JSON.stringify(settings));
});

test('long routes under tight windows end fewer and shorter for it', () => {
  const instance = longRoutes(1000, 120);
  const [heated, plain] = [true, false].map((heating) =>
    [1, 2, 3].map((seed) => solveWith(instance, best, 60_000, seed, { heating })),
  );
  const routeCount = (solutions) => mean(solutions.map((routes) => routes.length));
  const objective = (solutions) => mean(solutions.map((routes) => checkSolution(instance, routes).objective));
  assert.ok(routeCount(heated) < routeCount(plain) - 3);
  assert.ok(objective(heated) < 0.995 * objective(plain));
});

test.run();
