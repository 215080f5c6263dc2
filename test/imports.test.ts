// The shape of the source: imports run one way, and types count too.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { globSync } from 'tinyglobby';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { statementsOf } from '../src/discovery/model-author/statements.js';
import { packagePath } from '../src/support/package-path.js';

/** A folder imports only from later rows. */
const ORDER = [
  ['bench', 'tooling'],
  ['cli'],
  ['index.ts'],
  ['dissection'],
  ['experiments', 'analysis'],
  ['results'],
  ['discovery'],
  ['evaluation', 'llm'],
  ['tasks', 'formats'],
  ['problems'],
  ['support'],
];

/** Analysis reads tables, and never runs a search. */
const NOT_FOR_ANALYSIS = ['discovery', 'evaluation', 'llm', 'tasks'];

const files = globSync('**/*.ts', { cwd: packagePath('src') }).sort();

function importsOf(file: string): string[] {
  const code = readFileSync(packagePath(`src/${file}`), 'utf8');
  const tokens = statementsOf(code).flatMap((statement) => statement.tokens);
  const isPath = (at: number): boolean =>
    ['from', 'import'].includes(tokens[at - 1]?.text) ||
    (tokens[at - 1]?.text === '(' && tokens[at - 2]?.text === 'import');
  return tokens
    .filter(({ text }, at) => text === '""' && isPath(at))
    .map(({ start, end }) => code.slice(start + 1, end - 1))
    .filter((path) => path.startsWith('.'))
    .map((path) => posix.join(posix.dirname(file), path).replace(/(\.[jt]s)?$/, '.ts'))
    .filter((path) => path !== file && files.includes(path));
}

const graph = new Map(files.map((file) => [file, [...new Set(importsOf(file))]]));
const folderOf = (file: string): string => file.split('/')[0];
const rankOf = (file: string): number => ORDER.findIndex((row) => row.includes(folderOf(file)));

function circlesIn(imports: Map<string, string[]>): string[] {
  const circles: string[] = [];
  const done = new Set<string>();
  function visit(file: string, path: string[]): void {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' > '));
    else if (!done.has(file)) {
      for (const next of imports.get(file) ?? []) visit(next, [...path, file]);
      done.add(file);
    }
  }
  for (const file of imports.keys()) visit(file, []);
  return circles;
}

test('every import of a source file is seen, of types too', () => {
  for (const file of files.filter((each) => folderOf(each) === 'discovery')) {
    const stated =
      readFileSync(packagePath(`src/${file}`), 'utf8').match(/(?<=from ')\.[^']+(?=';$)/gm) ?? [];
    assert.is(graph.get(file).length, new Set(stated).size, file);
  }
});

test('folders import only from those below them', () => {
  assert.equal(
    files.filter((file) => rankOf(file) < 0),
    [],
  );
  const isAllowed = (file: string, target: string): boolean =>
    folderOf(file) === folderOf(target) ||
    (rankOf(target) > rankOf(file) &&
      !(folderOf(file) === 'analysis' && NOT_FOR_ANALYSIS.includes(folderOf(target))));
  const wrong = [...graph].flatMap(([file, targets]) =>
    targets.filter((target) => !isAllowed(file, target)).map((target) => `${file} > ${target}`),
  );
  assert.equal(wrong, []);
});

test('no files import each other in a circle', () => {
  assert.equal(circlesIn(new Map(Object.entries({ a: ['b'], b: ['c'], c: ['b'] }))), ['b > c > b']);
  assert.equal(circlesIn(graph), []);
});

test('discovery knows no task but through the Task interface', () => {
  const targets = files.filter((file) => folderOf(file) === 'discovery').flatMap((file) => graph.get(file));
  assert.equal(
    targets.filter((target) => /^tasks\/(?!registry).+\//.test(target)),
    [],
  );
});

test.run();
