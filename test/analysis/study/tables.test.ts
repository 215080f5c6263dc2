import { from } from 'arquero';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  lineageOf,
  loadResults,
  meanWithInterval,
  measuredTable,
  paretoFront,
  publishedChart,
  publishedResults,
  publishedTable,
  renderFigure,
  rowsOf,
  setsTable,
  summariseTests,
  usageOf,
  winnersOf,
} from '../../../src/analysis/index.js';
import { studentCritical } from '../../../src/analysis/statistics/student.js';
import { resultsWith } from '../fixtures.js';

/** One solve of a set of two instances for each objective. */
const solvesOf = (method, objectives, more = {}) =>
  objectives.map((objective, index) => ({
    run: method,
    method,
    problem: 'cvrp',
    set: 'paper:cvrp-500',
    set_size: 2,
    customers: 500,
    instance: `i${index}`,
    budget_seconds: 60,
    seconds: 60,
    objective,
    ...more,
  }));
const summaryOf = async (...solves) =>
  summariseTests((await loadResults(resultsWith({ solves: solves.flat() }))).solves, 'sisr');
const measuredIn = (summary) =>
  publishedTable(summary, 'sisr')
    .rows.filter(({ section }) => section.includes('measured'))
    .map(({ cells }) => cells.method);

test('seeds are averaged within an instance, and gaps are paired', async () => {
  const [, best] = rowsOf(
    await summaryOf(solvesOf('sisr', [10, 30]), solvesOf('best', [8, 29]), solvesOf('best', [10])),
  );
  assert.equal([best.objective, best.gap], [19, -5]);
});

test('a method that failed on an instance has no mean, and the failure counts in its gap', async () => {
  const [, best] = rowsOf(await summaryOf(solvesOf('sisr', [10, 30]), solvesOf('best', [11, undefined])));
  assert.equal([best.objective, best.unsolved, best.gap, best.comparable], [null, 1, 77.5, false]);
});

test("only a whole set in at most the paper's time stands beside the published rows", async () => {
  assert.equal(measuredIn(await summaryOf(solvesOf('sisr', [10, 30]))), ['sisr']);
  for (const change of [
    { set_size: 128 },
    { set_size: 128, budget_seconds: 6 },
    { budget_seconds: 61 },
    { rounding: 'round' },
    { budget_seconds: undefined },
    { set: 'mine' },
  ]) {
    assert.equal(measuredIn(await summaryOf(solvesOf('sisr', [10, 30], change))), []);
  }
});

test('a smaller budget has a section that names it, and is not comparable as it stands', async () => {
  const tenth = (customers) => {
    const seconds = 0.012 * customers;
    return { set: `paper:cvrp-${customers}`, customers, budget_seconds: seconds, seconds };
  };
  const summary = await summaryOf(
    solvesOf('sisr', [10, 30]),
    solvesOf('sisr', [12, 30], tenth(500)),
    solvesOf('sisr', [14, 30], tenth(1000)),
  );
  const measured = publishedTable(summary, 'sisr').rows.filter(({ section }) => section.includes('measured'));
  assert.equal(
    measured
      .map(({ section, cells }) => [
        section,
        cells['objective 500'],
        cells['seconds 500'],
        cells['objective 1000'],
      ])
      .sort(),
    [
      ["CVRP, measured here, in 10 % of the paper's time", 21, 6, 22],
      ['CVRP, measured here', 20, 60, undefined],
    ].sort(),
  );
  assert.equal(
    rowsOf(summary)
      .filter(({ comparable }) => comparable)
      .map(({ objective }) => objective),
    [20],
  );
});

test("the chart beside Table 1 has only whole sets, as gaps to the paper's row, with their time in view", async () => {
  const summary = await summaryOf(
    solvesOf('best', [36.6, 37.332], { budget_seconds: 6 }),
    solvesOf('best', [40, 41], { set: 'paper:cvrp-1000', customers: 1000, set_size: 100 }),
  );
  const { spec } = publishedChart(summary);
  assert.equal(
    rowsOf(spec.data).map(({ cell, series, gap }) => [cell, series, gap.toFixed(2)]),
    [
      ['CVRP, 500', 'SISRs, reported, on other hardware', '0.14'],
      ['CVRP, 500', 'NDS, reported, on other hardware', '-0.08'],
      ['CVRP, 500', "best, measured in 10 % of the paper's time", '1.00'],
    ],
  );
  assert.match(
    (await renderFigure({ ...spec, data: { values: rowsOf(spec.data) } })).svg,
    'measured in 10 %',
  );
});

test('beside Table 1, a set that no published file confirms is named', async () => {
  const wordsOn = async (customers) => {
    const summary = await summaryOf(
      solvesOf('best', [40, 41], { set: `paper:cvrp-${customers}`, customers }),
    );
    return [publishedTable(summary, 'best').notes.join(' '), publishedChart(summary).caption];
  };
  for (const words of await wordsOn(2000)) assert.match(words, /of cvrp-2000 follow .* a published file/);
  for (const words of await wordsOn(1000)) assert.not.match(words, 'a published file');
});

test('tables speak of gaps and tests only where there are two methods', async () => {
  const alone = await summaryOf(solvesOf('sisr', [10, 30]));
  const paired = await summaryOf(solvesOf('sisr', [10, 30]), solvesOf('best', [9, 29]));
  for (const tableOf of [measuredTable, setsTable]) {
    const textOf = (summary) => {
      const { columns, notes } = tableOf(summary, 'sisr');
      return JSON.stringify([columns, notes]);
    };
    assert.not.match(textOf(alone), /gap|test/i);
    assert.match(textOf(paired), /gap.*t tests/);
  }
});

test('a measured row of Table 1 names its processor', async () => {
  const { rows } = publishedTable(await summaryOf(solvesOf('sisr', [10, 30])), 'sisr', 'Some CPU');
  assert.is(rows.find(({ section }) => section.includes('measured')).cells.hardware, 'Some CPU');
});

test('Table 1 has every published row, marked as reported', async () => {
  const { rows } = publishedTable(await summaryOf(), 'sisr');
  for (const { problem, method, customers, objective } of publishedResults()) {
    const title = `${problem.toUpperCase()}, reported, on other hardware`;
    const { cells } = rows.find((row) => row.section === title && row.cells.method === method);
    assert.is(cells[`objective ${customers}`], objective);
  }
});

const discovery = (run, more = {}) => ({
  run,
  method: run,
  problem: 'cvrp',
  kind: 'discovery',
  status: 'finished',
  winner: 'c',
  objective: 15,
  ...more,
});

test('winners are of finished runs, with gaps to finished baselines', async () => {
  const runs = [
    discovery('a'),
    discovery('b', { status: 'unfinished' }),
    { run: 'whole', kind: 'benchmark', status: 'finished' },
    { run: 'part', kind: 'benchmark', status: 'unfinished' },
  ];
  const solves = [
    ['whole', 10],
    ['whole', 30],
    ['part', 1],
  ].map(([run, objective]) => ({
    run,
    objective,
    method: 'sisr',
    problem: 'cvrp',
    phase: 'baseline',
  }));
  const winners = winnersOf(await loadResults(resultsWith({ runs, solves })));
  assert.equal(winners.select('run', 'gap').objects(), [{ run: 'a', gap: -25 }]);
});

test('unknown tokens and dollars are not zero', async () => {
  const runs = [
    discovery('free', { author: 'model-free' }),
    discovery('priced'),
    discovery('partly'),
    discovery('manual'),
  ];
  const call = { input_tokens: 10, output_tokens: 5, dollars: 0.25 };
  const calls = [
    { run: 'priced', ...call },
    { run: 'priced', ...call },
    { run: 'partly', ...call },
    { run: 'partly' },
    { run: 'manual' },
  ];
  const candidates = ['ok', 'partial', 'timeout', 'no-code'].map((status) => ({ run: 'priced', status }));
  const usage = usageOf(await loadResults(resultsWith({ runs, llm_calls: calls, candidates })));
  assert.equal([...usage.array('dollars')], [0, 0.5, null, null]);
  assert.equal([...usage.array('tokens')], [null, 30, null, null]);
  assert.is(usage.get('valid', 1).toFixed(6), '50.000000');
});

test('a single value has no interval, and an empty cell is no value', () => {
  const table = from(
    [
      ['a', 1],
      ['a', 3],
      ['a', null],
      ['b', 5],
      ['c', null],
    ].map(([method, value]) => ({ method, value })),
  );
  const margin = studentCritical(0.05, 1);
  assert.equal(meanWithInterval(table.groupby('method'), 'value').objects(), [
    { method: 'a', mean: 2, low: 2 - margin, high: 2 + margin, n: 2 },
    { method: 'b', mean: 5, low: null, high: null, n: 1 },
  ]);
});

test('the Pareto front keeps what nothing beats', () => {
  const table = from(
    [
      [3, 1],
      [0, 5],
      [1, 5],
      [2, 2],
      [4, 3],
    ].map(([cost, gap]) => ({ cost, gap })),
  );
  assert.equal([...paretoFront(table, 'cost', 'gap').array('cost')], [0, 2, 3]);
});

test('a lineage follows first parents within its own run', () => {
  const candidates = from(
    [
      ['r', 'c', 'b'],
      ['r', 'a', null],
      ['r', 'x', 'a'],
      ['r', 'b', 'a'],
      ['other', 'b', 'x'],
    ].map(([run, candidate, parent]) => ({ run, candidate, parent })),
  );
  assert.equal(
    [...lineageOf(candidates, from([{ run: 'r', winner: 'c' }])).array('candidate')],
    ['a', 'b', 'c'],
  );
});

test.run();
