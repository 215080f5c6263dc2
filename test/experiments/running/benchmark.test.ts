import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { replayResults } from '../../../src/experiments/replay/index.js';
import { formatVrplib } from '../../../src/formats/vrplib-writer.js';
import { packagePath } from '../../../src/support/package-path.js';
import { runCli } from '../../support/cli.js';
import { rejection } from '../../support/rejection.js';
import { BENCHMARK, fakeExecutor, study, table } from '../study.js';

/** Customers at (3, 4) and (6, 8): one route costs 20, and two cost 30. */
const TINY = formatVrplib({
  name: 'tiny',
  customerCount: 2,
  metric: { kind: 'euclidean', rounding: 'round', scale: 1 },
  coordinates: { x: Float64Array.of(0, 3, 6), y: Float64Array.of(0, 4, 8) },
  demand: Float64Array.of(0, 1, 1),
  capacity: 2,
  serviceTime: new Float64Array(3),
});
const TWO_ROUTES = 'Route #1: 1\nRoute #2: 2\nCost 1\n';
const FILES = { 'data/tiny.vrp': TINY, 'data/tiny.sol': 'Route #1: 1 2\nCost 20\n' };

test('methods take turns instance by instance, with the same seeds', async () => {
  const executor = fakeExecutor();
  await study(BENCHMARK).run({ executor });
  const { jobs } = executor;
  assert.equal(
    jobs.map(({ source }) => (source.includes('trivial') ? 'seed' : 'sisr')),
    ['seed', 'sisr', 'sisr', 'seed'],
  );
  assert.equal(
    jobs.map(({ seed }) => seed),
    [jobs[0].seed, jobs[0].seed, jobs[2].seed, jobs[2].seed],
  );
  assert.is(jobs[0].instance, jobs[1].instance);
});

test('more instances and repeats extend a benchmark, and fewer are refused', async () => {
  const { out, run } = study(BENCHMARK);
  await run({ executor: fakeExecutor() });
  const executor = fakeExecutor();
  await run({ executor, set: ['test.first=3', 'repeats=2'] });
  assert.equal([executor.jobs.length, table(out, 'solves').length], [8, 12]);
  assert.is(new Set(table(out, 'solves').map(({ seed }) => seed)).size, 6);
  assert.match((await rejection(() => run({ set: ['repeats=2'] }))).message, 'test.0.first: 3 -> 2');
});

test('a set overrides the budget and size of its phase, and each problem is a run', async () => {
  const sets = [
    'generated:cvrp-20:seed=5',
    { set: 'generated:vrptw-30:seed=5', first: 1, time_per_customer: '0.1s' },
  ];
  const { out, run } = study({ methods: ['seed'], test: { sets, first: 2, iterations: 7 } });
  await run({ executor: fakeExecutor() });
  assert.equal(
    table(out, 'solves').map((row) => [row.run, row.budget_iterations, row.budget_seconds]),
    [
      ['seed-cvrp-r1', '7', ''],
      ['seed-cvrp-r1', '7', ''],
      ['seed-vrptw-r1', '', '3'],
    ],
  );
});

test('solvers and folders are scored by our checker, and a missing solver is skipped', async () => {
  const write = `require('fs').writeFileSync(process.argv[1], ${JSON.stringify(TWO_ROUTES)})`;
  const methods = [
    { solver: { name: 'script', command: [process.execPath, '-e', write, '{solution}'] } },
    { solver: { name: 'absent', command: ['no-such-vrp-solver', '{instance}'] } },
    { name: 'elsewhere', solutions: 'made' },
    { name: 'none', solutions: '.' },
  ];
  const { dir, out, run, notices } = study(
    { methods, test: { sets: 'data', time: '1s' } },
    { ...FILES, 'made/tiny.sol': 'Route #1: 1\n' },
  );
  assert.equal(
    (await run()).runs.map(({ status }) => status),
    ['finished', 'skipped', 'failed', 'skipped'],
  );
  assert.ok(notices.includes('Skipped absent: the program no-such-vrp-solver is not installed.'));

  writeFileSync(join(dir, 'made/tiny.sol'), TWO_ROUTES);
  await run();
  assert.equal(
    table(out, 'solves').map((row) => [
      row.method,
      row.author,
      row.instance,
      row.objective,
      row.gap_percent,
      row.budget_seconds,
    ]),
    [
      ['script', 'external', 'data/tiny.vrp', '30', '50', '1'],
      ['elsewhere', 'external', 'data/tiny.vrp', '30', '50', ''],
    ],
  );
  assert.is(
    readFileSync(join(out, 'solutions/script-cvrp-r1/tiny.sol'), 'utf8'),
    'Route #1: 1\nRoute #2: 2\nCost 30\n',
  );
  const { scoredAgain, mismatches } = await replayResults(out);
  assert.equal([scoredAgain, mismatches], [2, []]);
});

test('a changed operator or instance is refused on resuming, and replay needs no operator file', async () => {
  const operator = `// Origin: model-written.\n${readFileSync(packagePath('src/tasks/lns/operators/seed.ts'), 'utf8')}`;
  const { dir, out, run } = study(
    { methods: ['mine.ts'], test: { sets: 'data/*.vrp', iterations: 64 } },
    { ...FILES, 'mine.ts': operator },
  );
  assert.is((await run()).runs[0].author, 'model-written');
  appendFileSync(join(dir, 'mine.ts'), 'broken(');
  assert.match((await rejection(run)).message, 'the operator mine.ts has changed');
  const { solvedAgain, mismatches } = await replayResults(out, { workers: 1 });
  assert.equal([solvedAgain, mismatches], [1, []]);
  writeFileSync(join(dir, 'data/tiny.vrp'), TINY.replace(/(CAPACITY\s*:\s*)2/, '$13'));
  assert.match((await rejection(run)).message, 'the instance data/tiny.vrp has changed');
  assert.match((await rejection(() => replayResults(out))).message, 'is not the instance that was solved');
});

test('--dry-run writes nothing, and a faulty operator gives status 1 after the tables are written', () => {
  const { file, out } = study(
    { ...BENCHMARK, methods: ['bad.ts', 'seed'] },
    { 'bad.ts': 'export function select(' },
  );
  const dry = runCli(['run', file, '--out', out, '--dry-run']);
  assert.match(dry.stdout, /^total +2 +0 +0.00 +4 /m);
  assert.equal([dry.status, existsSync(out)], [0, false]);
  const { status, stderr } = runCli(['run', file, '--out', out, '--workers', '1']);
  assert.is(status, 1);
  assert.match(stderr, /1 of 2 runs failed:\n +bad-cvrp-r1: 2 of 2 solves failed/);
  assert.equal(
    table(out, 'solves').map((row) => row.status),
    ['compile-error', 'compile-error', 'ok', 'ok'],
  );
});

test("an operator's author can be stated, also afterwards and without solving again", async () => {
  const { out, run } = study({ ...BENCHMARK, methods: ['sisr'] });
  await run({ executor: fakeExecutor() });
  const executor = fakeExecutor();
  await run({ executor, set: ['methods=[{ operator: sisr, author: model-free }]'] });
  assert.equal(
    [executor.jobs.length, table(out, 'solves').map(({ author }) => author)],
    [0, ['model-free', 'model-free']],
  );
});

test.run();
