import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { writeReport } from '../../src/analysis/report/report.js';
import { dissect } from '../../src/dissection/index.js';
import { authorOfOperator } from '../../src/experiments/planning/operator-author.js';
import { replayResults } from '../../src/experiments/replay/index.js';
import { registerProvider } from '../../src/llm/providers.js';
import { deriveSeed } from '../../src/support/derive-seed.js';
import { DISCOVERY, fakeExecutor, study, table } from '../experiments/study.js';
import { runCli } from '../support/cli.js';
import { rejection } from '../support/rejection.js';
import { tempDir, tempFile } from '../support/temp.js';
import { PLANTED } from './planted.js';

const read = (dir, name) => readFileSync(join(dir, name), 'utf8');

test('the command removes a harmful branch and dead code, and keeps an essential one', async () => {
  const cwd = tempDir({ 'mine.ts': PLANTED });
  const { status, stdout, stderr } = runCli(['dissect', 'mine.ts', '--profile', 'smoke'], { cwd });
  assert.is(status, 0, stderr);
  assert.match(stdout, /has \d+ lines where the original has \d+, and is no worse by a margin of 1.5 %/);
  const dir = join(cwd, 'results/dissect-mine-cvrp-smoke');
  const simplified = read(dir, 'simplified.ts');
  assert.not.match(simplified, /WASTE_RATE|neverCalled|thrown away/);
  assert.match(simplified, 'if (chosen.length < SIZE) chosen.push(neighbour);');
  assert.match(simplified, 'select(solution: Solution, random: Random): number[]');
  const verdicts = Object.fromEntries(table(dir, 'parts').map((row) => [row.change, row.verdict]));
  assert.equal(
    ['random.float() < WASTE_RATE', 'random.float() > 1', 'chosen.length < SIZE'].map(
      (each) => verdicts[`never: ${each}`],
    ),
    ['better', 'same', 'worse'],
  );
  assert.match(read(dir, 'parts.svg'), 'WASTE_RATE');
  assert.equal((await replayResults(dir, { sample: 5, workers: 1 })).mismatches, []);
  assert.is(runCli(['status', dir]).status, 0);

  const figures = tempDir();
  assert.equal((await writeReport(dir, { out: figures })).failures, []);
  assert.is(read(figures, 'parts.svg'), read(dir, 'parts.svg'));
  assert.match(read(figures, 'findings.csv'), /^part,"line 15, never: .*,validation,instance,.*,better,/m);
  assert.match(read(figures, 'report.html'), 'is no worse by a margin of 1.5 %');
});

/** In this world each call that a source lacks costs what `losses` says, in percent. */
function world(losses: Record<string, number>, change = (_job) => ({})) {
  const calls = Object.keys(losses).map((name) => `  out.${name}();\n`);
  const source = `export function select(out) {\n${calls.join('')}}\nexport const order = (all) => all;\n`;
  const executor = fakeExecutor((job) => {
    const has = (name) => job.source.includes(`.${name}(`);
    const loss = Object.entries(losses).reduce((total, [name, cost]) => total + (has(name) ? 0 : cost), 0);
    const kept = Object.keys(losses).filter(has).join();
    const objective = 100 + loss + deriveSeed(kept, job.seed) / 2 ** 32;
    return { objective, routes: [[deriveSeed(kept)]], ...change(job) };
  });
  const [file, out] = [tempFile('mine.ts', source), join(tempDir(), 'out')];
  const run = (options = {}) => dissect(file, { profile: 'smoke', out, executor, ...options });
  return { source, out, executor, run, kept: () => read(out, 'simplified.ts').match(/(?<=out\.)\w+/g) };
}

test("a harmful part's cost is no allowance for taking out useful ones, and small losses do not add up", async () => {
  const { run, kept } = world({ harmful: -5, useful: 2, a: 0.3, b: 0.3, c: 0.3, d: 0.3, e: 0.3, f: 0.3 });
  const { simplified } = await run({ margin: 0.01 });
  assert.ok(simplified.passed);
  assert.not.ok(kept().includes('harmful'));
  assert.ok(kept().includes('useful') && kept().length >= 6, kept().join());
});

test('a part that only unusual instances need stays', async () => {
  const needsGuard = ({ source, instance }) =>
    instance.customerCount === 3 && !source.includes('guard') ? { status: 'timeout', cause: 'it hangs' } : {};
  const { run, kept } = world({ guard: 0, idle: 0 }, needsGuard);
  const { parts } = await run();
  assert.equal([parts[0].verdict, kept()], ['guard', ['guard']]);
  assert.match(parts[0].cause, 'cvrp-3');
});

test('under a time limit, a part that alters no route but saves time stays, and dead code goes', async () => {
  const { run, kept } = world({ cache: 0, dead: 0 }, ({ source, budget, seed }) => ({
    routes: [[1]],
    objective:
      100 + deriveSeed(source, seed) / 2 ** 35 + Number('seconds' in budget && !source.includes('cache')),
  }));
  const { parts } = await run({ profile: 'laptop' });
  assert.equal([parts.map(({ verdict }) => verdict), kept()], [['worse', 'same'], ['cache']]);
});

test('a shorter version that is worse only on the fresh instances is not handed out', async () => {
  const isCaught = ({ source, instance }) => !source.includes('idle') && instance.name.includes('seed23');
  const { run, out, source } = world({ idle: 0 }, (job) => (isCaught(job) ? { objective: 105 } : {}));
  const { simplified, rejected } = await run();
  assert.equal([simplified.passed, rejected.map(({ gap_percent }) => gap_percent > 4)], [undefined, [true]]);
  assert.is(read(out, 'simplified.ts'), source);
});

test('a stopped dissection resumes without solving anything twice, and another one is refused', async () => {
  const stop = new AbortController();
  const [whole, parts] = [
    world({ a: 0, b: 3 }),
    world({ a: 0, b: 3 }, () => (parts.executor.jobs.length > 40 ? stop.abort() : {})),
  ];
  assert.match(
    (await rejection(() => parts.run({ signal: stop.signal }))).message,
    'The same command resumes',
  );
  await whole.run();
  await parts.run();
  assert.is(read(parts.out, 'parts.csv'), read(whole.out, 'parts.csv'));
  const solved = parts.executor.jobs.length;
  await parts.run({ compact: true });
  assert.is(parts.executor.jobs.length, solved);
  assert.match(
    (await rejection(() => parts.run({ problem: 'vrptw' }))).message,
    'problem: "cvrp" -> "vrptw"',
  );
  const other = study(DISCOVERY);
  await other.run({ executor: fakeExecutor() });
  assert.match((await rejection(() => whole.run({ out: other.out }))).message, 'holds the experiment study');
  assert.match((await rejection(() => whole.run({ out: other.dir }))).message, 'is not empty');
});

test("a model's rewrite is handed out only if it passes the same test, and is paid for once", async () => {
  const prompts = [];
  registerProvider('rewriter', ({ model }) => ({
    async complete({ messages }) {
      prompts.push(messages.at(-1).text);
      const text = `\`\`\`ts\nexport const select = (out) => out.${model}();\nexport const order = (all) => all;\n\`\`\``;
      return { text, finish: 'complete', usage: {} };
    },
  }));
  const [good, bad] = ['useful', 'other'].map((name) =>
    tempFile(`${name}.yaml`, `provider: rewriter\nmodel: ${name}\n`),
  );
  const { run, out } = world({ idle: 0, useful: 3 });
  for (const [model, passed] of [
    [good, true],
    [bad, false],
    [good, true],
  ]) {
    assert.is((await run({ model })).rewrite.passed, passed);
    assert.is(existsSync(join(out, 'readable.ts')), passed);
  }
  assert.is(prompts.length, 2);
  assert.ok(prompts[0].includes('out.useful()') && !prompts[0].includes('out.idle()'));
});

test('the author is in the results, and stays with the simplified operator', async () => {
  const { run, out } = world({ idle: 0 });
  await run({ author: 'model-written' });
  assert.is(table(out, 'runs')[0].author, 'model-written');
  assert.is(authorOfOperator(read(out, 'simplified.ts'), join(out, 'simplified.ts')), 'model-written');
});

test('a construction is dissected without a budget, since it would ignore one', async () => {
  const { run, out } = world({ idle: 0 });
  assert.is((await run({ task: 'construction' })).budget, undefined);
  assert.ok(table(out, 'solves').every((row) => !row.budget_iterations && !row.budget_seconds));
});

test('bad input is named, and a faulty operator is a failure of the work', () => {
  const cwd = tempDir({ 'broken.ts': 'export function select( {' });
  for (const [args, status, message] of [
    [['absent.ts'], 2, 'absent.ts: no such operator file'],
    [['sisr', '--profile', 'labtop'], 2, 'laptop'],
    [['sisr', '--margin', '0.1'], 2, 'such as 0.1%'],
    [['sisr', '--model', 'model-free'], 2, 'needs a language model'],
    [['broken.ts', '--profile', 'smoke'], 1, 'line 1'],
  ]) {
    const result = runCli(['dissect', ...args], { cwd });
    assert.equal([result.status, result.stderr.includes(message)], [status, true], result.stderr);
  }
});

test.run();
