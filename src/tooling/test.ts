// `npm test [-- PATH...]`: runs each test file in a process of its own, as many at once as there are cores.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
} from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { ensureFreshBuild } from '../support/fresh-build.js';
import { OPTIMISE_LATER } from '../support/optimise-later.js';
import { packagePath } from '../support/package-path.js';
import { compile, withSourcePositions } from './compile-tests.js';
import { isCi } from './is-ci.js';

interface Tally {
  passed: number;
  failed: number;
  skipped: number;
}

const HANG_MINUTES = 10;
/** Started first, from the last, so that no core is left alone with one of them at the end. */
const SLOWEST = [
  'resuming/resume',
  'cli/solve',
  'released/folders',
  'results/committed',
  'dissection/dissect',
  'queue/cluster',
  'notebook/run',
  'released/notebooks',
  'cli/report',
  'test/package',
];
const SCRATCH = packagePath('.test-runs');

function testFiles(path: string): string[] {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path, { recursive: true, encoding: 'utf8' });
  return names.filter((name) => name.endsWith('.test.ts')).map((name) => join(path, name));
}

function describe({ passed, failed, skipped }: Tally): string {
  return `${passed} passed, ${failed} failed, ${skipped} skipped`;
}

async function runFile(file: string, module: string, scratch: string): Promise<Tally> {
  const folder = mkdtempSync(join(scratch, 'file-'));
  const [logFile, countsFile] = [join(folder, 'log'), join(folder, 'counts')];
  const log = openSync(logFile, 'w');
  const start = performance.now();
  const child = spawn(
    process.execPath,
    [...OPTIMISE_LATER, packagePath('src/tooling/test-file.js'), module, countsFile],
    { stdio: ['ignore', log, log], timeout: HANG_MINUTES * 60_000, killSignal: 'SIGKILL' },
  );
  const [status, signal] = await once(child, 'exit');
  const counts = existsSync(countsFile) ? JSON.parse(readFileSync(countsFile, 'utf8')) : {};
  const { declared = 0, passed = 0, skipped = 0 } = counts;

  let fault: string | undefined;
  if (status !== 0) fault = `it ended with ${signal ?? `status ${status}`}`;
  else if (passed < declared) fault = 'some tests never ran: a before hook threw, or run() is missing';
  else if (declared + skipped === 0) fault = 'it declares no test';

  const tally = { passed, skipped, failed: fault ? Math.max(1, declared - passed) : 0 };
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  console.log(`${fault ? 'FAIL' : 'ok  '} ${file} (${passed} of ${declared + skipped}, ${seconds} s)`);
  if (fault) console.log(`${withSourcePositions(readFileSync(logFile, 'utf8'))}\n${file}: ${fault}\n`);
  return tally;
}

const total: Tally = { passed: 0, failed: 0, skipped: 0 };
const files = (process.argv.length > 2 ? process.argv.slice(2) : ['test']).flatMap((path) => {
  const found = testFiles(path).sort();
  if (found.length === 0) {
    console.log(`FAIL no test file matches ${path}`);
    total.failed++;
  }
  return found;
});
const rankOf = (file: string): number => SLOWEST.findLastIndex((name) => file.endsWith(`${name}.test.ts`));
files.sort((a, b) => rankOf(b) - rankOf(a));

mkdirSync(SCRATCH, { recursive: true });
const scratch = mkdtempSync(join(SCRATCH, 'run-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
const modules = await compile(files, join(scratch, 'tests'));
if (files.some((file) => resolve(file).startsWith(packagePath('test/')))) {
  ensureFreshBuild();
  const [cli] = await compile([packagePath('test/support/built-cli.js')], join(scratch, 'cli'));
  process.env.VRPAGENT_TEST_CLI = cli;
}
// Only CI downloads anything, and reading extra certificates takes longer than the rest of Node's start.
if (!isCi) delete process.env.NODE_EXTRA_CA_CERTS;
const waiting = files.entries();
await Promise.all(
  Array.from({ length: availableParallelism() }, async () => {
    for (const [index, file] of waiting) {
      const tally = await runFile(file, modules[index], scratch);
      for (const key of ['passed', 'failed', 'skipped'] as const) total[key] += tally[key];
    }
  }),
);

const skipsFail = isCi && total.skipped > 0;
if (skipsFail) console.log('FAIL no test may be skipped when CI=true');
console.log(describe(total));
process.exitCode = total.failed > 0 || skipsFail ? 1 : 0;
