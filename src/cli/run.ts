import type { Command } from 'commander';
import { printable } from '../experiments/monitoring/terminal.js';
import type { Progress, RunOptions, RunSummary } from '../experiments/running/run.js';
import { WorkError } from '../support/errors.js';
import { keepHeapSmall } from '../support/small-heap.js';
import { collect, untilStopped, workersOption } from './options.js';

export function register(program: Command): void {
  program
    .command('run')
    .description('run an experiment; the same command again resumes it')
    .argument('<experiment>', 'a YAML file')
    .option('--profile <name>', 'the size of the study: smoke, laptop, workstation or paper')
    .option('--model <name>', 'who writes operators: a name in configs/models, model-free, or replay:DIR')
    .option('--set <key=value>', 'change a setting, such as discovery.generations=5; repeatable', collect)
    .option('--out <dir>', 'the results folder (default: results/<experiment>)')
    .addOption(workersOption())
    .option('--queue <url>', 'hand evaluations to workers through this Redis')
    .option('--compact', 'when finished, compress the journal and keep only the winners as source files')
    .option('--dry-run', 'print the calls, dollars and core-hours, and stop')
    .action(run);
}

async function run(file: string, { dryRun, ...flags }: RunOptions & { dryRun?: boolean }): Promise<void> {
  keepHeapSmall();
  const { estimateExperiment, runExperiment } = await import('../experiments/running/run.js');
  const { formatEstimates, formatProgress, StatusLine } = await import(
    '../experiments/monitoring/display.js'
  );
  const { hasPlugins } = await import('../experiments/config/plugins.js');
  // The whole API is slow to load, and only a plug-in needs it.
  if (hasPlugins(file, flags)) await (await import('../index.js')).loadPlugins(file, flags);
  const status = new StatusLine(process.stderr);
  const options = { ...flags, onNotice: (message: string) => status.print(message) };
  if (dryRun) return console.log(formatEstimates(estimateExperiment(file, options)));

  const onProgress = (progress: Progress): void => status.show(formatProgress(progress));
  const summary = await untilStopped((signal) =>
    runExperiment(file, { ...options, signal, onProgress }),
  ).finally(() => status.clear());
  console.log(printable(describe(summary)));
  const failures = summary.runs
    .filter((row) => row.status === 'failed')
    .map((row) => `  ${row.run}: ${row.cause}`);
  if (failures.length > 0)
    throw new WorkError(
      printable(`${failures.length} of ${summary.runs.length} runs failed:\n${failures.join('\n')}`),
    );
}

function describe({ dir, runs }: RunSummary): string {
  const winners = runs
    .filter(({ chosen }) => chosen)
    .map(
      ({ method, author, run, winner, fitness, cause }) =>
        `Winner of ${method} (${author}): candidates/${run}/${winner}.ts, fitness ${fitness?.toPrecision(6)}${cause ? `; ${cause}` : ''}`,
    );
  return [...winners, `Results are in ${dir}. Draw them with: vrpagent report ${dir}`].join('\n');
}
