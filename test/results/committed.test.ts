// `model-written` is format 1 as it was first written, and must open and replay in every later release.
import { readdirSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadResults } from '../../src/analysis/load-results.js';
import { packagePath } from '../../src/support/package-path.js';
import { runCli } from '../support/cli.js';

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

test('committed rows replay, under a metered budget, under a time limit and for the other tasks', () => {
  for (const name of ['convergence', 'model-written', 'systems']) {
    const { status, stderr } = runCli(['replay', folder(name), '--sample', '4']);
    assert.is(status, 0, stderr);
  }
});

test.run();
