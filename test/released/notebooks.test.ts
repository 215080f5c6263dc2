import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readNotebook } from '../../src/analysis/notebook/ipynb.js';
import { runCli } from '../support/cli.js';
import { releasedProject } from './project.js';

function assertReports(project, args, figures) {
  const { status, stderr } = runCli(['report', ...args, '--out', 'drawn'], { cwd: project });
  assert.is(status, 0, stderr);
  assert.equal(
    figures.filter((name) => !existsSync(join(project, 'drawn', name))),
    [],
  );
}

test("a user's copies of the released notebooks still draw", () => {
  const project = releasedProject();
  const ofDiscoveries = [
    'ablation',
    'bias-elites',
    'convergence',
    'length-penalty',
    'llms',
    'quickstart',
    'winner',
  ];
  // Cell for cell in one notebook, since the start of a kernel for each would be most of the time.
  const notebooks = ofDiscoveries.map((name) => readNotebook(join(project, `notebooks/${name}.ipynb`)));
  const cells = notebooks.flatMap((notebook) => notebook.cells);
  writeFileSync(join(project, 'notebooks/all.ipynb'), JSON.stringify({ ...notebooks[0], cells }));
  assertReports(
    project,
    ['results/engine-2/evolved-finished', '--notebook', 'all'],
    [
      'ablation.pdf',
      'ablation-validation.tex',
      'convergence.png',
      'lineage-cvrp.svg',
      'llms-convergence.svg',
    ],
  );
  assertReports(project, ['results/engine-2/compared-finished'], ['gaps.pdf', 'paired-cvrp.tex']);
});

test('the shipped notebooks report released folders of both engine versions, finished or not', () => {
  const project = releasedProject();
  rmSync(join(project, 'notebooks'), { recursive: true });
  const folders = ['engine-1/evolved-finished', 'engine-2/plugged-half', 'engine-1/compared-half'];
  // In one call, so that the notebooks share their kernels.
  assertReports(
    project,
    folders.map((folder) => `results/${folder}`),
    ['report.html', ...folders.map((folder) => `${folder}/findings.csv`)],
  );
});

test.run();
