import { spawnSync } from 'node:child_process';
import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ensureFreshBuild } from '../../src/support/fresh-build.js';
import { packagePath } from '../../src/support/package-path.js';
import { runCli, testEnvironment } from '../support/cli.js';
import { releasedProject, SURFACE } from './project.js';

ensureFreshBuild();
const project = releasedProject();

function node(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: project,
    env: testEnvironment(),
    encoding: 'utf8',
  });
  assert.is(status, 0, stdout + stderr);
  return stdout;
}

test('the released program, plug-in, operator and every exported name compile strictly, and print the same', () => {
  const lines = Object.entries(SURFACE.exports).map(
    ([module, names], index) =>
      `export type { ${names.map((name) => `${name} as ${name}${index}`)} } from '${module}';`,
  );
  writeFileSync(join(project, 'names.ts'), lines.join('\n'));
  const flags = '--strict --skipLibCheck --module nodenext --target es2023 --types node --outDir built';
  node(
    packagePath('node_modules/typescript/bin/tsc'),
    ...flags.split(' '),
    'program.ts',
    'operator.ts',
    'names.ts',
  );
  // What a seed finds may change with the engine version, and nothing else.
  const withoutFitness = ({ winners, best, ...rest }) => [rest, winners.map(([run]) => run), best.length];
  assert.equal(withoutFitness(JSON.parse(node('built/program.js'))), withoutFitness(SURFACE.program));
  rmSync(join(project, 'results/program'), { recursive: true });
  appendFileSync(join(project, 'experiments/plugged.yaml'), 'engine: { exchanges: false }\n');
  assert.equal(JSON.parse(node('built/program.js')), SURFACE.program);
});

test('every released flag is still offered', () => {
  for (const [command, flags] of Object.entries(SURFACE.flags)) {
    const offered = runCli([command, '--help']).stdout.match(/--[a-z-]+/g);
    assert.equal(
      flags.filter((flag) => !offered.includes(flag)),
      [],
      command,
    );
  }
});

test('every released config key is still in the schema', () => {
  const schema = JSON.parse(readFileSync(packagePath('configs/experiment.schema.json'), 'utf8'));
  function keysOf(node, prefix) {
    if (!node) return [];
    if (node.$ref)
      return keysOf(
        node.$ref
          .split('/')
          .slice(1)
          .reduce((parent, key) => parent[key], schema),
        prefix,
      );
    const forms = [node.items, ...(node.anyOf ?? []), ...(node.allOf ?? []), ...(node.oneOf ?? [])];
    return [
      ...Object.entries(node.properties ?? {}).flatMap(([key, child]) => [
        prefix + key,
        ...keysOf(child, `${prefix}${key}.`),
      ]),
      ...forms.flatMap((form) => keysOf(form, prefix)),
    ];
  }
  const keys = keysOf(schema, '');
  assert.equal(
    SURFACE.keys.filter((key) => !keys.includes(key)),
    [],
  );
});

test.run();
