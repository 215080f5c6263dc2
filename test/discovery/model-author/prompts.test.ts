import { readFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { estimateUsage } from '../../../src/discovery/model-author/estimate.js';
import { drawHints } from '../../../src/discovery/model-author/hints.js';
import { plannedWork } from '../../../src/discovery/planned-work.js';
import { promptNames } from '../../../src/discovery/prompt-texts.js';
import { packagePath } from '../../../src/support/package-path.js';
import { MUTATIONS } from '../../../src/tasks/authoring.js';
import { lns } from '../../../src/tasks/lns/index.js';
import { TASK_PROMPTS } from '../../../src/tasks/task.js';
import { assertClose } from '../../support/close-to.js';
import { tempFile } from '../../support/temp.js';
import { modelAuthor } from './author.js';

const better = { source: 'const better = "{{worse}} $& ```";', fitness: 36.123456789 };
const worse = { source: 'const worse = 2;', fitness: 37 };
const base = { id: 'g01-001', seed: 1 };

test('every shipped prompt can be replaced by its name, and none but the task knows its entry points', () => {
  const files = globSync('src/discovery/**/prompts/*.md', { cwd: packagePath('.'), absolute: true });
  const names = files.map((file) =>
    file.replace(/.*discovery\/(?:strategies\/(.+\/))?prompts\/(.*)\.md/, '$1$2').replace('/', '-'),
  );
  assert.equal([...names, ...TASK_PROMPTS].sort(), promptNames().sort());
  for (const file of files)
    assert.not.match(readFileSync(file, 'utf8'), /`select`|`order`|removal|insertion/, file);
});

test('the system text has the real API and seed, its problem and its settings', async () => {
  const { author, texts } = modelAuthor({ problem: 'pcvrp', engine: { insertion: 'exact' } });
  await author.write({ ...base, kind: 'initial' });
  const [system] = texts(0);
  for (const text of [lns.api, lns.operators.seed, lns.prompts['problem-pcvrp']])
    assert.ok(system.includes(text.trim()));
  assert.match(system, 'plus 0.0002 for each line');
  assert.match(system, 'position in all routes');
});

test('the system text describes the population where the engine has one', async () => {
  const engines = [{}, { population: false }, { insertion: 'exact' }, { startTemperature: 1 }];
  const describes = engines.map(async (engine) => {
    const { author, texts } = modelAuthor({ engine });
    await author.write({ ...base, kind: 'initial' });
    return texts(0)[0].includes('anneals a population');
  });
  assert.equal(await Promise.all(describes), [true, false, false, false]);
});

test('without hints, no prompt has a line of them', async () => {
  const lines = lns.prompts.hints.match(/(?<=^- )\w.*/gm);
  for (const hints of [true, false]) {
    const { author, texts } = modelAuthor({ discovery: { hints } });
    await author.write({ ...base, kind: 'initial' });
    await author.write({ ...base, kind: 'mutation', parent: worse, mutation: 'extend' });
    const hasHint = (text) => lines.some((line) => text.includes(line));
    assert.equal(texts().map(hasHint), [hints, hints]);
  }
});

test('every request has its own complete prompt and purpose, under one system text', async () => {
  const { author, prompts, texts } = modelAuthor({ discovery: { repair: true } });
  await author.write({ ...base, kind: 'initial' });
  await author.write({ ...base, kind: 'crossover', better: worse, worse, bias: 0.8 });
  await author.write({ ...base, kind: 'crossover', better: worse, worse, reflection: 'Use strings.' });
  for (const mutation of MUTATIONS)
    await author.write({ ...base, kind: 'mutation', parent: worse, mutation });
  assert.is(await author.reflect({ ...base, kind: 'short-term', better: worse, worse }), 'Advice.');
  await author.reflect({ ...base, kind: 'long-term', earlier: 'Old.', recent: ['One.', '', 'Two.'] });
  await author.repair?.({ ...base, kind: 'initial' }, { source: 'broken(', cause: 'Unexpected end' });

  const purposes = ['initial', 'crossover', 'crossover', ...MUTATIONS, 'reflection', 'reflection', 'repair'];
  assert.equal(
    prompts.map(({ purpose }) => purpose),
    purposes,
  );
  assert.equal([prompts[0].id, prompts[9].id], ['ga-1--g01-001', 'ga-1--g01-001--repair']);
  assert.is(new Set(texts(0)).size, 1);
  assert.is(new Set(texts()).size, purposes.length);
  for (const text of [...texts(), texts(0)[0]]) assert.not.match(text, /\{\{|\n\n\n/);
  for (const text of texts()) assert.not.match(text, 'undefined');
  assert.match(texts()[1], /80% .* module A .* 20% from module B/);
  assert.not.match(texts()[1], 'Advice from');
  assert.match(texts()[2], /Use strings\.[\s\S]*half/);
  assert.match(texts()[8], /Old\.[\s\S]*- One\.\n- Two\./);
  assert.ok(texts()[9].startsWith(texts()[0]));
  assert.match(texts()[9], /broken\([\s\S]*Unexpected end/);
});

test('repair is off unless asked for', () => {
  assert.is(modelAuthor().author.repair, undefined);
});

test("a parent's source stays text", async () => {
  const { author, texts } = modelAuthor();
  await author.write({ ...base, kind: 'crossover', better, worse, bias: 0.8 });
  assert.match(texts()[0], `36.1235)\n\n\`\`\`\`ts\n${better.source}\n\`\`\`\`\n`);
});

test('initial prompts vary with the seed, and with nothing else', async () => {
  const { author, texts } = modelAuthor();
  for (let seed = 0; seed <= 100; seed++) await author.write({ ...base, kind: 'initial', seed: seed % 100 });
  assert.is(texts()[100], texts()[0]);
  assert.ok(new Set(texts()).size >= 90);
  assert.not.match(texts().join(), /prize|window/);
});

test('a hint is drawn from each group that serves the problem', () => {
  const text = 'Plain\n# Time\n- [vrptw] Windows\n\n# Size\n- Small';
  assert.is(drawHints(text, 'vrptw', 1), '- Plain\n- Time: Windows\n- Size: Small');
  assert.is(drawHints(text, 'cvrp', 1), '- Plain\n- Size: Small');
});

test('an experiment overrides prompts with files', async () => {
  const initial = tempFile('initial.md', '\uFEFFSurprise me.\r\n\r\n{{ hints }}\r\n\r\nGo.');
  const { author, texts } = modelAuthor({ overrides: { initial, hints: tempFile('hints.md', '') } });
  await author.write({ ...base, kind: 'initial' });
  assert.is(texts()[0], 'Surprise me.\n\nGo.');
});

test('a faulty override is refused with its file and cause', () => {
  const load = (name: string, text: string) => () =>
    modelAuthor({ overrides: { [name]: tempFile('mine.md', text) } });
  assert.throws(load('inital', 'Go.'), /no prompt named "inital"/);
  assert.throws(load('initial', 'Go.\n{{parent}}'), /mine.md:2: unknown placeholder \{\{parent\}\}/);
  assert.throws(load('mutation-extend', 'Go.'), /mine.md: .* needs the placeholder \{\{parent\}\}/);
  assert.throws(load('system', '\n'), /mine.md: .* is empty/);
});

test('the author says nothing but the texts that it is given, so stored ones resume unchanged', async () => {
  const { options } = modelAuthor();
  const stored = { ...options.texts, api: 'The old API.', insertion: 'the old scope', initial: 'Old words.' };
  const { author, texts } = modelAuthor({ texts: stored });
  await author.write({ ...base, kind: 'initial' });
  assert.match(texts(0)[0], /the old scope[\s\S]*The old API\./);
  assert.not.match(texts(0)[0], 'export interface');
  assert.is(texts()[0], 'Old words.');
});

test('a reply stays the candidate that it was recorded as, unless a failed call was made again', async () => {
  const recorded = {
    read: { status: 'ok', source: 'As it was read then.' },
    'read-repair': { status: 'no-code', cause: 'None was found then.' },
    blocked: { status: 'blocked', cause: 'The context was too short.' },
  };
  const { author } = modelAuthor({
    discovery: { repair: true },
    reply: () => lns.operators.seed,
    recordedReading: (id) => recorded[id],
  });
  const request = (id) => ({ id, seed: 1, kind: 'initial' });
  assert.equal(await author.write(request('read')), recorded.read);
  assert.equal(await author.repair(request('read'), { cause: 'Any.' }), recorded['read-repair']);
  for (const id of ['blocked', 'new'])
    assert.is((await author.write(request(id))).source, lns.operators.seed);
});

test("the estimate follows the real prompts, the plan and the model's reply lengths", async () => {
  const { author, prompts, options } = modelAuthor({ discovery: { generations: 0, initial_population: 10 } });
  await author.write({ id: 'any', seed: 0, kind: 'initial' });
  const characters = prompts[0].messages.map(({ text }) => text).join('').length;
  assert.equal(estimateUsage(options, plannedWork(options.settings)), [
    { purpose: 'initial', calls: 10, inputTokens: 10 * Math.ceil(characters / 4), outputTokens: 32_000 },
  ]);

  const tree = modelAuthor({ discovery: { strategy: 'mcts-ahd', evaluations: 64 } }).options;
  const usage = (source) => {
    const lengths = { code: 100, words: 10, byPurpose: { s1: 500 }, source };
    const rows = estimateUsage(tree, plannedWork(tree.settings), lengths);
    return Object.fromEntries(rows.map((row) => [row.purpose, row]));
  };
  const [short, long] = [usage(100), usage(1100)];
  assert.equal(
    [short.m1.outputTokens, short.s1.outputTokens, short.describe.outputTokens],
    [2000, 5000, 640],
  );
  // Ten calls, with two parents each.
  assertClose(long.e2.inputTokens - short.e2.inputTokens, 10 * 2 * 1000, 100);
});

test.run();
