import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Callback, test, type uvu } from 'uvu';
import { packagePath } from '../../src/support/package-path.js';
import { isCi } from '../../src/tooling/is-ci.js';

/** A file of the public reference data that may lie beside the checkout, such as `data/x`. */
export function sharedPath(relative = ''): string {
  return join(packagePath('../shared'), relative);
}

export function findOnPath(program: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => join(folder, program)).find((file) => existsSync(file));
}

const onPath = (program: string) => findOnPath(program) !== undefined;
const hasRedis = () => onPath('redis-server') && onPath('openssl');

const PRESENT = {
  shared: () => existsSync(sharedPath('data')),
  redis: hasRedis,
  latex: () => onPath('pdflatex'),
  poppler: () => onPath('pdftotext'),
  /** A cluster of real processes, a browser and Jupyter take a minute together, so they wait for CI. */
  cluster: () => isCi && hasRedis(),
  jupyter: () => isCi && onPath('jupyter-nbconvert'),
  chromium: () => isCi && onPath('chromium'),
  /** For tests that download packages or take minutes. */
  ci: () => isCi,
};

/**
 * `needs('redis')('title', handler)` declares a test that is skipped where the thing is absent, and fails
 * there when CI=true. The second argument is for a suite other than uvu's `test`.
 */
export function needs<T>(what: keyof typeof PRESENT, suite: uvu.Test<T> = test as uvu.Test<T>) {
  return (title: string, handler: Callback<T>): void => {
    if (PRESENT[what]()) suite(title, handler);
    else if (isCi) suite(title, () => Promise.reject(new Error(`This test needs ${what}, which is absent`)));
    else suite.skip(title, handler);
  };
}
