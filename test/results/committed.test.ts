// `model-written` is format 1 as it was first written, and must open and replay in every later release.
import { readdirSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadResults } from '../../src/analysis/load-results.js';
import { replayResults } from '../../src/experiments/replay/index.js';
import { packagePath } from '../../src/support/package-path.js';
import { table } from '../experiments/study.js';
import { runCli } from '../support/cli.js';
import { needs } from '../support/needs.js';

const SECONDS_PER_FOLDER = 4;
const folder = (name) => packagePath(`results/committed/${name}`);

test('every committed experiment opens, and is finished', async () => {
  const names = readdirSync(folder(''));
  assert.ok(names.length > 0);
  for (const name of names) {
    const { manifest, solves } = await loadResults(folder(name));
    assert.is(manifest.status, 'finished', name);
    assert.ok(solves.numRows() > 0, name);
  }
});

needs('ci')(
  'committed rows replay, under a metered budget, under a time limit and for the other tasks',
  () => {
    for (const name of ['convergence', 'model-written', 'systems']) {
      const { status, stderr } = runCli(['replay', folder(name), '--sample', '4']);
      assert.is(status, 0, stderr);
    }
  },
);

// A folder whose every solve took longer is only compared with its journal here; `npm run test:committed` solves it.
for (const name of readdirSync(folder(''))) {
  test(`the table of ${name} agrees with its journal, and its shortest solves replay`, async () => {
    const options = { sample: 2, shortestWithin: SECONDS_PER_FOLDER, workers: 1 };
    const { rows, solvedAgain, mismatches } = await replayResults(folder(name), options);
    assert.equal(mismatches, []);
    assert.ok(rows > 0);
    if (solvedAgain > 0) return;
    const solves = table(folder(name), 'solves').filter(({ status }) => status === 'ok');
    assert.ok(
      solves.some(({ seconds }) => Number(seconds) > SECONDS_PER_FOLDER),
      'no solve was replayed',
    );
  });
}

test.run();
