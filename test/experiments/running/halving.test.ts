import { sum } from 'simple-statistics';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadResults } from '../../../src/analysis/load-results.js';
import { loadExperiment } from '../../../src/experiments/config/load.js';
import { replayResults } from '../../../src/experiments/replay/index.js';
import { estimateExperiment } from '../../../src/experiments/running/run.js';
import { formatVrplib } from '../../../src/formats/vrplib-writer.js';
import { generateInstances } from '../../../src/problems/generate.js';
import { rejection } from '../../support/rejection.js';
import { fakeExecutor, findings, study, table } from '../study.js';

const HALVING = {
  model: 'model-free',
  baselines: ['sisr'],
  discovery: {
    ...{ initial_population: 8, elites: 2, offspring: 4, generations: 3, track_every: 2 },
    halving: { fresh: '50%', screens: [{ instances: '50%', budget: '25%' }] },
  },
  training: { customers: 20, first: 4, iterations: 128 },
  validation: { customers: 20, first: 2, iterations: 128 },
};
const distinct = (rows, column) => [...new Set(rows.map((row) => row[column]))];

test('screens and fresh instances are in the tables with their budgets, and replay', async () => {
  const { out, run } = study(HALVING);
  await run();
  const solves = table(out, 'solves');
  const of = (...phases) => solves.filter(({ phase }) => phases.includes(phase));
  assert.equal(distinct(of('screening'), 'budget_iterations'), ['32']);
  assert.equal(distinct(of('training', 'rescoring', 'baseline'), 'budget_iterations'), ['128']);
  const places = (rows) => distinct(rows, 'instance').map((name) => Number(name.split(':').at(-1)));
  assert.equal(places(of('baseline')), [0, 1, 2, 3]);
  assert.equal(places(of('rescoring')).sort(), [4, 5, 6, 7, 8, 9]);
  const spent = sum(
    table(out, 'generations').map(({ solver_seconds }) => Math.round(1000 * Number(solver_seconds))),
  );
  assert.is(
    spent,
    sum(of('screening', 'training', 'rescoring').map(({ seconds }) => Math.round(1000 * Number(seconds)))),
  );
  assert.equal((await replayResults(out, { sample: 12, workers: 1 })).mismatches, []);
  const { solves: loaded } = await loadResults(out, { trainingSolves: false });
  assert.not.ok(loaded.array('phase').includes('screening'));
});

test('a study that was stopped, and then grown, ends as one that ran at once', async () => {
  const [whole, parts] = [study(HALVING), study(HALVING)];
  await whole.run({ executor: fakeExecutor(), set: ['discovery.generations=5'] });
  const stop = new AbortController();
  const stopping = fakeExecutor((_, count) => (count === 60 ? stop.abort() : undefined));
  await rejection(() => parts.run({ executor: stopping, signal: stop.signal }));
  await parts.run({ executor: fakeExecutor() });
  await parts.run({ executor: fakeExecutor(), set: ['discovery.generations=5'] });
  assert.equal(findings(parts.out), findings(whole.out));
  const validated = table(whole.out, 'generations').filter((row) => row.validation_objective);
  assert.equal(distinct(validated, 'generation'), ['0', '2', '4', '5']);
});

test('the estimate counts what halving and racing save', async () => {
  const { file, out, run } = study({ ...HALVING, baselines: [], validation: null });
  const solvesWith = (...set) =>
    estimateExperiment(file, { out, set: ['training.first=16', ...set] })[0].solves;
  assert.is(solvesWith('discovery.halving=false'), 26 * 16);
  assert.ok(solvesWith('discovery.racing=true') < 0.5 * 26 * 16);
  // Generation 0, then in each of three the screen, the finalists, and two elites and the yardstick.
  const planned = 8 * 8 + 4 * 16 + 3 * (6 * 8 + 3 * 16 + 3 * 8);
  assert.is(solvesWith(), planned);
  await run({ executor: fakeExecutor(), set: ['training.first=16'] });
  assert.ok(table(out, 'solves').length <= planned);
});

test('a set of files is met again with fresh seeds, and never beyond `first`', async () => {
  const instances = generateInstances({ problem: 'cvrp', customers: 10, count: 3, seed: 9 });
  const files = Object.fromEntries(instances.map((each, place) => [`set/${place}.vrp`, formatVrplib(each)]));
  const { out, run } = study({ ...HALVING, training: { sets: 'set', first: 2, iterations: 64 } }, files);
  await run({ executor: fakeExecutor() });
  const solves = table(out, 'solves').filter(({ phase }) => phase === 'training');
  assert.equal([distinct(solves, 'instance').length, distinct(solves, 'seed').length], [2, 5]);
});

test('a validation instance that a later generation trains on is marked', async () => {
  const validation = { sets: ['generated:cvrp-20:seed=1:8', 'generated:cvrp-20:seed=1:10'], iterations: 64 };
  const { out, run } = study({ ...HALVING, baselines: [], validation });
  await run({ executor: fakeExecutor() });
  const solves = table(out, 'solves').filter(({ phase }) => phase === 'validation');
  assert.equal(distinct(solves, 'seen_in'), ['training', '']);
});

test('a screen that would mostly time the compiler is warned of', () => {
  const { file, out } = study(HALVING);
  const warnings = ['400ms', '1s'].map((time) => {
    const notices = [];
    estimateExperiment(file, { out, set: [`training.time=${time}`], onNotice: (text) => notices.push(text) });
    return notices.some((text) => text.includes('A screen of halving solves for 0.1 s'));
  });
  assert.equal(warnings, [true, false]);
});

test("racing or rescore in a variant takes the place of a profile's halving", () => {
  const variants = { as: {}, raced: { discovery: { racing: true } }, again: { discovery: { rescore: 2 } } };
  const { file } = study({ extends: 'discovery', variants });
  assert.equal(
    loadExperiment(file, { profile: 'laptop' }).variants.map(
      ({ settings }) => 'halving' in settings.discovery,
    ),
    [true, false, false],
  );
});

test.run();
