import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { findingsOf, sentencesOf } from '../../../src/analysis/findings/index.js';
import { loadResults } from '../../../src/analysis/load-results.js';
import { loadExperiment } from '../../../src/experiments/config/load.js';
import { replayResults } from '../../../src/experiments/replay/index.js';
import { packagePath } from '../../../src/support/package-path.js';
import { rejection } from '../../support/rejection.js';
import { DISCOVERY, fakeExecutor, study, table } from '../study.js';

const SISR = readFileSync(packagePath('src/tasks/lns/operators/sisr.ts'), 'utf8');
const SLOW = `${SISR.replace('export function select', 'function strings')}
export function select(solution, random) {
  for (let call = 0; call < 6000; call++) solution.detour(1);
  return strings(solution, random);
}`;

test('a slow twin of sisr ties with it in iterations, and loses in metered ones, which replay', async () => {
  const set = 'generated:cvrp-100:seed=4';
  const sets = [
    { set, iterations: 2000 },
    { set, metered_iterations: 2000 },
  ];
  const { out, run } = study({ methods: ['sisr', 'slow.ts'], test: { sets, first: 5 } }, { 'slow.ts': SLOW });
  await run();
  const findings = findingsOf(await loadResults(out));
  const [plain, metered] = ['2,000 iterations', '2,000 metered iterations'].map((budget) =>
    findings.rows.find((row) => row.budget === budget),
  );
  assert.equal([plain.gap_percent, metered.verdict], [0, 'worse']);
  assert.match(sentencesOf(findings).join('\n'), '2,000 metered iterations');
  assert.is(table(out, 'solves').filter((row) => row.metered === 'true').length, 10);
  assert.equal((await replayResults(out, { sample: 20, workers: 1 })).mismatches, []);
});

test('a screen keeps the meter, and a folder does not go on without it', async () => {
  const discovery = { ...DISCOVERY.discovery, halving: true };
  const { run } = study({
    ...DISCOVERY,
    discovery,
    training: { customers: 20, first: 4, metered_iterations: 64 },
  });
  const executor = fakeExecutor();
  await run({ executor });
  assert.equal(
    [...new Set(executor.jobs.map(({ budget }) => JSON.stringify(budget)))],
    ['{"iterations":16,"metered":true}', '{"iterations":64,"metered":true}'],
  );
  const error = await rejection(() => run({ executor, set: ['training.iterations=64'] }));
  assert.match(error.message, 'metered_iterations');
});

test("another budget replaces laptop's", () => {
  const set = ['training.time=2s', 'validation.iterations=50'];
  const [{ settings }] = loadExperiment(packagePath('experiments/ablation.yaml'), {
    profile: 'laptop',
    set,
  }).variants;
  const budgetOf = ([{ time, iterations, metered_iterations }]) => [time, iterations, metered_iterations];
  assert.equal(budgetOf(settings.training), [2, undefined, undefined]);
  assert.equal(budgetOf(settings.validation), [undefined, 50, undefined]);
});

test.run();
