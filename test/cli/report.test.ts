import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { packagePath } from '../../src/support/package-path.js';
import { isCi } from '../../src/tooling/is-ci.js';
import { AWKWARD, discoveryWith, notebookOf, resultsWith } from '../analysis/fixtures.js';
import { DISCOVERY, fakeExecutor, study } from '../experiments/study.js';
import { runCli } from '../support/cli.js';
import { needs } from '../support/needs.js';
import { tempDir } from '../support/temp.js';

const QUICK_STUDIES = {
  benchmark: {
    figures: ['gaps'],
    tables: ['measured', 'sets', 'table-1'],
  },
  ablation: {
    figures: ['ablation', 'ablation-winners'],
    tables: ['ablation-validation'],
  },
  llms: { figures: ['llms-convergence', 'llms-runs', 'llms-cost'], tables: ['llms-usage'] },
};
const OTHER_STUDIES = {
  convergence: {
    figures: ['convergence', 'lineage-cvrp', 'lineage-vrptw', 'lineage-pcvrp', 'mutations'],
    tables: ['convergence', 'mutations'],
  },
  'bias-elites': { figures: ['bias-elites'], tables: ['bias-elites'] },
  'length-penalty': { figures: ['length-penalty'], tables: ['length-penalty', 'length-penalty-lines'] },
};

const STUDIES = isCi ? { ...QUICK_STUDIES, ...OTHER_STUDIES } : QUICK_STUDIES;

const project = tempDir();
const read = (file: string, dir = project) => readFileSync(join(dir, file), 'utf8');
const filesUnder = (dir: string) =>
  readdirSync(dir, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.includes('.'))
    .sort();

function succeed(args: string[], cwd = project) {
  const { status, stdout, stderr } = runCli(args, { cwd });
  assert.is(status, 0, stderr);
  return stdout;
}

test('the studies run at smoke, and report draws everything', () => {
  succeed(['init', '.']);
  const ablation = read('experiments/ablation.yaml').replace('plain sampling:', `'${AWKWARD}':`);
  writeFileSync(join(project, 'experiments/ablation.yaml'), ablation);
  for (const name of Object.keys(STUDIES)) succeed(['run', `experiments/${name}.yaml`, '--profile', 'smoke']);
  assert.match(succeed(['report']), 'Report: figures/report.html');
  for (const [name, { figures, tables }] of Object.entries(STUDIES)) {
    const expected = [
      'findings.csv',
      ...[...figures, 'findings'].flatMap((figure) =>
        ['svg', 'png', 'pdf', 'vl.json', 'caption.txt'].map((end) => `${figure}.${end}`),
      ),
      ...tables.flatMap((table) => ['md', 'csv', 'tex'].map((end) => `${table}.${end}`)),
    ];
    assert.equal(
      expected.filter((file) => !existsSync(join(project, 'figures', name, file))),
      [],
    );
  }
});

test('every figure and table of a discovery names its author, profile and repeats', () => {
  const files = filesUnder(join(project, 'figures')).filter((name) =>
    /^(?!benchmark).*\.(svg|md|tex)$/.test(name),
  );
  assert.ok(files.length > 5 * Object.keys(STUDIES).length);
  for (const file of files)
    assert.match(read(`figures/${file}`), /Author: model-free\. Profile: smoke\. Repeats: \d/, file);
});

test("reported rows do not get this run's author", () => {
  assert.not.match(read('figures/benchmark/table-1.md'), 'Author:');
  assert.match(read('figures/benchmark/measured.md'), 't tests over instances');
});

test('the page stands alone, explains what is missing, and has no warning or local path', () => {
  const page = read('figures/report.html');
  const shown = page.replace(/<details>.*?<\/details>|data:image[^"]*/gs, '');
  assert.not.match(page, /<script|<link|src="(?!data:)/);
  assert.match(shown, /GEMINI_API_KEY is not set/);
  assert.match(shown, 'it is undecided whether');
  assert.not.match(shown, /undefined|NaN|WARN|\[object/);
  assert.not.match(page, project);
});

test('the page opens with its contents and the findings, and has each study once, under its own name', () => {
  const page = read('figures/report.html');
  const names = Object.keys(STUDIES).sort();
  const textsOf = (pattern) => [...page.matchAll(pattern)].map(([, text]) => text);
  assert.equal(textsOf(/<li><a href="#study-\d">([^<]*)/g), names);
  assert.equal(textsOf(/<h[12]>([^<]*)/g), [`Report on ${names.length} studies`, 'Findings', ...names]);
  const opening = page.slice(0, page.indexOf('id="study-1"'));
  const findings = names.flatMap((name) => read(`figures/${name}/findings.csv`).trim().split('\n').slice(1));
  assert.is(opening.match(/95 % interval/g).length, findings.length);
  assert.not.match(findings.join('\n'), /,training,/);
});

test(`a method named ${AWKWARD} stays text`, () => {
  assert.match(read('figures/ablation/ablation.svg'), 'a_b &amp; 50% &lt;x&gt;');
  assert.match(read('figures/report.html'), 'a_b &#38; 50% &#60;x&#62;');
  assert.not.match(read('figures/report.html'), '<x>');
});

needs('latex')('all LaTeX tables compile', () => {
  const tables = filesUnder(join(project, 'figures')).filter((name) => name.endsWith('.tex'));
  const inputs = tables.map((name) => `${read(`figures/${name}`)}\\clearpage`).join('\n');
  assert.match(inputs, 'a\\_b \\& 50\\%');
  const cwd = tempDir({
    'all.tex': `\\documentclass{article}\\usepackage{booktabs}\\begin{document}\n${inputs}\\end{document}`,
  });
  execFileSync('pdflatex', ['-interaction=nonstopmode', '-halt-on-error', 'all.tex'], { cwd });
  assert.ok(existsSync(join(cwd, 'all.pdf')));
});

function assertSameBytes(first: string, second: string) {
  const files = filesUnder(join(project, first)).filter((file) => file !== 'report.html');
  const differs = (file) =>
    !readFileSync(join(project, first, file)).equals(readFileSync(join(project, second, file)));
  assert.equal(filesUnder(join(project, second)), [...files, 'report.html'].sort());
  assert.equal(files.filter(differs), []);
}

needs('ci')('all six studies and their page give the same bytes again', () => {
  succeed(['report', 'results', '--out', 'all-again']);
  assertSameBytes('figures', 'all-again');
  assert.ok(read('all-again/report.html') === read('figures/report.html'));
});

test('the same results give the same bytes, and notebooks change only when asked', () => {
  assert.ok(read('notebooks/ablation.ipynb') === read('notebooks/ablation.ipynb', packagePath('')));
  succeed(['report', 'results/ablation', '--out', 'again', '--update-notebooks']);
  assertSameBytes('figures/ablation', 'again');
  assert.match(read('notebooks/ablation.ipynb'), 'a_b &amp; 50% &lt;x&gt;');
});

test("later results are drawn in place of smoke ones, in the report's style, with findings whatever the notebook", () => {
  const cell = `import { curveChart, openStudy } from 'vrpagent/analysis';
    const study = await openStudy('study', { style: { width: 200 } });
    await study.draw('curves', curveChart(study));
    study.table('findings', { caption: '', columns: [], rows: [{ cells: {} }] });`;
  const cwd = tempDir({ 'notebooks/mine.ipynb': notebookOf(cell) });
  for (const [folder, profile] of [
    ['study', 'smoke'],
    ['study-laptop', 'laptop'],
  ]) {
    cpSync(discoveryWith([{ label: 'm' }], { profile, notebooks: ['mine'] }), join(cwd, 'results', folder), {
      recursive: true,
    });
  }
  const style = ['--width', '5.5in', '--font', 'DejaVu Serif', '--no-footer', '--x-axis', 'candidates'];
  const { stdout, stderr } = runCli(['report', 'results/study', ...style], { cwd });
  assert.match(stderr, 'study holds smoke results, so study-laptop is drawn');
  assert.match(stdout, 'Report: figures/study-laptop/report.html');
  const drawn = (file) => read(`figures/study-laptop/${file}`, cwd);
  for (const figure of ['curves', 'findings']) {
    assert.match(drawn(`${figure}.svg`), /width="396pt".*font-family="DejaVu Serif"/);
    assert.not.match(drawn(`${figure}.svg`), 'Repeats');
    assert.match(drawn(`${figure}.caption.txt`), 'Profile: laptop. Repeats: 3.');
  }
  assert.match(drawn('curves.svg'), '>Candidates<');
  assert.match(drawn('findings.csv'), /^question,method,.*\nbaseline,m,sisr,validation,run,3,/);
});

test('several folders get one page, and --combine makes one comparison of them', async () => {
  const cwd = tempDir({ 'notebooks/empty.ipynb': notebookOf() });
  for (const [folder, label, gap] of [
    ['results/ours', 'ours', 0],
    ['received/theirs', 'theirs', 5],
  ]) {
    cpSync(discoveryWith([{ label, gap }], { notebooks: [] }), join(cwd, folder), { recursive: true });
  }
  assert.is(
    succeed(['report', 'results/ours', 'received/theirs'], cwd),
    'Figures and tables: figures/ours\nFigures and tables: figures/theirs\nReport: figures/report.html\n',
  );
  assert.not.match(read('figures/theirs/findings.csv', cwd), 'ours');

  const validation = { customers: 20, first: 3, iterations: 64 };
  const studies = [];
  for (const [name, bias] of Object.entries({ usual: 0.8, even: 0.5 })) {
    const { out, run } = study({
      ...DISCOVERY,
      validation,
      repeats: 3,
      variants: { [name]: { discovery: { bias } } },
    });
    await run({ executor: fakeExecutor() });
    studies.push(out);
  }
  const combine = ['report', ...studies, '--combine', 'both', '--notebook', 'empty'];
  assert.match(succeed(combine, cwd), 'Report: figures/both/report.html');
  assert.match(read('figures/both/findings.csv', cwd), /\nvariant,even,usual,validation,run,3,/);
});

test('no results is a sentence, and a wrong folder or notebook is bad input', () => {
  assert.match(succeed(['report'], tempDir()), 'There are no results in results yet');
  for (const [args, message] of [
    [['nowhere'], 'nowhere: there is no such folder'],
    [[resultsWith({}), '--notebook', 'nothing'], 'there is no notebook nothing'],
    [[resultsWith({}), resultsWith({}), '--combine', '../up'], "the name becomes a folder's"],
    [[resultsWith({}), '--font', 'No Such Font'], 'The font No Such Font is not installed'],
  ]) {
    const { status, stderr } = runCli(['report', ...args]);
    assert.is(status, 2);
    assert.match(stderr, message);
  }
});

test('a broken experiment or notebook does not stop the rest, and one without a notebook gets the general one', () => {
  const cwd = tempDir({
    'notebooks/broken.ipynb': notebookOf("throw new Error('my mistake')"),
    'results/a/manifest.json': '{',
  });
  cpSync(resultsWith({}, { notebooks: ['broken'] }), join(cwd, 'results/b'), { recursive: true });
  cpSync(resultsWith({}, { kind: 'benchmark', notebooks: ['study'] }), join(cwd, 'results/c/d'), {
    recursive: true,
  });
  const { status, stderr } = runCli(['report'], { cwd });
  assert.is(status, 1);
  assert.match(stderr, 'results/a/manifest.json: cannot be read');
  assert.match(stderr, 'results/b: notebooks/broken.ipynb, code cell 1: Error: my mistake');
  assert.not.match(stderr, /^\s+at /m);
  assert.ok(existsSync(join(cwd, 'figures/c/d/table-1.tex')));
});

test.run();
