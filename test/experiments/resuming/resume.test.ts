import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { replayResults } from '../../../src/experiments/replay/index.js';
import { readManifest, writeManifest } from '../../../src/results/manifest.js';
import { deriveSeed } from '../../../src/support/derive-seed.js';
import { InputError } from '../../../src/support/errors.js';
import { isCi } from '../../../src/tooling/is-ci.js';
import { dieWithTest } from '../../support/children.js';
import { BIN, testEnvironment } from '../../support/cli.js';
import { rejection } from '../../support/rejection.js';
import { until } from '../../support/until.js';
import { DISCOVERY, fakeExecutor, findings, study, table } from '../study.js';

const SMALL = { customers: 20, first: 2, iterations: 64 };
const TESTED = { ...DISCOVERY, repeats: 2, validation: SMALL, test: SMALL };

test('more generations and repeats give what a larger run would have, without doing anything twice', async () => {
  const set = ['discovery.generations=4', 'repeats=3'];
  const [whole, parts] = [study(TESTED), study(TESTED)];
  await whole.run({ executor: fakeExecutor(), set });
  const executor = fakeExecutor();
  const before = await parts.run({ executor });
  const after = await parts.run({ executor, set });
  assert.equal(findings(parts.out), findings(whole.out));
  assert.ok(before.runs.some(({ winner }, index) => winner !== after.runs[index].winner));
  assert.is(new Set(executor.jobs.map(({ source, seed }) => `${seed} ${source}`)).size, executor.jobs.length);
});

test('any other change is refused with the difference, and harms nothing', async () => {
  const { out, run } = study(DISCOVERY);
  await run({ executor: fakeExecutor() });
  const state = () => ['manifest.json', 'journal.jsonl'].map((file) => readFileSync(join(out, file), 'utf8'));
  const before = state();
  const error = await rejection(() =>
    run({ set: ['discovery.bias=50%', 'discovery.generations=0', 'training.first=3'] }),
  );
  assert.instance(error, InputError);
  for (const line of [
    'discovery.bias: 0.8 -> 0.5',
    'discovery.generations: 1 -> 0',
    'training.0.first: 2 -> 3',
  ])
    assert.match(error.message, line);
  assert.equal(state(), before);
});

test('results of another engine version are neither resumed nor replayed', async () => {
  const { out, run } = study(DISCOVERY);
  await run({ executor: fakeExecutor() });
  writeManifest(out, { ...readManifest(out), engineVersion: 0 });
  assert.match((await rejection(run)).message, /engine version 0.*not resumed/);
  assert.match((await rejection(() => replayResults(out))).message, /engine version 0.*not replayed/);
});

test("a folder with someone else's tables is left alone", async () => {
  const { run } = study(DISCOVERY, { 'out/solves.csv': 'mine' });
  assert.match((await rejection(run)).message, 'has solves.csv but no manifest.json');
});

test('a second profile gets a folder of its own', async () => {
  const { dir, run } = study({ ...DISCOVERY, profiles: { a: {}, b: { seed: 2 } } });
  const home = process.cwd();
  process.chdir(dir);
  try {
    const folders = [];
    for (const profile of ['a', 'b', 'a', 'b'])
      folders.push((await run({ out: undefined, profile, executor: fakeExecutor() })).dir);
    assert.equal(
      folders,
      ['study', 'study-b', 'study', 'study-b'].map((name) => join('results', name)),
    );
  } finally {
    process.chdir(home);
  }
});

const KILLS = isCi ? 20 : 5;

test(`a run killed at ${KILLS} random moments, and once interrupted, ends as an unbroken one does`, async () => {
  const settings = {
    ...DISCOVERY,
    discovery: { ...DISCOVERY.discovery, generations: 15 },
    training: { ...SMALL, first: 4 },
  };
  const [unbroken, broken] = [study(settings), study(settings)];
  await unbroken.run();
  const journalSize = (out) => statSync(join(out, 'journal.jsonl'), { throwIfNoEntry: false })?.size ?? 0;
  const args = ['run', broken.file, '--out', broken.out, '--workers', '1'];
  const stride = journalSize(unbroken.out) / (3 * KILLS);

  async function stop(moment, signal) {
    const goal = journalSize(broken.out) + (deriveSeed(moment) % stride);
    const child = spawn(process.execPath, [BIN, ...args], {
      env: testEnvironment(),
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    dieWithTest(child);
    const ending = Promise.all([text(child.stderr), once(child, 'close')]);
    await until('the run has got further', () => journalSize(broken.out) > goal || child.exitCode !== null);
    child.kill(signal);
    const [stderr, [status]] = await ending;
    return { status, stderr };
  }
  const interrupted = await stop(0, 'SIGINT');
  assert.equal([interrupted.status, readManifest(broken.out).status], [1, 'unfinished']);
  assert.match(interrupted.stderr, 'The same command resumes');
  assert.is(table(broken.out, 'runs')[0].status, 'unfinished');

  for (let moment = 1; moment <= KILLS; moment++) {
    const { status, stderr } = await stop(moment, 'SIGKILL');
    assert.ok(status === null || status === 0, stderr);
  }
  writeFileSync(join(broken.out, 'journal.jsonl'), '["discovered-r1","sol', { flag: 'a' });
  await broken.run();
  assert.equal(findings(broken.out), findings(unbroken.out));
  assert.ok(existsSync(join(broken.out, 'candidates/discovered-r1/g15-001.ts')));
});

test.run();
