import { writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { stringify } from 'yaml';
import { thisMachine } from '../../../src/results/machine.js';
import { readManifest, writeManifest } from '../../../src/results/manifest.js';
import { fakeExecutor, study } from '../study.js';

/** A study of one solve that began on "Old CPU", and a way to ask for `first` solves here. */
async function begunElsewhere(budget, host = hostname()) {
  const settings = (first) => ({ methods: ['seed'], test: { customers: 5, first, ...budget } });
  const { file, out, run, notices } = study(settings(1));
  const executor = fakeExecutor(() => ({ host }));
  const { manifest } = await run({ executor });
  assert.equal([manifest.machine.cpu, manifest.notes], [thisMachine().cpu, []]);
  writeManifest(out, { ...manifest, machine: { ...manifest.machine, cpu: 'Old CPU' } });
  async function growTo(first) {
    writeFileSync(file, stringify(settings(first)));
    await run({ executor });
    const { machine, notes } = readManifest(out);
    return [machine.cpu, notes];
  }
  return { growTo, notices };
}

test('time-limited solves on another processor add its name, once and for good', async () => {
  const { growTo, notices } = await begunElsewhere({ time: '1s' });
  const { cpu } = thisMachine();
  const note = `The study began on Old CPU, and made further time-limited solves on ${cpu}.`;
  for (const first of [2, 2, 3]) assert.equal(await growTo(first), [`Old CPU and ${cpu}`, [note]]);
  assert.ok(notices.includes(`Warning: ${note}`));
});

test('a processor that timed nothing is not named', async () => {
  const unchanged = ['Old CPU', []];
  assert.equal(await (await begunElsewhere({ time: '1s' })).growTo(1), unchanged);
  assert.equal(await (await begunElsewhere({ iterations: 64 })).growTo(2), unchanged);
  assert.equal(await (await begunElsewhere({ time: '1s' }, 'node-1')).growTo(2), unchanged);
});

test.run();
