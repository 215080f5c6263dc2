import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { hidePasswords, printable } from '../experiments/monitoring/terminal.js';
import { InputError, messageOf } from '../support/errors.js';
import { packagePath } from '../support/package-path.js';

const COMMANDS = [
  'solve',
  'check',
  'export',
  'run',
  'status',
  'show',
  'watch',
  'report',
  'dissect',
  'lab',
  'replay',
  'worker',
  'init',
];

/** Runs one command line and sets the exit status: 0 done, 1 the work failed, 2 bad input or usage. */
export async function main(args: string[]): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) stream.on('error', survivePipe);
  process.on('uncaughtException', (error) => process.exit(explain(error)));
  try {
    await (await createProgram(args[0])).parseAsync(args, { from: 'user' });
  } catch (error) {
    process.exitCode = explain(error);
  }
}

async function createProgram(wanted: string): Promise<Command> {
  const { description, version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
  const program = new Command('vrpagent').description(description).version(version).exitOverride();
  program.configureOutput({ outputError: printError });
  // Help and suggestions need every command; any other line starts sooner with its own alone.
  for (const name of COMMANDS.includes(wanted) ? [wanted] : COMMANDS) {
    (await import(`./${name}.js`)).register(program);
  }
  return program;
}

/** A reader that has gone, as after `| head`, costs the output but not the work. */
function survivePipe(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') throw error;
}

/** Prints what went wrong and returns the exit status. */
function explain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const text = process.env.VRPAGENT_DEBUG && error instanceof Error ? error.stack : messageOf(error);
  printError(`error: ${text}\n`);
  return error instanceof InputError ? 2 : 1;
}

function printError(text: string): void {
  process.stderr.write(printable(hidePasswords(text)));
}
