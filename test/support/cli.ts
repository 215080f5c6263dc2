import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { ensureFreshBuild } from '../../src/support/fresh-build.js';
import { packagePath } from '../../src/support/package-path.js';
import { dieWithTest } from './children.js';
import { tempDir } from './temp.js';

/** `npm test` builds the package once, and bundles its command line, which then starts sooner. */
const bundled = process.env.VRPAGENT_TEST_CLI;
if (!bundled) ensureFreshBuild();
export const BIN = bundled ?? packagePath('test/support/built-cli.js');

interface Options {
  /** A new temporary folder unless given. */
  cwd?: string;
  env?: Record<string, string | undefined>;
}

export interface Finished {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** Without the developer's keys, so that no test can spend money, or certificates, which slow Node's start. */
export function testEnvironment(extra: Options['env'] = {}): NodeJS.ProcessEnv {
  const kept = Object.entries(process.env).filter(
    ([name]) => !/API_KEY|_BASE_URL$|^GOOGLE_|^GEMINI_|^OPENAI_|^NODE_EXTRA_CA_CERTS$/.test(name),
  );
  return { ...Object.fromEntries(kept), ...extra };
}

/** Runs the command line to its end. It blocks: with a server in the test's own process, use `startCli`. */
export function runCli(args: string[], { cwd = tempDir(), env }: Options = {}): Finished {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [BIN, ...args], {
    cwd,
    env: testEnvironment(env),
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (error) throw error;
  return { status, stdout, stderr };
}

/** Starts the command line. `output` grows as it runs; a process that is left over dies with the test. */
export function startCli(args: string[], { cwd = tempDir(), env }: Options = {}) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd, env: testEnvironment(env) });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (text) => {
      output[stream] += text;
    });
  }
  dieWithTest(child);
  const finished = once(child, 'close').then(([status]): Finished => ({ status, ...output }));
  return { child, output, finished };
}
