// `npm run bench:scale [-- --repeats N --generations N]`: time and memory on a study of 5.4 million solves.
// It needs Linux, and 10 GB in the temporary folder.
import { existsSync, mkdirSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { parseCount } from '../cli/options.js';
import { JOURNAL_FILE, PACKED_FILE } from '../results/journal.js';
import { ensureFreshBuild } from '../support/fresh-build.js';
import { packagePath } from '../support/package-path.js';
import { cloneVariant } from './scale/clone.js';
import { measure } from './scale/measure.js';
import type { Step } from './scale/step.js';
import { type Size, solvesOf } from './scale/study.js';

/** Three variants are left nearly done: 30 searches to take up again, about as many as a cluster runs at once. */
const COPIES = { b: 1, c: 0.98, d: 0.98, e: 0.98 };

const options = new Command()
  .option('--repeats <n>', 'of each of the five variants', parseCount, 10)
  .option('--generations <n>', 'of 40 candidates, after the first 100', parseCount, 40)
  .option('--only <part>', '"size" or "growth"')
  .option('--sandbox', 'solve for real while the growth of memory is measured, which takes about 20 minutes')
  .option('--keep <dir>', 'work in this folder, and leave it')
  .parse()
  .opts<Size & { only?: string; sandbox?: boolean; keep?: string }>();
const { repeats, generations } = options;
const dir = options.keep ?? mkdtempSync(join(tmpdir(), 'vrpagent-scale-'));
const out = join(dir, 'results');

async function row(name: string, args: string[]): Promise<void> {
  const { seconds, cpuSeconds, megabytes, output } = await measure([process.execPath, ...args]);
  const figures = [seconds.toFixed(1), cpuSeconds.toFixed(1), megabytes.toFixed(0)];
  const note = /^note: (.*)$/m.exec(output)?.[1] ?? '';
  console.log(`${name.padEnd(28)}${figures.map((figure) => figure.padStart(9)).join('')}  ${note}`);
}

function step(name: string, work: Step): Promise<void> {
  const program = packagePath('src/bench/scale/step.ts');
  return row(name, [
    '--expose-gc',
    '--import',
    import.meta.resolve('tsx'),
    program,
    dir,
    JSON.stringify(work),
  ]);
}

function command(name: string, ...args: string[]): Promise<void> {
  return row(name, [packagePath('src/cli/bin.js'), ...args]);
}

function printSizes(): void {
  const files = [JOURNAL_FILE, PACKED_FILE, 'solves.csv'].filter((file) => existsSync(join(out, file)));
  console.log(
    `  ${files.map((file) => `${file} ${(statSync(join(out, file)).size / 1e6).toFixed(0)} MB`).join(', ')}`,
  );
}

async function size(): Promise<void> {
  const size = { repeats, generations };
  await step('enrol', { kind: 'run', size, stopAfter: 0 });
  await step('run one variant of five', { kind: 'run', size, variant: 'a' });
  cloneVariant(join(out, JOURNAL_FILE), 'a', COPIES);
  await step('make the tables and files', { kind: 'run', size, stopAfter: 0 });
  await command('status', 'status', out);
  await step('resume, and finish', { kind: 'run', size });
  await step('resume, nothing new', { kind: 'run', size });
  printSizes();
  await step('load, without training', { kind: 'load' });
  await command('report', 'report', out, '--out', join(dir, 'figures'));
  await step('compact', { kind: 'run', size, compact: true });
  printSizes();
  await command('status, compact', 'status', out);
  await command('show, compact', 'show', out, 'a-r1/g01-001');
  await step('replay, without solving', { kind: 'audit' });
  await step('resume, from compact', { kind: 'run', size });
}

try {
  // Or `report` would be measured with the build that it needs.
  ensureFreshBuild();
  mkdirSync(dir, { recursive: true });
  console.log(
    `${cpus()[0].model}, Node ${process.versions.node}; ${solvesOf({ repeats, generations })} training solves`,
  );
  console.log(`${''.padEnd(28)}${['wall s', 'CPU s', 'peak MB'].map((title) => title.padStart(9)).join('')}`);
  if (options.only !== 'growth') await size();
  if (options.only !== 'size') {
    if (!options.sandbox) await step('growth, time budgets', { kind: 'growth', budget: { time: '20s' } });
    await step('growth, iteration budgets', {
      kind: 'growth',
      budget: { iterations: 32 },
      sandbox: options.sandbox,
    });
  }
} finally {
  if (!options.keep) rmSync(dir, { recursive: true, force: true });
}
