import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadTrusted, solveInProcess } from '../../../../src/bench/in-process.js';
import { discover } from '../../../../src/discovery/discover.js';
import { discoverySchema } from '../../../../src/discovery/schema.js';
import { createLocalExecutor } from '../../../../src/evaluation/local-pool.js';
import { generateInstances } from '../../../../src/problems/generate.js';
import { packagePath } from '../../../../src/support/package-path.js';
import { constantsOf, MECHANICS } from '../../../../src/tasks/lns/grammar/genome.js';
import { createGrammarAuthor } from '../../../../src/tasks/lns/grammar/index.js';
import { REFACTORINGS } from '../../../../src/tasks/lns/grammar/refactorings.js';
import { render } from '../../../../src/tasks/lns/grammar/render.js';
import { tempDir } from '../../../support/temp.js';

const instanceOf = (problem, customers) => generateInstances({ problem, customers, count: 1, seed: 3 })[0];

/** With every constant at the low (0) or the high (1) end of its range. */
function sourceWith(mechanics, end: 0 | 1, plain = []) {
  const constants = Object.entries(constantsOf(mechanics)).map(([name, range]) => [name, range[end]]);
  return render({
    mechanics,
    plain,
    values: Object.fromEntries([...constants, ...mechanics.map(({ name }) => [name, 1])]),
  });
}

const alone = (mechanic) => (mechanic.role === 'removal' ? [mechanic] : [MECHANICS[0], mechanic]);

test('every mechanic is type-correct, alone and with all others, in both forms', () => {
  const sources = [...MECHANICS.map(alone), MECHANICS].flatMap((mechanics) => [
    sourceWith(mechanics, 0),
    sourceWith(mechanics, 1, REFACTORINGS),
  ]);
  const compilerOptions = { strict: true, noEmit: true, target: 'es2023', module: 'nodenext', types: [] };
  const conformance = "\nexport const operator: import('../lns/api.js').Operator = { select, order };";
  const folder = tempDir({
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'lns/api.ts': readFileSync(packagePath('src/tasks/lns/api.ts'), 'utf8'),
    ...Object.fromEntries(sources.map((source, index) => [`operators/${index}.ts`, source + conformance])),
  });
  const tsc = spawnSync(process.execPath, [packagePath('node_modules/typescript/bin/tsc'), '-p', folder], {
    encoding: 'utf8',
  });
  assert.equal([tsc.stdout, tsc.status], ['', 0]);
});

test('every mechanic removes 1 to 30 customers and orders them all, on instances of any size', async () => {
  const instances = Object.fromEntries(
    ['cvrp', 'vrptw', 'pcvrp'].map((problem) => [
      problem,
      [1, 2, 80].map((size) => instanceOf(problem, size)),
    ]),
  );
  const allExtras = [MECHANICS[0], ...MECHANICS.filter(({ role }) => role === 'extra')];
  for (const mechanics of [...MECHANICS.map(alone), allExtras]) {
    const { name, only } = mechanics.at(-1);
    for (const end of [0, 1] as const) {
      const { select, order } = await loadTrusted(sourceWith(mechanics, end));
      const watched = {
        select(solution, random) {
          const selection = select(solution, random);
          assert.ok(selection.size >= 1 && selection.size <= 30, `${name} removed ${selection.size}`);
          return selection;
        },
        order(customers, instance, random) {
          const before = [...customers].sort().join();
          const ordered = order(customers, instance, random);
          assert.is([...ordered].sort().join(), before, name);
          return ordered;
        },
      };
      for (const instance of instances[only ?? (end ? 'cvrp' : 'pcvrp')])
        solveInProcess(watched, instance, 1, { iterations: 60 });
    }
  }
});

test('the plain and the fast forms make the same decisions', async () => {
  const instance = instanceOf('pcvrp', 80);
  const sources = [sourceWith(MECHANICS, 1), sourceWith(MECHANICS, 1, REFACTORINGS)];
  assert.ok(REFACTORINGS.every(({ plain }) => !plain.test(sources[0]) && plain.test(sources[1])));
  const [fast, plain] = await Promise.all(sources.map(loadTrusted));
  assert.is(
    solveInProcess(plain, instance, 1, { iterations: 300 }),
    solveInProcess(fast, instance, 1, { iterations: 300 }),
  );
});

test('a real discovery is the same with 1 worker or 2', async () => {
  const instances = generateInstances({ problem: 'vrptw', customers: 30, count: 4, seed: 3 });
  const settings = discoverySchema().parse({
    generations: 1,
    initial_population: 4,
    elites: 2,
    offspring: 2,
    racing: true,
  });
  const runs = [];
  for (const workers of [1, 2]) {
    const executor = createLocalExecutor({ workers });
    const candidates = [];
    await discover({
      settings,
      seed: 1,
      author: createGrammarAuthor({ problem: 'vrptw' }),
      instanceCount: instances.length,
      solve: ({ source, instance, seed }) =>
        executor.run({ source, instance: instances[instance], seed, budget: { iterations: 100 } }),
      onCandidate: (candidate) => candidates.push(candidate),
    }).finally(() => executor.close());
    runs.push(candidates);
  }
  assert.equal(
    runs[0].map(({ cause }) => cause),
    Array(8).fill(undefined),
  );
  assert.equal(runs[1], runs[0]);
});

test.run();
