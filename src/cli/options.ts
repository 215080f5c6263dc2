// Argument parsers and options that several commands share. A refusal exits with status 2.
import { InvalidArgumentError, Option } from 'commander';

const DECIMAL = /^\+?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const MAX_SEED = 2 ** 32 - 1;
const MAX_WORKERS = 4096;
const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** NaN for the texts that `Number` would misread, such as an empty one or `0x10`. */
function decimal(text: string): number {
  return DECIMAL.test(text.trim()) ? Number(text) : Number.NaN;
}

export function wholeNumber(min: number, max: number = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = decimal(text);
    if (Number.isInteger(value) && value >= min && value <= max) return value;
    const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
    throw new InvalidArgumentError(`Expected a whole number ${range}.`);
  };
}

export const parseCount = wholeNumber(1);
export const parseSeed = wholeNumber(0, MAX_SEED);

export function parseSeconds(text: string): number {
  const value = decimal(text.replace(/s$/, ''));
  if (value > 0 && Number.isFinite(value)) return value;
  throw new InvalidArgumentError('Expected a number of seconds above 0.');
}

/** For an option that may be given several times. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function roundingOption(): Option {
  return new Option('--rounding <rule>', 'how distances are rounded (default: by the instance file)').choices(
    ['exact', 'round', 'dimacs'],
  );
}

export function workersOption(): Option {
  return new Option('--workers <n>', 'evaluations at once (default: one per core)').argParser(
    wholeNumber(1, MAX_WORKERS),
  );
}

/** Only the first signal is caught, so a second one ends the process at once. */
export async function untilStopped<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const stop = new AbortController();
  const interrupt = (): void => stop.abort();
  for (const signal of STOP_SIGNALS) process.once(signal, interrupt);
  try {
    return await work(stop.signal);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, interrupt);
  }
}

export function pluginOption(): Option {
  return new Option('--plugin <file>', 'a module that adds a task; may be repeated').argParser(collect);
}

export async function loadPluginFiles(files: readonly string[] = []): Promise<void> {
  for (const file of files) {
    const { loadPluginFile } = await import('../experiments/config/plugins.js');
    await loadPluginFile(file, await import('../index.js'));
  }
}
