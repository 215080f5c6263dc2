import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { authorOfOperator } from '../../../src/experiments/planning/operator-author.js';
import { packagePath } from '../../../src/support/package-path.js';
import { tempDir } from '../../support/temp.js';
import { BENCHMARK, fakeExecutor, study, table } from '../study.js';

test("a model's candidate is model-written as a method, though its source does not say so", async () => {
  const file = packagePath('results/committed/model-written/candidates/vrptw-r1/g06-009.ts');
  const { out, run } = study(
    { ...BENCHMARK, methods: [file, 'copy.ts'] },
    { 'copy.ts': readFileSync(file, 'utf8') },
  );
  await run({ executor: fakeExecutor() });
  assert.equal(Object.fromEntries(table(out, 'runs').map(({ method, author }) => [method, author])), {
    'g06-009': 'model-written',
    copy: 'hand-designed',
  });
});

test('a seed, or a file that the table lacks, is as its opening comment says', () => {
  const rows = ['run,candidate,author,origin', 'r1,a,model-written,seed', 'r1,b,model-written,initial'];
  const dir = tempDir({ 'candidates.csv': `${rows.join('\r\n')}\r\n` });
  const authorOf = (path, source = '') => authorOfOperator(source, join(dir, path));
  assert.is(authorOf('candidates/r1/a.ts'), 'hand-designed');
  assert.is(authorOf('candidates/r1/a.ts', '// Model-free.\n'), 'model-free');
  assert.is(authorOf('candidates/r1/b.ts', '// Unlike the model-free one.\n'), 'model-written');
  assert.is(authorOf('candidates/r2/b.ts'), 'hand-designed');
  assert.is(authorOf('mine/r1/b.ts'), 'hand-designed');
});

test.run();
