import { existsSync, readdirSync } from 'node:fs';
import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { packagePath } from '../../support/package-path.js';
import { suggestion } from '../../support/suggest.js';
import { type Origin, refuse, type Tree } from './tree.js';
import { readYamlTree } from './yaml-tree.js';

type Folder = '' | 'models' | 'solvers';

/** Finds what an experiment file refers to. */
export class Locator {
  private readonly trees = new Map<string, Tree>();

  /** `dir` holds the experiment file. `revise` may change each file as it is read. */
  constructor(
    readonly dir: string,
    private readonly revise: (tree: Tree, file: string) => Tree = (tree) => tree,
  ) {}

  readFile(file: string): Tree {
    return this.revise(readYamlTree(file), file);
  }

  /** Reads a YAML file, or the file of that name in the nearest configs/ folder. */
  read(folder: Folder, name: string, origin: Origin, otherNames: readonly string[] = []): Tree {
    const file = this.find(folder, name, origin, otherNames);
    const fromHere = relative('.', file);
    const tree = this.trees.get(file) ?? this.readFile(fromHere.startsWith('..') ? file : fromHere);
    this.trees.set(file, tree);
    return tree;
  }

  /** A path as the experiment file itself would write it, so that the manifest need not name this machine's folders. */
  rebase(path: string, origin: Origin): string {
    if (isAbsolute(path)) return path;
    return portable(relative(this.dir, resolve(origin.dir, path))) || '.';
  }

  private find(folder: Folder, name: string, origin: Origin, otherNames: readonly string[]): string {
    if (/\.(ya?ml|json)$/i.test(name)) {
      const file = resolve(origin.dir, name);
      return existsSync(file) ? file : refuse(origin, `there is no file ${file}`);
    }
    const folders = [this.dir, join(this.dir, '..'), '.', packagePath('.')]
      .map((root) => resolve(root, 'configs', folder))
      .filter(existsSync);
    const file = folders.map((each) => join(each, `${name}.yaml`)).find(existsSync);
    if (file) return file;
    const files = folders.flatMap((each) => readdirSync(each)).filter((each) => each.endsWith('.yaml'));
    const known = [...new Set([...otherNames, ...files.map((each) => each.slice(0, -5))])];
    return refuse(origin, `configs/${folder} has no "${name}"; ${suggestion(name, known)}`);
  }
}

export function portable(path: string): string {
  return path.split(sep).join('/');
}
