import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generateInstances } from '../../../../src/problems/generate.js';
import { spendBudget } from '../../../../src/tasks/budget.js';
import { prepare } from '../../../../src/tasks/lns/engine/prepare.js';
import { createSearch } from '../../../../src/tasks/lns/engine/search.js';
import { DEFAULT_SETTINGS } from '../../../../src/tasks/lns/engine/settings.js';
import * as sisr from '../../../../src/tasks/lns/operators/sisr.js';
import { startSearch } from './arbitraries.js';

const [instance] = generateInstances({ problem: 'vrptw', customers: 200, count: 1, seed: 5 });
const metered = (operator) => createSearch(prepare(instance), () => operator, 1, DEFAULT_SETTINGS, true);

/** The iterations that 3,200 metered ones pay for. */
function turnsOf(select) {
  let turns = 0;
  const counting = (solution, random) => {
    turns++;
    return select(solution, random);
  };
  spendBudget(metered({ select: counting, order: sisr.order }), 32, { iterations: 3200 }, () => 0);
  return turns;
}

test('a metered iteration is about one of sisr', () => {
  const turns = turnsOf(sisr.select);
  assert.ok(turns > 0.85 * 3200 && turns < 1.15 * 3200, String(turns));
});

test('an operator pays for its calls, whichever view it makes them on', () => {
  for (const call of [
    (solution) => solution.detour(1),
    (solution) => solution.instance.distance(1, 2),
    (_, random) => random.float(),
  ]) {
    const scanning = (solution, random) => {
      for (let count = 0; count < 900; count++) call(solution, random);
      return sisr.select(solution, random);
    };
    const turns = turnsOf(scanning);
    assert.ok(turns > 820 && turns < 1000, `${call}: ${turns}`);
  }
});

test('it pays for the customers that it removes and the routes that it ruins, and for doing nothing', () => {
  const upTo = (count) => Array.from({ length: count }, (_, index) => index);
  const ofOneRoute = (solution) => upTo(5).map((position) => solution.customerAt(0, position));
  const ofFiveRoutes = (solution) => upTo(5).map((route) => solution.customerAt(route, 0));
  assert.ok(turnsOf(ofOneRoute) > 1.5 * turnsOf(ofFiveRoutes));
  assert.ok(turnsOf(() => upTo(201)) < 3200 / 7);
  assert.ok(turnsOf(() => []) <= 30 * 3200);
});

test('the meter changes how many iterations run, and nothing that they do', () => {
  let turns = 0;
  const counting = {
    select: (solution, random) => {
      turns++;
      return sisr.select(solution, random);
    },
    order: sisr.order,
  };
  const [search, inBatches, plain] = [metered(counting), metered(sisr), startSearch(instance, sisr)];
  search.run(20, 600);
  for (const batch of [1, 2, 97, 500]) inBatches.run(20, batch);
  plain.run(20, turns);
  assert.ok(search.routes().length < 100);
  assert.equal(inBatches.routes(), search.routes());
  assert.equal(plain.routes(), search.routes());
});

test.run();
