import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse } from 'csv-parse/sync';
import { register } from 'tsx/esm/api';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ensureFreshBuild } from '../../src/support/fresh-build.js';
import { releasedProject } from './project.js';

ensureFreshBuild();
const [project, untouched] = [releasedProject(), releasedProject()];
// The plug-in registers with the build, so that is what has to run its experiments.
const { loadResults, replayResults, runExperiment } = await import('vrpagent');
register();
const { asked } = await import(pathToFileURL(join(project, 'plug-in.ts')).href);

const TABLES = {
  runs: 'runs',
  solves: 'solves',
  candidates: 'candidates',
  generations: 'generations',
  llm_calls: 'llmCalls',
};
const OF_THE_MACHINE = ['seconds', 'cpu_seconds', 'host', 'speed', 'reused'];
const OF_THE_CLOCK = ['objective', 'routes', 'iterations', 'schedule', 'routes_hash'];

const rowsIn = (dir, table) => parse(readFileSync(join(dir, `${table}.csv`)), { columns: true });

/** Later releases may add rows and columns, but every released row has to be there. */
function assertHoldsRowsOf(released, dir, ignored = (_row) => []) {
  for (const table of Object.keys(TABLES)) {
    const rows = rowsIn(dir, table);
    for (const row of rowsIn(released, table)) {
      const columns = Object.keys(row).filter((column) => !ignored(row).includes(column));
      const isThere = rows.some((each) => columns.every((column) => each[column] === row[column]));
      assert.ok(isThere, `${table}.csv has lost ${JSON.stringify(row)}`);
    }
  }
}

function entriesIn(dir) {
  const lines = readFileSync(join(dir, 'journal.jsonl'), 'utf8').trim().split('\n');
  return lines.map((line) => JSON.parse(line));
}

/** The ids of the replies and drafts that a stopped run had paid for. */
const answeredIn = (dir) =>
  entriesIn(dir).flatMap(([run, type, { id }]) =>
    type === 'reply' ? [id] : type === 'draft' ? [`${run} ${id}`] : [],
  );

/** The hashes of each call's messages. The release stored no prompts, so its folders resume with the shipped ones. */
const promptsIn = (dir) =>
  Object.fromEntries(
    entriesIn(dir).flatMap(([, type, { id, messages }]) => (type === 'reply' ? [[id, messages]] : [])),
  );

for (const engine of [1, 2]) {
  for (const name of ['evolved', 'plugged', 'compared', 'long']) {
    const folder = (state, root = project) => join(root, `results/engine-${engine}/${name}-${state}`);
    const run = (state) =>
      runExperiment(join(project, `experiments/${name}.yaml`), { out: folder(state), workers: 1 });

    test(`${name} of engine version ${engine} loads whole and replays`, async () => {
      for (const state of ['finished', 'half']) {
        const results = await loadResults(folder(state));
        for (const [table, key] of Object.entries(TABLES))
          assert.is(results[key].numRows(), rowsIn(folder(state), table).length);
        const { solvedAgain, mismatches } = await replayResults(folder(state), { sample: 4 });
        assert.equal(mismatches, []);
        assert.ok(solvedAgain > 0);
      }
    });

    test(`${name} of engine version ${engine} resumes to the released tables, and asks nothing twice`, async () => {
      const answered = answeredIn(folder('half'));
      asked.length = 0;
      const { manifest } = await run('half');
      assert.equal([manifest.status, manifest.engineVersion], ['finished', engine]);
      assert.equal(
        asked.filter((id) => answered.includes(id)),
        [],
      );
      if (name === 'plugged')
        assert.equal(promptsIn(folder('half')), promptsIn(folder('finished', untouched)));
      assertHoldsRowsOf(folder('finished', untouched), folder('half'), (row) => [
        ...OF_THE_MACHINE,
        ...(row.budget_seconds ? OF_THE_CLOCK : []),
      ]);
    });

    test(`${name} of engine version ${engine} keeps every row when it is run again`, async () => {
      asked.length = 0;
      await run('finished');
      assert.equal(asked, []);
      assertHoldsRowsOf(folder('finished', untouched), folder('finished'));
      assert.equal((await replayResults(folder('finished'), { sample: 1 })).mismatches, []);
    });
  }
}

test.run();
