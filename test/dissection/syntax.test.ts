import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadTrusted, solveInProcess } from '../../src/bench/in-process.js';
import { withChanges } from '../../src/dissection/parts.js';
import { changesOf } from '../../src/dissection/syntax/changes.js';
import { tidy } from '../../src/dissection/syntax/tidy.js';
import { compileOperator } from '../../src/evaluation/compile.js';
import { generateInstances } from '../../src/problems/generate.js';
import { taskNamed, taskNames } from '../../src/tasks/registry/index.js';

const inFunction = (body) => `export function f(a, b, out) {\n${body.replace(/^(?=.)/gm, '  ')}\n}\n`;
const descriptionsOf = (body) => changesOf(inFunction(body)).map(({ description }) => description);

test('branches, conditions, terms with a call, statements and constants are all changed', () => {
  assert.equal(descriptionsOf('if (a && b) out.push(a.x() * 3);'), [
    'never: a && b',
    'always: a && b',
    'without: && b',
    'without: a &&',
    'without: out.push(a.x() * 3);',
    'without: a.x() *',
    '3 to 1: a.x() * 3',
    '3 to 6: a.x() * 3',
  ]);
  assert.equal(descriptionsOf('const RATE = 0.5;\nconst big = a > b;\nreturn sorted(a, out[0] + 1);'), [
    '0.5 to 0.25: RATE',
    '0.5 to 0.75: RATE',
    'never: a > b',
    'always: a > b',
    'without: sorted(a, out[0] + 1)',
  ]);
});

test('tidying clears what a removal leaves, with its comments, and keeps the layout', () => {
  const cases = [
    [
      'if (false) {\n  out.push(1);\n} else {\n  const c = a;\n  out.push(c);\n}',
      'const c = a;\nout.push(c);',
    ],
    ['// Why.\nconst unread = a.float();\n\nreturn b;', '\nreturn b;'],
    ['const flag = false;\nreturn flag && a ? 1 : b;', 'return b;'],
    ['let kept = 0;\nreturn a + (b ? 0 : kept);', 'return a;'],
    ['const seen = new Int32Array(a);\nseen[b] = 1;\nreturn b;', 'return b;'],
    ['if (true) return a;\nout.push(b);', 'return a;'],
    ['if (a) {} else out.push(b);', 'if (!a) out.push(b);'],
    [
      'if (a) if (false) out.push(1); else if (b) out.push(2); else {} else out.push(3);',
      'if (a) { if (b) out.push(2); } else out.push(3);',
    ],
  ];
  for (const [before, after] of cases) assert.is(tidy(inFunction(before)), inFunction(after));
});

test('tidying keeps whatever may have an effect, or another meaning', () => {
  for (const body of [
    'const added = out.add(a);',
    'const alias = out;\nalias[0] = a;',
    'let count = 0;\nif (a) count++;\nreturn count;',
    'let size = 3;\nreturn { size };',
    'let on = false;\n[on] = a;\nreturn on;',
    'const c = a;\n{\n  const c = b;\n  out.push(c);\n}\nreturn c;',
    'if (out.add(a) && false) return b;',
    'let at = 0;\nconst own = [];\nown[at++] = a;\nreturn at;',
  ])
    assert.is(tidy(inFunction(body)), inFunction(body));
});

test('every change to a shipped operator compiles, and is shorter if it takes something out', async () => {
  const sources = taskNames().flatMap((name) => Object.values(taskNamed(name).operators));
  for (const source of sources) {
    for (const change of changesOf(source).filter((_, place) => place % 5 === 0)) {
      const changed = withChanges(source, [change]);
      assert.not.ok('cause' in (await compileOperator(changed)), change.description);
      if (!['lower', 'raise'].includes(change.kind))
        assert.ok(changed.length < source.length, change.description);
    }
  }
});

test("tidying changes no route of the grammar's operators", async () => {
  const [instance] = generateInstances({ problem: 'pcvrp', customers: 30, count: 1, seed: 1 });
  const author = taskNamed().grammar({ problem: 'pcvrp' });
  for (let seed = 0; seed < 8; seed++) {
    const { source } = await author.write({ id: 'g00-001', seed, kind: 'initial' });
    const [before, after] = await Promise.all([source, tidy(source)].map(loadTrusted));
    assert.is(
      solveInProcess(after, instance, 1, { iterations: 300 }),
      solveInProcess(before, instance, 1, { iterations: 300 }),
    );
  }
});

test.run();
