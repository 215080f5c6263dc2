import { type Command, Option } from 'commander';
import type { DissectOptions } from '../dissection/index.js';
import { printable } from '../experiments/monitoring/terminal.js';
import { InputError } from '../support/errors.js';
import { loadPluginFiles, pluginOption, untilStopped, workersOption } from './options.js';

interface Flags extends Omit<DissectOptions, 'margin'> {
  readonly margin?: string;
  readonly plugin?: string[];
}

export function register(program: Command): void {
  program
    .command('dissect')
    .description('measure each part of an operator, and write the shortest version that is no worse')
    .argument('<operator>', 'seed, sisr, best, or an operator file')
    .addOption(
      new Option(
        '--problem <name>',
        "of the instances (default: the one in the operator's name, or cvrp)",
      ).choices(['cvrp', 'vrptw', 'pcvrp']),
    )
    .option('--task <name>', 'what the operator is written for: lns (default), construction or aco')
    .addOption(
      new Option(
        '--author <label>',
        'who wrote the operator (default: what its results folder or opening comment says)',
      ).choices(['model-written', 'model-free', 'hand-designed']),
    )
    .option('--profile <name>', 'the size: smoke, laptop (default), workstation or paper')
    .option(
      '--margin <percent>',
      "how much worse the shorter version may be, such as 0.1% (default: the profile's)",
    )
    .option(
      '--model <name>',
      'ask this language model for a readable rewrite, which has to pass the same test',
    )
    .option('--out <dir>', 'the results folder (default: results/dissect-<operator>-<problem>)')
    .addOption(workersOption())
    .addOption(pluginOption())
    .option('--compact', 'when finished, compress the journal')
    .action(run);
}

async function run(operator: string, { plugin, margin, ...flags }: Flags): Promise<void> {
  await loadPluginFiles(plugin);
  const { dissect } = await import('../dissection/index.js');
  const { dissectionSentences } = await import('../analysis/dissection/index.js');
  const onNotice = (message: string): void => console.error(printable(message));
  const dissection = await untilStopped((signal) =>
    dissect(operator, { ...flags, margin: shareOf(margin), onNotice, signal }),
  );
  const where = `parts.csv, parts.svg and simplified.ts are in ${dissection.dir}.`;
  console.log(printable([...dissectionSentences(dissection), where].join('\n')));
}

/** Without its sign, 0.1 could mean a tenth of a percent or ten. */
function shareOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const [, digits] = /^\s*(\d+\.?\d*|\.\d+)\s*%\s*$/.exec(text) ?? [];
  if (digits) return Number(digits) / 100;
  throw new InputError(`--margin ${text}: expected a percentage with its sign, such as 0.1%`);
}
