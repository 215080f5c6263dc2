import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { combineResults } from '../../../src/analysis/combine/index.js';
import { distinct, findingsCsv, rowsOf } from '../../../src/analysis/index.js';
import { runExperiment } from '../../../src/experiments/running/run.js';
import { readCandidateSource } from '../../../src/results/candidate-source.js';
import { packagePath } from '../../../src/support/package-path.js';
import { BENCHMARK, DISCOVERY, fakeExecutor } from '../../experiments/study.js';
import { releasedProject } from '../../released/project.js';
import { rejection } from '../../support/rejection.js';
import { tempDir } from '../../support/temp.js';
import { judged, ran, VALIDATED } from '../findings/studies.js';

const TESTED = { ...VALIDATED, ...BENCHMARK };
const VARIANTS = { full: {}, plain: { discovery: { strategy: 'sampling' } } };

async function combined(...folders) {
  const { dir, warnings } = await combineResults(
    folders.map((folder) => folder.dir),
    'both',
    join(tempDir(), 'both'),
  );
  return { ...(await judged(dir)), warnings };
}

const linesOf = ({ findings }) => findingsCsv(findings).split('\n').sort();
const refusal = async (...folders) => (await rejection(() => combined(...folders))).message;

function withManifest({ dir }, change) {
  const copy = tempDir();
  cpSync(dir, copy, { recursive: true });
  const file = join(copy, 'manifest.json');
  const manifest = JSON.parse(readFileSync(file, 'utf8'));
  writeFileSync(file, JSON.stringify({ ...manifest, ...change }));
  return { dir: copy };
}

const tinyFile = (demand) => `x,y,demand,capacity\n0,0,0,9\n10,10,${demand},\n20,5,1,\n`;

test('variants that two people ran give the findings of one study of both', async () => {
  const [whole, ...parts] = await Promise.all(
    [VARIANTS, { full: VARIANTS.full }, { plain: VARIANTS.plain }].map((variants) =>
      ran({ ...TESTED, variants }),
    ),
  );
  const both = await combined(...parts);
  assert.equal(
    [linesOf(both), both.warnings, both.runs.numRows()],
    [linesOf(whole), [], whole.runs.numRows()],
  );
  const { run, winner } = rowsOf(both.runs).findLast((row) => row.winner);
  assert.is(readCandidateSource(both.dir, run, winner), readCandidateSource(whole.dir, run, winner));
});

test('the same folder, a copy, and the same seeds count once', async () => {
  const [three, two] = await Promise.all([ran(TESTED), ran({ ...TESTED, repeats: 2 })]);
  for (const folders of [
    [three, three],
    [three, withManifest(three, {})],
    [two, three],
  ]) {
    const both = await combined(...folders);
    assert.equal(linesOf(both), linesOf(three));
    assert.match(
      both.warnings.join(),
      /both have [23] runs of discovered with the same seed; each counts once/,
    );
  }
});

test('another seed adds repeats, and one winner is tested', async () => {
  const both = await combined(...(await Promise.all([ran(TESTED), ran({ ...TESTED, seed: 2 })])));
  const discoveries = rowsOf(both.runs).filter(({ kind }) => kind === 'discovery');
  assert.equal(
    [both.rows[0].n, both.manifest.repeats, discoveries.map(({ repeat }) => repeat)],
    [6, 6, [1, 2, 3, 4, 5, 6]],
  );
  const [best] = discoveries.toSorted((a, b) => a.validation_objective - b.validation_objective);
  assert.equal(
    distinct(
      both.solves.filter((row) => row.phase === 'test' && row.candidate),
      'run',
    ),
    [best.run],
  );
  assert.equal(
    discoveries.filter(({ chosen }) => chosen),
    [best],
  );
});

test('a variant meets the baselines of both folders', async () => {
  const { rows } = await combined(
    ...(await Promise.all([ran(VALIDATED), ran({ ...VALIDATED, baselines: ['seed'] })])),
  );
  assert.equal(
    rows.map(({ reference, n }) => [reference, n]),
    [
      ['sisr', 3],
      ['seed', 3],
    ],
  );
});

test('a value that one folder sweeps is read from the settings of the other', async () => {
  const folders = await Promise.all([
    ran({ ...VALIDATED, sweep: { 'discovery.bias': [0.5] } }),
    ran(VALIDATED),
  ]);
  const { rows, runs } = await combined(...folders);
  assert.equal(distinct(runs, 'bias'), [0.5, 0.8]);
  assert.ok(
    rows.some(
      ({ question, method, reference }) =>
        [question, method, reference].join() === 'sweep,bias=0.5,discovered',
    ),
  );
});

test('what is not comparable is refused, with the difference', async () => {
  const usual = await ran({ ...VALIDATED, repeats: 1 });
  const cases = [
    [
      { validation: { ...VALIDATED.validation, customers: 30 } },
      /validation instances: 6 instances of generated:cvrp-20.* -> 6 instances of generated:cvrp-30/,
    ],
    [
      { validation: { ...VALIDATED.validation, iterations: 99 } },
      'validation budget: 64 iterations -> 99 iterations',
    ],
    [
      { training: { ...DISCOVERY.training, first: 3 }, variants: { other: {} } },
      /training instances: 2 instances .* -> 3 instances/,
    ],
    [{ discovery: { ...DISCOVERY.discovery, bias: 0.6 } }, 'discovered: discovery.bias: 0.8 -> 0.6'],
    [{ problem: 'vrptw' }, 'no instances in common'],
  ];
  for (const [change, message] of cases)
    assert.match(await refusal(usual, await ran({ ...VALIDATED, repeats: 1, ...change })), message);
  assert.match(await refusal(usual, withManifest(usual, { engineVersion: 1 })), /engine version: \d -> 1/);
});

test('engine versions 2 and 3 combine, unless an instance has a distance matrix', async () => {
  const version3 = (dir) => withManifest(dir, { engineVersion: 3 });
  const older = withManifest(await ran({ ...BENCHMARK, methods: ['seed'] }), { engineVersion: 2 });
  const { findings } = await combined(older, version3(await ran({ ...BENCHMARK, methods: ['sisr'] })));
  assert.equal(
    findings.rows.map(({ method, reference }) => [method, reference]),
    [['seed', 'sisr']],
  );
  const onRoads = await ran({
    methods: ['sisr'],
    test: { sets: packagePath('test/cases/ring-limit.vrp'), iterations: 9 },
  });
  assert.match(
    await refusal(withManifest(onRoads, { engineVersion: 2 }), version3(onRoads)),
    'engine version: 2 -> 3',
  );
});

test('instances and operators are told apart by content, not by path', async () => {
  const operator = (size) =>
    `export const select = () => [${size}];\nexport const order = (customers) => customers;\n`;
  const onFiles = (folder, method, demand, size = 1) =>
    ran(
      { methods: [{ name: method, operator: `${folder}.ts` }], test: { sets: folder, iterations: 8 } },
      undefined,
      {
        [`${folder}/a.csv`]: tinyFile(1),
        [`${folder}/b.csv`]: tinyFile(demand),
        [`${folder}.ts`]: operator(size),
      },
    );
  const mine = await onFiles('here', 'mine', 2);
  const { rows } = await combined(mine, await onFiles('there', 'yours', 2));
  assert.equal(
    rows.map(({ method, reference, n }) => [method, reference, n]),
    [['yours', 'mine', 2]],
  );
  assert.match(
    await refusal(mine, await onFiles('here', 'yours', 3)),
    'by content, only the first has here/b.csv',
  );
  assert.match(
    await refusal(mine, await onFiles('here', 'mine', 2, 2)),
    'mine: the operator here.ts has other content',
  );
});

test('unlike machines are told where the budget is a time, and only there', async () => {
  const onMachines = async (budget, speed, manifest = {}) => {
    const settings = (method) => ({ methods: [method], test: { customers: 20, first: 2, ...budget } });
    const other = await ran(settings('seed'), () => ({ speed }));
    return (await combined(await ran(settings('sisr')), withManifest(other, manifest))).warnings.join();
  };
  assert.match(await onMachines({ time: '1s' }, 150), /unlike machines.* 50 % faster/);
  assert.match(await onMachines({ time: '1s' }, 100, { machine: { cpu: 'Other CPU' } }), 'on Other CPU');
  assert.is(await onMachines({ time: '1s' }, 105), '');
  assert.is(await onMachines({ iterations: 8 }, 150, { machine: { cpu: 'Other CPU' } }), '');
});

test('released folders combine, the finished run counting for its unfinished copy', async () => {
  const released = join(releasedProject(), 'results/engine-2');
  for (const name of ['evolved', 'compared']) {
    const [half, finished] = await Promise.all(
      ['half', 'finished'].map((state) => judged(join(released, `${name}-${state}`))),
    );
    const both = await combined(half, finished);
    assert.equal(
      [findingsCsv(both.findings), both.manifest.status],
      [findingsCsv(finished.findings), 'finished'],
    );
  }
});

test('a released folder and its resumed copy are the same runs', async () => {
  const project = releasedProject();
  for (const version of [1, 2]) {
    const released = { dir: join(project, `results/engine-${version}/evolved-finished`) };
    const { dir: out } = withManifest(released, {});
    await runExperiment(join(project, 'experiments/evolved.yaml'), { out, executor: fakeExecutor() });
    const [both, resumed] = [await combined(released, { dir: out }), await judged(out)];
    assert.equal([linesOf(both), both.runs.numRows()], [linesOf(resumed), resumed.runs.numRows()]);
  }
});

test('results are never written over', async () => {
  const { dir } = await ran(BENCHMARK);
  assert.match((await rejection(() => combineResults([dir, dir], 'both', dir))).message, 'holds other files');
  assert.ok(existsSync(join(dir, 'journal.jsonl')));
});

test.run();
