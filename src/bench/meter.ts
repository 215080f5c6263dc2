// How well metered iterations stand in for time: the processor time of one budget, over many operators.
import { Command } from 'commander';
import { max, mean, min, sampleStandardDeviation } from 'simple-statistics';
import { parseCount, parseSeed } from '../cli/options.js';
import { createLocalExecutor } from '../evaluation/local-pool.js';
import { generateInstances } from '../problems/generate.js';
import type { Problem } from '../problems/instance.js';
import { deriveSeed } from '../support/derive-seed.js';
import { Dice } from '../support/dice.js';
import { WorkError } from '../support/errors.js';
import type { CountedBudget } from '../tasks/budget.js';
import { readAdvice } from '../tasks/grammar/advice.js';
import { mechanicsFor } from '../tasks/lns/grammar/genome.js';
import { render } from '../tasks/lns/grammar/render.js';
import { draw } from '../tasks/lns/grammar/variation.js';
import { printRow } from './in-process-discovery.js';

const flags = new Command('bench:meter')
  .option('--operators <n>', 'random model-free ones for each problem', parseCount, 16)
  .option('--customers <n>', 'of the instance', parseCount, 500)
  .option('--iterations <n>', 'enough that compiling hardly counts', parseCount, 200_000)
  .option('--seed <k>', 'of the operators and the instance', parseSeed, 1)
  .parse()
  .opts<Record<'operators' | 'customers' | 'iterations' | 'seed', number>>();

const { customers, iterations, seed } = flags;
const BUDGETS: Record<string, CountedBudget> = {
  plain: { iterations },
  metered: { iterations, metered: true },
};
const executor = createLocalExecutor();

/** By operator, then by budget. */
function secondsOn(problem: Problem): Promise<number[][]> {
  const [instance] = generateInstances({ problem, customers, count: 1, seed });
  const time = async (source: string, budget: CountedBudget): Promise<number> => {
    const outcome = await executor.run({ source, instance, seed, budget });
    if (outcome.status !== 'ok') throw new WorkError(outcome.cause);
    return outcome.cpuSeconds ?? outcome.seconds;
  };
  const operators = Array.from({ length: flags.operators }, (_, index) => {
    const dice = new Dice(deriveSeed('meter', seed, index));
    return render(draw({ dice, advice: readAdvice(''), grammar: mechanicsFor(problem) }));
  });
  return Promise.all(
    operators.map((source) => Promise.all(Object.values(BUDGETS).map((budget) => time(source, budget)))),
  );
}

printRow(['problem', 'iterations', 'mean seconds', 'variation %', 'most / least']);
for (const problem of ['cvrp', 'vrptw', 'pcvrp'] as const) {
  const rows = await secondsOn(problem);
  for (const [place, name] of Object.keys(BUDGETS).entries()) {
    const seconds = rows.map((row) => row[place]);
    const variation = (100 * sampleStandardDeviation(seconds)) / mean(seconds);
    printRow([
      problem,
      name,
      mean(seconds).toFixed(2),
      variation.toFixed(0),
      (max(seconds) / min(seconds)).toFixed(1),
    ]);
  }
}
await executor.close();
