import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { createLocalExecutor } from '../../../src/evaluation/local-pool.js';
import { replayResults } from '../../../src/experiments/replay/index.js';
import { formatVrplib } from '../../../src/formats/vrplib-writer.js';
import { readManifest, writeManifest } from '../../../src/results/manifest.js';
import { rejection } from '../../support/rejection.js';
import { longRoutes } from '../../tasks/lns/engine/long-routes.js';
import { DISCOVERY, fakeExecutor, findings, study } from '../study.js';

const markAsVersion1 = (out) => writeManifest(out, { ...readManifest(out), engineVersion: 1 });

/** Solves as an earlier version did, which recorded none of these settings. */
async function runWith(settings, run) {
  const local = createLocalExecutor({ workers: 1 });
  const executor = { ...local, run: (job) => local.run({ ...job, engine: { ...job.engine, ...settings } }) };
  await run({ executor }).finally(() => local.close());
}

test('a solve of engine version 5 replays without heating, and cannot be given it', async () => {
  const files = { 'tight.vrp': formatVrplib(longRoutes(200, 60)) };
  const { out, run } = study({ methods: ['sisr'], test: { sets: 'tight.vrp', iterations: 1000 } }, files);
  await runWith({ heating: false }, run);
  assert.is((await replayResults(out)).mismatches.length, 1);
  writeManifest(out, { ...readManifest(out), engineVersion: 5 });
  const { solvedAgain, mismatches } = await replayResults(out);
  assert.equal([solvedAgain, mismatches], [1, []]);
  const withHeating = () => run({ set: ['engine.heating=true'] });
  assert.match((await rejection(withHeating)).message, /engine version 5.*no engine.heating/);
});

test('a solve of engine version 4 replays with random thresholds, and cannot be given fixed ones', async () => {
  const { out, run } = study({ methods: ['sisr'], test: { customers: 100, first: 1, iterations: 2000 } });
  await runWith({ thresholds: false }, run);
  assert.is((await replayResults(out)).mismatches.length, 1);
  writeManifest(out, { ...readManifest(out), engineVersion: 4 });
  const { solvedAgain, mismatches } = await replayResults(out);
  assert.equal([solvedAgain, mismatches], [1, []]);
  const withThresholds = () => run({ set: ['engine.thresholds=true'] });
  assert.match((await rejection(withThresholds)).message, /engine version 4.*no engine.thresholds/);
});

test('a solve of engine version 3 replays without exchanges, and cannot be given them', async () => {
  const { out, run } = study({ methods: ['sisr'], test: { customers: 100, first: 1, iterations: 2000 } });
  await runWith({ exchanges: false }, run);
  assert.is((await replayResults(out)).mismatches.length, 1);
  writeManifest(out, { ...readManifest(out), engineVersion: 3 });
  const { solvedAgain, mismatches } = await replayResults(out);
  assert.equal([solvedAgain, mismatches], [1, []]);
  const withExchanges = () => run({ set: ['engine.exchanges=true'] });
  assert.match((await rejection(withExchanges)).message, /engine version 3.*no engine.exchanges/);
});

test('a long solve of engine version 1 replays without the population, and cannot be given one', async () => {
  const { out, run } = study({ methods: ['sisr'], test: { customers: 100, first: 1, iterations: 650_000 } });
  await runWith({ population: false, exchanges: false }, run);
  assert.is((await replayResults(out)).mismatches.length, 1);
  markAsVersion1(out);
  const { solvedAgain, mismatches } = await replayResults(out);
  assert.equal([solvedAgain, mismatches], [1, []]);
  const withPopulation = () => run({ set: ['engine.population=true'] });
  assert.match((await rejection(withPopulation)).message, /engine version 1.*no engine.population/);
});

test('a discovery of engine version 1 is repeated on that version', async () => {
  const [original, copy] = [study(DISCOVERY), study(DISCOVERY)];
  await original.run({ executor: fakeExecutor() });
  markAsVersion1(original.out);
  const options = { executor: fakeExecutor(), model: `replay:${original.out}` };
  await copy.run(options);
  assert.ok(options.executor.jobs.every(({ engine }) => engine.population === false));
  assert.equal(findings(copy.out), findings(original.out));
});

test.run();
