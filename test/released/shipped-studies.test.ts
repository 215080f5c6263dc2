// The shipped profiles have changed, and the same command has to go on in a folder that the release began.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadExperiment } from '../../src/experiments/config/load.js';
import { asItBegan } from '../../src/experiments/resuming/former-settings.js';
import { earlierManifest } from '../../src/experiments/resuming/resume.js';
import { runExperiment } from '../../src/experiments/running/run.js';
import { packagePath } from '../../src/support/package-path.js';
import { fakeExecutor, findings, table } from '../experiments/study.js';
import { rejection } from '../support/rejection.js';
import { tempDir } from '../support/temp.js';

const manifests = unzipSync(readFileSync(packagePath('test/released/manifests.zip')));
const folderOf = (name) => tempDir({ 'manifest.json': manifests[name], 'journal.jsonl': '' });
const fileOf = (experiment) => packagePath(`experiments/${experiment}.yaml`);

test('every profile of every released study goes on with its variants and repeats', () => {
  assert.ok(Object.keys(manifests).length > 15);
  for (const name of Object.keys(manifests)) {
    const dir = folderOf(name);
    const { experiment, profile, repeats, config } = JSON.parse(
      readFileSync(join(dir, 'manifest.json'), 'utf8'),
    );
    const file = fileOf(experiment);
    const resumed = asItBegan(loadExperiment(file, { profile }), dir, file, { profile });
    assert.ok(earlierManifest(dir, resumed), name);
    assert.is(resumed.repeats, repeats, name);
    const ids = resumed.variants.map(({ id }) => id);
    assert.equal(
      config.variants.filter(({ id }) => !ids.includes(id)),
      [],
      name,
    );
  }
});

test("it says so, and a change of the user's own is refused as that alone", async () => {
  const [out, notices] = [folderOf('quickstart-none.json'), []];
  const options = { out, executor: fakeExecutor(), onNotice: (text) => notices.push(text) };
  await runExperiment(fileOf('quickstart'), options);
  assert.match(notices.join(), 'began with the shipped settings of an earlier release');
  assert.is(table(out, 'solves')[0].budget_iterations, '15000');
  const { message } = await rejection(() =>
    runExperiment(fileOf('quickstart'), { ...options, set: ['seed=2'] }),
  );
  assert.equal(message.match(/^ {2}.*/gm), ['  seed: 1 -> 2']);
});

test('a recording that began with the released settings replays into a new folder with them', async () => {
  const [recording, out] = [folderOf('quickstart-none.json'), join(tempDir(), 'out')];
  await runExperiment(fileOf('quickstart'), { out: recording, executor: fakeExecutor() });
  await runExperiment(fileOf('quickstart'), { out, executor: fakeExecutor(), model: `replay:${recording}` });
  assert.equal(findings(out), findings(recording));
});

test.run();
