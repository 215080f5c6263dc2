import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { replayResults } from '../../../src/experiments/replay/index.js';
import { compactJournal } from '../../../src/results/journal.js';
import { writeManifest } from '../../../src/results/manifest.js';
import { runCli } from '../../support/cli.js';
import { tempDir } from '../../support/temp.js';
import { DISCOVERY, fakeExecutor, study, table } from '../study.js';

const { out, run } = study({ methods: ['sisr'], test: { customers: 100, first: 2, time: '100ms' } });
await run();
const [row] = table(out, 'solves');

/** A copy of the results with changes to the journal's first solve and to solves.csv. */
function altered(changeOutcome, changeTable = (text) => text) {
  const copy = tempDir();
  cpSync(out, copy, { recursive: true });
  const edit = (name, change) =>
    writeFileSync(join(copy, name), change(readFileSync(join(copy, name), 'utf8')));
  edit('solves.csv', changeTable);
  edit('journal.jsonl', (text) =>
    text.replace(/^.*"solve".*$/m, (line) => {
      const entry = JSON.parse(line);
      changeOutcome(entry[2].outcome);
      return JSON.stringify(entry);
    }),
  );
  return copy;
}

const keep = () => {};
const mismatches = async (dir, sample) =>
  (await replayResults(dir, { workers: 1, sample })).mismatches.join('\n');

test('time-limited rows replay exactly, also from a moved and compressed folder', async () => {
  const moved = altered(keep);
  await compactJournal(moved);
  assert.equal(await replayResults(moved), {
    rows: 2,
    solvedAgain: 2,
    scoredAgain: 0,
    notRepeatable: 0,
    mismatches: [],
  });
  assert.is((await replayResults(out, { sample: 1 })).solvedAgain, 1);
});

test('the shortest solves are drawn, as many as fit into the seconds', async () => {
  const { out, run } = study({ methods: ['sisr'], test: { customers: 20, first: 4, iterations: 64 } });
  const efforts = [
    { seconds: 3 },
    { seconds: 1 },
    { seconds: 0, status: 'runtime-error', cause: 'x' },
    { seconds: 2 },
  ];
  await run({ executor: fakeExecutor((_job, count) => efforts[count - 1]) });
  // The results are made up, so each solve that is drawn is named as a mismatch.
  const secondsDrawn = async (options) => {
    const { mismatches } = await replayResults(out, { workers: 1, ...options });
    const drawn = table(out, 'solves').filter(({ instance }) =>
      mismatches.some((each) => each.includes(`${instance}:`)),
    );
    return drawn.map(({ seconds }) => Number(seconds)).sort();
  };
  assert.equal(await secondsDrawn({ shortestWithin: 5 }), [1, 2]);
  assert.equal(await secondsDrawn({ shortestWithin: 5, sample: 1 }), [1]);
  assert.equal(await secondsDrawn({ shortestWithin: 0.5 }), []);
});

test('an altered or missing row of solves.csv fails, whatever the sample', async () => {
  for (const column of ['objective', 'routes_hash', 'schedule']) {
    const copy = altered(keep, (text) => text.replace(row[column], `1${row[column]}`));
    assert.match(await mismatches(copy, 0), `${column} is "1${row[column]}" in solves.csv`);
  }
  assert.match(
    await mismatches(
      altered(keep, (text) => text.replace(/\n.*/, '')),
      0,
    ),
    'has 1 rows in solves.csv, but 2',
  );
});

test('a row that stands twice in place of another fails', async () => {
  const copy = altered(keep, (text) => text.replace(/\n(.*)\n.*/, '\n$1\n$1'));
  assert.match(await mismatches(copy, 0), 'solves.csv has this row, but the journal does not');
});

test('what a study has dropped is not replayed, also while its table still has it', async () => {
  const cases = { customers: 20, first: 2, iterations: 64 };
  const { out, run } = study({ ...DISCOVERY, baselines: ['seed'], validation: cases });
  await run({ executor: fakeExecutor() });
  const earlier = readFileSync(join(out, 'solves.csv'));
  const { manifest } = await run({ executor: fakeExecutor(), set: ['baselines=[]', 'validation=null'] });
  const { rows, mismatches: none } = await replayResults(out, { sample: 0 });
  assert.equal([rows, none], [table(out, 'solves').length, []]);
  writeFileSync(join(out, 'solves.csv'), earlier);
  assert.match(await mismatches(out, 0), 'baseline-seed-cvrp-r1: has 2 rows in solves.csv, but 0');
  writeManifest(out, { ...manifest, status: 'unfinished' });
  assert.is(await mismatches(out, 0), '');
});

test('an altered journal fails', async () => {
  assert.match(
    await mismatches(
      altered((outcome) => outcome.objective--),
      0,
    ),
    'objective is',
  );
  assert.match(
    await mismatches(
      altered((outcome) => outcome.routes[0].push(1)),
      0,
    ),
    'routes do not match',
  );
  assert.match(
    await mismatches(
      altered((outcome) => outcome.schedule[31]++),
      0,
    ),
    'does not add up',
  );
});

test('altering journal and table alike fails on solving again', async () => {
  const cheaper = altered(
    (outcome) => Object.assign(outcome, { objective: 1 }),
    (text) => text.replace(row.objective, '1'),
  );
  assert.match(await mismatches(cheaper), `the objective is ${row.objective}, but 1 was recorded`);

  const iterations = Number(row.iterations) + 500;
  const schedule = [iterations, ...Array(31).fill(0)];
  const hotter = altered(
    (outcome) => Object.assign(outcome, { schedule, iterations }),
    (text) =>
      text
        .replace(row.schedule, schedule.join(' '))
        .replace(`,${row.routes},${row.iterations},`, `,${row.routes},${iterations},`),
  );
  const { status, stderr } = runCli(['replay', hotter]);
  assert.is(status, 1);
  assert.match(stderr, /differences: 1\n.*the objective is/);
});

test.run();
