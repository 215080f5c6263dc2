// Halving against racing at equal solver time: the same model-free discoveries, and their winners on unseen instances.
import { Command, Option } from 'commander';
import { mean, sum } from 'simple-statistics';
import { studentMargin } from '../analysis/statistics/student.js';
import { parseCount, parseSeed, wholeNumber } from '../cli/options.js';
import {
  type Arm,
  type ArmResult,
  printRow,
  SeededDiscoveries,
  signedPercent,
  type World,
} from './in-process-discovery.js';

type Size = 'seeds' | 'firstSeed' | 'generations' | 'short' | 'racing' | 'racingShort' | 'halving';

const flags = new Command('bench:halving')
  .addOption(new Option('--problem <name>').choices(['cvrp', 'vrptw', 'pcvrp']).default('vrptw'))
  .option('--seeds <n>', 'discoveries of each kind', wholeNumber(2), 30)
  .option('--first-seed <k>', 'the seed of the first', parseSeed, 1001)
  .option('--customers <n>', 'of each instance', parseCount, 100)
  .option('--generations <n>', 'after the initial population', parseCount, 4)
  .option('--iterations <n>', 'the metered budget that winners are judged at', parseCount, 30_000)
  .option('--validation <n>', 'instances that they are judged on', parseCount, 36)
  .option('--short <n>', 'the training budget of halving, and of racing on short solves', parseCount, 3000)
  .option('--halving <n>', 'training instances of halving', parseCount, 32)
  .option('--racing <n>', 'of racing at the full budget', parseCount, 3)
  .option('--racing-short <n>', 'of racing on short solves', parseCount, 80)
  .parse()
  .opts<World & Record<Size, number>>();

const sizes = { initial_population: 16, elites: 2, offspring: 6, generations: flags.generations };
const arms: Record<string, Arm> = {
  halving: { discovery: { ...sizes, halving: true }, instances: flags.halving, iterations: flags.short },
  racing: { discovery: { ...sizes, racing: true }, instances: flags.racing, iterations: flags.iterations },
  'short racing': {
    discovery: { ...sizes, racing: true },
    instances: flags.racingShort,
    iterations: flags.short,
  },
};
const names = Object.keys(arms);

console.log(`The model-free author: ${JSON.stringify(flags)}`);
printRow(['seed', ...names.flatMap((name) => [name, 'seconds'])]);
const rows: ArmResult[][] = [];
for (let seed = flags.firstSeed; seed < flags.firstSeed + flags.seeds; seed++) {
  const discoveries = new SeededDiscoveries({ ...flags, metered: true }, seed);
  const row: ArmResult[] = [];
  // The first to run meets each operator of the shared initial population cold, so they take turns.
  for (const turn of names.keys()) {
    const place = (seed + turn) % names.length;
    row[place] = await discoveries.run(arms[names[place]]);
  }
  rows.push(row);
  printRow([seed, ...row.flatMap(({ validation, seconds }) => [validation.toFixed(4), seconds.toFixed(1)])]);
}

const total = (place: number, key: 'seconds' | 'solves'): number => sum(rows.map((row) => row[place][key]));
for (const [place, name] of [...names.entries()].slice(1)) {
  const gaps = rows.map((row) => 100 * (row[0].validation / row[place].validation - 1));
  const [gap, margin] = [mean(gaps), studentMargin(gaps, 0.05)];
  console.log(
    `Halving against ${name}: ${signedPercent(gap)} (95 % t interval over seeds: ${signedPercent(gap - margin)} to ` +
      `${signedPercent(gap + margin)}), in ${(total(0, 'seconds') / total(place, 'seconds')).toFixed(2)} of its solver ` +
      `time; ${name} took ${Math.round(total(place, 'solves') / rows.length)} solves a discovery.`,
  );
}
