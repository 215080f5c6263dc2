import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generateInstances } from '../../../../src/problems/generate.js';
import { prepare, underSettings } from '../../../../src/tasks/lns/engine/prepare.js';
import { DEFAULT_SETTINGS, usesThresholds } from '../../../../src/tasks/lns/engine/settings.js';
import { createWasm } from '../../../../src/tasks/lns/engine/wasm.js';
import { lns } from '../../../../src/tasks/lns/index.js';

const [instance] = generateInstances({ problem: 'cvrp', customers: 60, count: 1, seed: 5 });
const TEMPERATURE = 0.05;

/** In temperatures. Capacity is strict, so the energy is the distance. */
function largestRise(thresholds) {
  const settings = { ...DEFAULT_SETTINGS, exchanges: false, thresholds };
  const wasm = createWasm(underSettings(prepare(instance), settings), 1, settings);
  wasm.setStage(TEMPERATURE, -1, -1, true, 1);
  let largest = 0;
  for (let iteration = 0; iteration < 20_000; iteration++) {
    const before = wasm.energy();
    for (let index = 0; index < 12; index++) wasm.ints.pending[index] = 1 + ((7 * iteration + index) % 60);
    wasm.reinsert(12);
    largest = Math.max(largest, wasm.energy() - before);
  }
  return largest / TEMPERATURE;
}

test('a fixed threshold lets a solution worsen by up to 1.3 temperatures, and a random one by more', () => {
  const fixed = largestRise(true);
  assert.ok(fixed > 1.2 && fixed < 1.3, `${fixed}`);
  assert.ok(largestRise(false) > 2);
});

test('thresholds are fixed where routes make exchanges, unless a temperature or the setting is given', () => {
  const uses = (settings, makesExchanges) =>
    usesThresholds({ ...DEFAULT_SETTINGS, ...settings }, makesExchanges);
  assert.equal([uses({}, true), uses({}, false)], [true, false]);
  assert.equal([uses({ startTemperature: 1 }, true), uses({ endTemperature: 1 }, true)], [false, false]);
  assert.equal([uses({ thresholds: false }, true), uses({ thresholds: true }, false)], [false, true]);
});

test('the system prompt tells of simulated annealing only where the search uses it', () => {
  assert.not.match(lns.systemValues({}).acceptance, 'annealing');
  for (const settings of [{ thresholds: false }, { exchanges: false }, { insertion: 'exact' }])
    assert.match(lns.systemValues(settings).acceptance, 'Simulated annealing');
});

test.run();
