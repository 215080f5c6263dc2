// Settings as a tree in which every value remembers where it was written, through any number of merges.
import { InputError } from '../../support/errors.js';

export interface Origin {
  /** `file:line`, or the command-line option. */
  readonly where: string;
  /** What relative paths written there start from. */
  readonly dir: string;
}

export interface Tree extends Origin {
  readonly value: string | number | boolean | null | Tree[] | Map<string, Tree>;
}

export type Path = readonly PropertyKey[];

/** Setting one key of a group clears the others, so that a profile can swap a time for iterations. */
const ALTERNATIVES = [
  ['time', 'time_per_customer', 'iterations', 'metered_iterations'],
  ['sets', 'customers'],
  ['offspring', 'per_generation'],
  ['halving', 'racing'],
  ['halving', 'rescore'],
];

export function refuse(origin: Origin, cause: string): never {
  throw new InputError(`${origin.where}: ${cause}`);
}

export function entriesOf(tree: Tree | undefined): [string, Tree][] {
  return tree?.value instanceof Map ? [...tree.value] : [];
}

export function childOf(tree: Tree | undefined, key: PropertyKey): Tree | undefined {
  if (tree?.value instanceof Map) return tree.value.get(String(key));
  return Array.isArray(tree?.value) ? tree.value[Number(key)] : undefined;
}

/** The value at `path`, or the nearest one around it. */
export function nearest(tree: Tree, path: Path): Tree {
  const child = path.length > 0 ? childOf(tree, path[0]) : undefined;
  return child ? nearest(child, path.slice(1)) : tree;
}

export function mapping(origin: Origin, entries: Iterable<[string, Tree]>): Tree {
  return { where: origin.where, dir: origin.dir, value: new Map(entries) };
}

export function nested(path: readonly string[], leaf: Tree): Tree {
  return path.reduceRight((inner, key) => mapping(leaf, [[key, inner]]), leaf);
}

export function without(tree: Tree, ...keys: string[]): Tree {
  return mapping(
    tree,
    entriesOf(tree).filter(([key]) => !keys.includes(key)),
  );
}

/** Mappings merge key by key; anything else replaces what it meets. */
export function merge(base: Tree | undefined, over: Tree): Tree {
  if (!(base?.value instanceof Map) || !(over.value instanceof Map)) return over;
  const merged = new Map(base.value);
  for (const group of ALTERNATIVES) {
    const isSet = entriesOf(over).some(([key, child]) => group.includes(key) && child.value !== null);
    if (isSet) for (const key of group) merged.delete(key);
  }
  for (const [key, child] of over.value) {
    merged.set(key, key === 'model' ? mergeModel(merged.get(key), child) : merge(merged.get(key), child));
  }
  return mapping(over, merged);
}

/** Keys over a model's name adjust that model; a whole model replaces it, so that no key or URL carries over. */
function mergeModel(base: Tree | undefined, over: Tree): Tree {
  if (childOf(over, 'provider') || childOf(over, 'extends')) return over;
  return merge(typeof base?.value === 'string' ? nested(['extends'], base) : base, over);
}

/** `null` takes a key back to its default, so it is left out. */
export function toPlain({ value }: Tree): unknown {
  if (Array.isArray(value)) return value.map(toPlain);
  if (!(value instanceof Map)) return value;
  const kept = [...value].filter(([, child]) => child.value !== null);
  return Object.fromEntries(kept.map(([key, child]) => [key, toPlain(child)]));
}
