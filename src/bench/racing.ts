// What racing saves and what it loses: the same model-free discoveries with racing off and on.
import { Command, Option } from 'commander';
import { sum } from 'simple-statistics';
import { bootstrapInterval } from '../analysis/statistics/bootstrap.js';
import { parseCount, parseSeed, wholeNumber } from '../cli/options.js';
import type { Problem } from '../problems/instance.js';
import { type ArmResult, printRow, SeededDiscoveries, signedPercent } from './in-process-discovery.js';

type Size = 'seeds' | 'firstSeed' | 'customers' | 'instances' | 'validation' | 'iterations';
type Flags = Record<Size | 'generations' | 'initial' | 'elites' | 'offspring', number> & { problem: Problem };

const TARGET_RATIO = 1 / 3;

const flags = new Command('bench:racing')
  .addOption(new Option('--problem <name>').choices(['cvrp', 'vrptw', 'pcvrp']).default('cvrp'))
  .option('--seeds <n>', 'pairs of discoveries', wholeNumber(5), 5)
  .option('--first-seed <k>', 'the seed of the first pair', parseSeed, 1)
  .option('--customers <n>', 'of each instance', parseCount, 100)
  .option('--instances <n>', 'training instances', parseCount, 64)
  .option('--validation <n>', 'validation instances', parseCount, 192)
  .option('--iterations <n>', 'of each solve', parseCount, 1000)
  .option('--generations <n>', 'after the initial population', parseCount, 4)
  .option('--initial <n>', 'the initial population', wholeNumber(2), 32)
  .option('--elites <n>', 'and as many mutations a generation', parseCount, 4)
  .option('--offspring <n>', 'crossovers a generation', parseCount, 12)
  .parse()
  .opts<Flags>();

async function runPair(seed: number): Promise<{ off: ArmResult; on: ArmResult }> {
  const discoveries = new SeededDiscoveries(flags, seed);
  const { generations, initial, elites, offspring } = flags;
  const runArm = (racing: boolean): Promise<ArmResult> =>
    discoveries.run({
      ...flags,
      discovery: { generations, initial_population: initial, elites, offspring, racing },
    });
  return { off: await runArm(false), on: await runArm(true) };
}

console.log(`Racing with the model-free author: ${JSON.stringify(flags)}`);
printRow(['seed', 'solves off', 'solves on', 'seconds off', 'seconds on', 'validation off', 'validation on']);
const pairs: { off: ArmResult; on: ArmResult }[] = [];
for (let seed = flags.firstSeed; seed < flags.firstSeed + flags.seeds; seed++) {
  const { off, on } = await runPair(seed);
  pairs.push({ off, on });
  const seconds = [off, on].map((arm) => arm.seconds.toFixed(1));
  printRow([seed, off.solves, on.solves, ...seconds, off.validation.toFixed(4), on.validation.toFixed(4)]);
}

const ratioOf = (key: keyof ArmResult): number =>
  sum(pairs.map(({ on }) => on[key])) / sum(pairs.map(({ off }) => off[key]));
const { estimate, low, high } = bootstrapInterval(
  pairs.map(({ off, on }) => 100 * (on.validation / off.validation - 1)),
);
const [cheap, asGood] = [ratioOf('seconds') <= TARGET_RATIO, low <= 0];
console.log(`
Solver time, on / off: ${ratioOf('seconds').toFixed(3)} (solves: ${ratioOf('solves').toFixed(3)})
Validation objective, on - off: ${signedPercent(estimate)} (95 % bootstrap interval over seeds: ${signedPercent(low)} to ${signedPercent(high)})
At most a third of the time: ${cheap ? 'yes' : 'NO'}. No worse beyond noise: ${asGood ? 'yes' : 'NO'}.`);
process.exitCode = cheap && asGood ? 0 : 1;
