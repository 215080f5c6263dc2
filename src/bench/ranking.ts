// How good an operator each way of evaluating picks, for how much solver time. Nothing is solved: the schemes run on
// the recorded short solves of results/committed/ranking, and its solves at the paper's budget judge their picks.
import { Command } from 'commander';
import { combinations, mean, sum } from 'simple-statistics';
import { saveFigure } from '../analysis/figures/save.js';
import { renderFigure } from '../analysis/figures/svg.js';
import { loadResults } from '../analysis/load-results.js';
import { groupBy } from '../analysis/statistics/group-by.js';
import { studentMargin } from '../analysis/statistics/student.js';
import { rowsOf } from '../analysis/study/rows.js';
import { parseCount } from '../cli/options.js';
import { discover } from '../discovery/discover.js';
import { discoverySchema } from '../discovery/schema.js';
import { deriveSeed } from '../support/derive-seed.js';
import { Dice } from '../support/dice.js';
import { packagePath } from '../support/package-path.js';
import { printRow, signedPercent } from './in-process-discovery.js';

interface Scheme {
  readonly name: string;
  readonly discovery: object;
  /** Of a full solve. */
  readonly seconds: number;
  readonly instanceCounts: readonly number[];
}

const PAPER_SECONDS = 20;
const SCHEMES: readonly Scheme[] = [
  { name: 'halving, 1 s', discovery: { halving: true }, seconds: 1, instanceCounts: [3, 6, 12, 24] },
  { name: 'racing, 1 s', discovery: { racing: true }, seconds: 1, instanceCounts: [3, 6, 12, 24] },
  { name: 'in full, 1 s', discovery: {}, seconds: 1, instanceCounts: [1, 3, 6, 12] },
  { name: 'in full, 0.25 s', discovery: {}, seconds: 0.25, instanceCounts: [6, 12, 24, 48] },
];

const flags = new Command('bench:ranking')
  .option('--trials <n>', 'of each scheme, each on another draw of the instances', parseCount, 200)
  .option('--figure <file>', 'where to draw the curves')
  .parse()
  .opts<{ trials: number; figure?: string }>();

const solves = rowsOf((await loadResults(packagePath('results/committed/ranking'))).solves);
const operators = [...new Set<string>(solves.map(({ method }) => method))];

/** By instance, then by operator. */
function objectivesAt(seconds: number): number[][] {
  const own = solves.filter(({ budget_seconds }) => budget_seconds === seconds);
  return groupBy(own, ({ instance }) => instance).map((rows) =>
    operators.map((operator) => rows.find(({ method }) => method === operator)?.objective),
  );
}

const tables = new Map([0.25, 1].map((seconds) => [seconds, objectivesAt(seconds)]));
/** In percent of each instance's mean. */
const reference = objectivesAt(PAPER_SECONDS).map((row) =>
  row.map((objective) => (100 * objective) / mean(row)),
);
const meanOn = (instances: readonly number[], operator: number): number =>
  mean(instances.map((instance) => reference[instance][operator]));

/** For each instance: the mean result there of the picks of all the halves that lack it. */
function picksOfHalves(): number[] {
  const instances = [...reference.keys()];
  const results = instances.map((): number[] => []);
  for (const half of combinations(instances, instances.length / 2)) {
    const means = operators.map((_, operator) => meanOn(half, operator));
    const pick = means.indexOf(Math.min(...means));
    for (const other of instances) if (!half.includes(other)) results[other].push(reference[other][pick]);
  }
  return results.map((each) => mean(each));
}

async function pickOf(
  scheme: Scheme,
  instanceCount: number,
  seed: number,
): Promise<{ pick: number; seconds: number }> {
  const dice = new Dice(deriveSeed('ranking', seed));
  const drawn = new Map([...tables].map(([seconds, rows]) => [seconds, dice.sample(rows, rows.length)]));
  const unused = (): never => {
    throw new Error('Every candidate is a seed.');
  };
  const spent: number[] = [];
  const sizes = { initial_population: operators.length, elites: 1, generations: 0, length_penalty: 0 };
  const { winner } = await discover({
    settings: discoverySchema().parse({ ...scheme.discovery, ...sizes }),
    ...{ seed, instanceCount, seeds: operators, author: { write: unused, reflect: unused } },
    normalise: async (_, key) => ({ key, lines: 0 }),
    async solve({ source, instance, budget = 1 }) {
      const seconds = budget * scheme.seconds;
      const row = drawn.get(seconds)?.[instance];
      if (!row) throw new Error(`The table has no instance ${instance} at ${seconds} s.`);
      spent.push(seconds);
      return { status: 'ok', objective: row[operators.indexOf(source)] };
    },
  });
  return { pick: operators.indexOf(winner.source), seconds: sum(spent) / operators.length };
}

const ofHalves = picksOfHalves();
function lossOf(picks: readonly number[]): { loss: number; margin: number } {
  const losses = reference.map((row, instance) => mean(picks.map((pick) => row[pick])) - ofHalves[instance]);
  return { loss: mean(losses), margin: studentMargin(losses, 0.05) };
}

console.log(
  `${operators.length} model-written VRPTW operators. A loss is a pick's objective less that of the pick of half the ` +
    `${reference.length} instances at ${PAPER_SECONDS} s, on the other half. ± is the 95 % t interval over those instances.`,
);
printRow(['scheme', 'instances', 's a candidate', 'loss', '±']);
const atRandom = lossOf([...operators.keys()]);
printRow(['at random', 0, 0, signedPercent(atRandom.loss), atRandom.margin.toFixed(3)]);
const points: { scheme: string; seconds: number; loss: number }[] = [];
for (const scheme of SCHEMES) {
  for (const instanceCount of scheme.instanceCounts) {
    const trials = await Promise.all(
      Array.from({ length: flags.trials }, (_, seed) => pickOf(scheme, instanceCount, seed)),
    );
    const seconds = mean(trials.map((trial) => trial.seconds));
    const { loss, margin } = lossOf(trials.map(({ pick }) => pick));
    points.push({ scheme: scheme.name, seconds, loss });
    printRow([scheme.name, instanceCount, seconds.toFixed(1), signedPercent(loss), margin.toFixed(3)]);
  }
}

if (flags.figure) {
  const y = { field: 'loss', type: 'quantitative', title: 'Loss of the pick (%)' };
  const x = {
    field: 'seconds',
    type: 'quantitative',
    title: 'Solver seconds a candidate',
    scale: { type: 'log', nice: false, padding: 8 },
  };
  const levels = [
    { loss: 0, label: `pick of ${(reference.length / 2) * PAPER_SECONDS} s a candidate` },
    { loss: atRandom.loss, label: 'random pick' },
  ];
  const scheme = { field: 'scheme', sort: null };
  const layer = [
    {
      data: { values: points },
      mark: { type: 'line', point: true },
      encoding: { x, y, color: scheme, shape: scheme },
    },
    {
      data: { values: levels },
      mark: { type: 'rule', color: '#555555', strokeDash: [3, 2] },
      encoding: { y },
    },
    {
      data: { values: levels },
      mark: { type: 'text', align: 'left', x: 3, dy: 6 },
      encoding: { y, text: { field: 'label' } },
    },
  ];
  await saveFigure(await renderFigure({ layer }, { width: 360 }), flags.figure);
}
