import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readNotebook, sourceOf } from '../../../src/analysis/notebook/ipynb.js';
import { runNotebook, SharedKernels } from '../../../src/analysis/notebook/run.js';
import { packagePath } from '../../../src/support/package-path.js';
import { descendants } from '../../evaluation/processes.js';
import { runCli } from '../../support/cli.js';
import { needs } from '../../support/needs.js';
import { tempDir, tempFile } from '../../support/temp.js';
import { discoveryWith, notebookOf, resultsWith } from '../fixtures.js';

const SHIPPED = readdirSync(packagePath('notebooks')).filter((name) => name.endsWith('.ipynb'));

/** What every shipped notebook shows for these results. They share one kernel, whose start is most of the time. */
async function shownFor(results: string) {
  const sources = SHIPPED.map((name) =>
    readNotebook(packagePath(`notebooks/${name}`))
      .cells.filter((cell) => cell.cell_type === 'code')
      .map(sourceOf)
      .join('\n'),
  );
  const env = { RESULTS: results, FIGURES: tempDir() };
  const { notebook, failure } = await runNotebook(tempFile('all.ipynb', notebookOf(...sources)), env);
  assert.is(failure, undefined);
  assert.is(notebook.cells.length, SHIPPED.length);
  return notebook.cells.map(({ outputs }) =>
    outputs.map((output) => output.data?.['text/html'] ?? output.text ?? ''),
  );
}

test('without results, every notebook says so in one sentence', async () => {
  for (const shown of await shownFor('')) {
    assert.is(shown.length, 1);
    assert.match(
      shown[0],
      /There are no results in results\/.* yet: make them with `vrpagent (run|dissect) /,
    );
  }
});

test('with unfinished results, every notebook says so and runs to its end', async () => {
  const run = { run: 'r', method: 'm', problem: 'cvrp', author: 'model-free' };
  const rows = {
    runs: [{ ...run, kind: 'discovery', status: 'unfinished' }],
    generations: [{ ...run, generation: 0, best_objective: 9 }],
    candidates: [{ ...run, candidate: 'c', generation: 0, origin: 'initial', status: 'timeout' }],
  };
  for (const shown of await shownFor(resultsWith(rows, { status: 'unfinished' }))) {
    assert.match(shown[1], 'These results are unfinished');
    assert.not.match(shown.join(), /undefined|NaN|null|WARN/);
  }
});

test('cells import the package and files beside them, are type-checked, and a failure names its cell', async () => {
  const cells = [
    "import { formatP } from 'vrpagent/analysis'; import { p } from './helper'; console.log(formatP(p));",
    "formatP('text');",
    "console.log('not reached');",
  ];
  const dir = tempDir({ 'mine.ipynb': notebookOf(...cells), 'helper.ts': 'export const p = 0.5;' });
  const { notebook, failure } = await runNotebook(join(dir, 'mine.ipynb'), {});
  assert.equal(notebook.cells[0].outputs, [{ output_type: 'stream', name: 'stdout', text: '0.500\n' }]);
  assert.match(failure, /mine\.ipynb, code cell 2: .*not assignable to parameter of type 'number'/);
  assert.equal(notebook.cells[2].outputs, []);
});

test('a burst of output arrives whole', async () => {
  const cell = 'for (let line = 0; line < 3000; line++) console.log(String(line));';
  const { notebook, failure } = await runNotebook(tempFile('a.ipynb', notebookOf(cell)), {});
  assert.is(failure, undefined);
  const text = Array.from({ length: 3000 }, (_, line) => `${line}\n`).join('');
  assert.equal(notebook.cells[0].outputs, [{ output_type: 'stream', name: 'stdout', text }]);
});

test('a table prints as a table, and a misspelt field as a message without a stack', async () => {
  const cells = [
    "import { table } from 'arquero'; const long = table({ name: Array(25).fill('<b>'), size: Array(25).fill(2) }); long",
    "console.log('Both:', long.slice(0, 1), { long: long });",
    "import { renderFigure } from 'vrpagent/analysis'; await renderFigure({ data: { values: long.objects() }, mark: 'point', encoding: { x: { field: 'sise' } } });",
  ];
  const { notebook } = await runNotebook(tempFile('a.ipynb', notebookOf(...cells)), {});
  const [value, logged, refused] = notebook.cells.map(({ outputs }) =>
    outputs.map((output) => output.text ?? output.data['text/html']),
  );
  assert.match(value[0], '<caption>25 rows and 2 columns; the first 20 rows.</caption>');
  assert.is(value[0].match(/<td[^>]*>&#60;b&#62;</g).length, 20);
  assert.ok(logged.includes('Both: { long: [table of 25 rows and 2 columns] }\n'));
  assert.match(logged.join(), '<caption>1 row and 2 columns.</caption>');
  assert.equal(refused, ['The data has no field "sise"; did you mean "size"?\n']);
});

test('the heat map paints a real gap, and leaves noise all but white', async () => {
  const grid = [0.5, 0.8].flatMap((bias) =>
    [5, 10].map((elites) => ({
      label: `${bias}, ${elites}`,
      factors: { bias, elites },
      gap: bias + elites === 5.5 ? 3 : 0,
    })),
  );
  const env = { RESULTS: discoveryWith(grid, { repeats: 5 }), FIGURES: tempDir() };
  assert.is((await runNotebook(packagePath('notebooks/bias-elites.ipynb'), env)).failure, undefined);
  const svg = readFileSync(join(env.FIGURES, 'bias-elites.svg'), 'utf8');
  const inks = [...svg.matchAll(/fill="rgb\((\d+), (\d+), (\d+)\)" fill-opacity="([\d.]+)"/g)].map(
    ([, red, green, blue, opacity]) => (255 - Math.min(red, green, blue)) * opacity,
  );
  assert.equal(
    inks.map((ink) => (ink > 100 ? 'strong' : ink < 5 ? 'faint' : ink)),
    ['faint', 'strong', 'faint', 'faint'],
  );
  assert.is(svg.match(/\d\*</g).length, 1);
});

test("the manual's example notebook draws its figure", async () => {
  const [, example] = /```ts\n(.*?)```/s.exec(readFileSync(packagePath('docs/notebooks.md'), 'utf8'));
  const run = {
    run: 'r',
    method: 'm',
    kind: 'discovery',
    status: 'finished',
    winner: 'c',
    lines: 9,
    objective: 5,
  };
  const env = { RESULTS: resultsWith({ runs: [run] }), FIGURES: tempDir() };
  assert.is((await runNotebook(tempFile('a.ipynb', notebookOf(example)), env)).failure, undefined);
  assert.match(readFileSync(join(env.FIGURES, 'size.caption.txt'), 'utf8'), 'Length against quality.');
});

test('shipped notebooks share a kernel, each on its own results, and an edited one gets its own', async () => {
  const shipped = readFileSync(packagePath('notebooks/ablation.ipynb'));
  const dir = tempDir({ 'ablation.ipynb': shipped, 'winner.ipynb': notebookOf('console.log(process.pid)') });
  const kernels = () =>
    descendants(process.pid).flatMap(({ pid, command }) => (command.includes('kernel-main') ? pid : []));
  const shared = new SharedKernels();
  const shown = async (name, RESULTS) => {
    const { notebook, failure } = await shared.run(join(dir, name), { RESULTS, FIGURES: tempDir() });
    assert.is(failure, undefined);
    return JSON.stringify(notebook.cells.map(({ outputs }) => outputs));
  };
  try {
    const without = await shown('ablation.ipynb', '');
    const [first] = kernels();
    assert.match(await shown('ablation.ipynb', resultsWith({})), 'Results of ');
    assert.is(await shown('ablation.ipynb', ''), without);
    assert.equal(kernels(), [first]);
    assert.not.match(await shown('winner.ipynb', ''), `"${first}\\n"`);
    assert.equal(kernels(), []);
  } finally {
    await shared.stop();
  }
});

test('a kernel that dies or hangs is a failure', async () => {
  const dying = await runNotebook(tempFile('a.ipynb', notebookOf('process.exit(3)')), {});
  assert.match(dying.failure, 'code cell 1: the kernel stopped');
  const hanging = await runNotebook(tempFile('a.ipynb', notebookOf('while (true) {}')), {}, 1);
  assert.match(hanging.failure, 'no answer within 1 s');
});

needs('jupyter')('under Jupyter, a notebook finds the committed results by itself', () => {
  const project = tempDir();
  const env = { JUPYTER_DATA_DIR: tempDir(), JUPYTER_RUNTIME_DIR: tempDir() };
  const run = { run: 'r', method: 'm', problem: 'cvrp' };
  const generations = [9, 8].map((best_objective, generation) => ({ ...run, generation, best_objective }));
  cpSync(resultsWith({ generations }), join(project, 'results/committed/ablation'), { recursive: true });
  cpSync(packagePath('notebooks/ablation.ipynb'), join(project, 'notebooks/ablation.ipynb'));
  assert.is(runCli(['lab', '--register-only'], { cwd: project, env }).status, 0);
  const args = [
    '--to=notebook',
    '--execute',
    '--ExecutePreprocessor.startup_timeout=300',
    '--stdout',
    'notebooks/ablation.ipynb',
  ];
  const executed = execFileSync('jupyter-nbconvert', args, {
    cwd: project,
    env: { ...process.env, ...env },
    stdio: 'pipe',
  });
  assert.match(String(executed), 'image/svg+xml');
  assert.not.match(String(executed), '"stderr"');
  assert.match(
    readFileSync(join(project, 'figures/committed/ablation/ablation.svg'), 'utf8'),
    'Training objective',
  );
});

test('lab starts JupyterLab on the notebooks, and says so where there is no Jupyter', () => {
  const [cwd, bin] = [tempDir({ 'notebooks/a.ipynb': '' }), tempDir()];
  assert.match(runCli(['lab'], { cwd, env: { PATH: bin } }).stderr, 'Jupyter was not found');
  const script = `#!/bin/sh\nif [ "$1" = --data-dir ]; then echo "${bin}"; else echo "jupyter $*"; fi\n`;
  writeFileSync(join(bin, 'jupyter'), script, { mode: 0o755 });
  assert.match(
    runCli(['lab', '--port', '9123'], { cwd, env: { PATH: bin } }).stdout,
    /kernels\/vrpagent\/kernel\.json\njupyter lab notebooks --port=9123 --port-retries=0/,
  );
});

test.run();
