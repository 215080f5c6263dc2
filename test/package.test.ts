import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { packagePath } from '../src/support/package-path.js';
import { testEnvironment } from './support/cli.js';
import { needs } from './support/needs.js';
import { tempDir } from './support/temp.js';

const CONSUMER = `
import { checkSolution, loadInstance, loadResults, type Outcome, solve } from 'vrpagent';
const { instance } = loadInstance('paper:cvrp-500:0');
const outcome: Outcome = await solve(instance, { iterations: 100 });
// @ts-expect-error The types are real, not any.
export const wrong = () => loadResults(1);
console.log(outcome.status === 'ok' && checkSolution(instance, outcome.routes).feasible);
`;

function run(cwd: string, command: string, ...args: string[]): string {
  // Under `npm test` these would point a nested npm back at this checkout.
  const env = testEnvironment({
    npm_config_local_prefix: undefined,
    npm_config_prefer_offline: 'true',
    NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS,
  });
  return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
}

/** What a clone of the work tree would hold. */
function copyOfCheckout(): string {
  const dir = tempDir();
  const files = run(packagePath(''), 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter((name) => name && existsSync(packagePath(name)))) {
    cpSync(packagePath(file), join(dir, file));
  }
  return dir;
}

function assertReported(folder: string): void {
  const files = readdirSync(folder);
  for (const extension of ['.svg', '.png', '.pdf', '.tex', '.html']) {
    assert.ok(
      files.some((file) => file.endsWith(extension)),
      `no ${extension} among ${files}`,
    );
  }
}

test('the lock file names no registry', () => {
  assert.not.match(readFileSync(packagePath('package-lock.json'), 'utf8'), '"resolved":');
});

needs('ci')(
  'installed from `npm pack` in an empty folder: init, a smoke run, report and the typed API',
  () => {
    const source = copyOfCheckout();
    symlinkSync(packagePath('node_modules'), join(source, 'node_modules'));
    const [{ filename, files }] = JSON.parse(run(source, 'npm', 'pack', '--json', '--silent'));
    const unwanted = /^(results|figures|test)\/|\.test\.|^(src|dist)\/(bench|tooling)\//;
    assert.equal(
      files.filter(({ path }: { path: string }) => unwanted.test(path)),
      [],
    );

    const dir = tempDir();
    run(dir, 'npm', 'install', '--prefix', '.', '--no-audit', '--no-fund', join(source, filename));
    const vrpagent = (line: string) => run(dir, 'npx', '--no', 'vrpagent', ...line.split(' '));
    vrpagent('init .');
    vrpagent('run experiments/ablation.yaml --profile smoke');
    assert.match(vrpagent('status results/ablation'), 'finished');
    vrpagent('report results/ablation');
    assertReported(join(dir, 'figures/ablation'));

    writeFileSync(join(dir, 'use.mts'), CONSUMER);
    const flags = '--strict --skipLibCheck --module nodenext --target es2023 use.mts'.split(' ');
    run(dir, process.execPath, packagePath('node_modules/typescript/bin/tsc'), ...flags);
    assert.is(run(dir, process.execPath, 'use.mjs'), 'true\n');
  },
);

needs('ci')('in a fresh clone `npm start` draws figures, changes no tracked file, and works again', () => {
  const dir = copyOfCheckout();
  run(dir, 'git', 'init');
  run(dir, 'git', 'add', '.');
  for (const _time of ['first', 'second']) assert.match(run(dir, 'npm', 'start'), 'figures/quickstart');
  assertReported(join(dir, 'figures/quickstart'));
  assert.is(run(dir, 'git', 'ls-files', '--modified', '--others', '--exclude-standard'), '');
  assert.match(run(dir, 'npx', 'vrpagent', 'help'), 'Usage: vrpagent');
});

test.run();
