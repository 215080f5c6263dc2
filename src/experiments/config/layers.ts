// From files and options to one tree: a file builds on those it extends, and its profile builds on the file.
import { resolve } from 'node:path';
import { InputError } from '../../support/errors.js';
import { suggestion } from '../../support/suggest.js';
import type { Locator } from './locate.js';
import { fileSchema, settingsSchema } from './schema.js';
import { childOf, entriesOf, mapping, merge, nested, refuse, type Tree, toPlain, without } from './tree.js';
import { checkKeys } from './validate.js';
import { parseYamlTree } from './yaml-tree.js';

export interface Overrides {
  readonly profile?: string;
  /** A model's name or file, `model-free`, or `replay:RESULTS_DIR`. */
  readonly model?: string;
  /** `KEY=VALUE`, such as `discovery.generations=5`. */
  readonly set?: readonly string[];
}

export interface Layers {
  readonly profile?: string;
  readonly tree: Tree;
  /** The command line's changes, which are in `tree` already, and also have the last word on variants. */
  readonly changes: readonly Tree[];
}

type KeyCheck = typeof checkKeys;

/** The `plugins` that apply. They add keys, so they are read before any key is checked. */
export function pluginsOf(file: string, overrides: Overrides, locator: Locator): Tree[] {
  return itemsOf(childOf(composeLayers(file, overrides, locator, () => {}).tree, 'plugins'));
}

export function composeLayers(
  file: string,
  overrides: Overrides,
  locator: Locator,
  check: KeyCheck = checkKeys,
): Layers {
  const files = withBases(locator.readFile(file), locator, check, [], new Set());
  const profile =
    overrides.profile ??
    files
      .map((each) => childOf(each, 'default_profile'))
      .findLast(Boolean)
      ?.value?.toString();
  const profiles = [
    ...new Set(files.flatMap((each) => entriesOf(childOf(each, 'profiles')).map(([name]) => name))),
  ];
  if (profile !== undefined && !profiles.includes(profile)) {
    throw new InputError(`${file}: has no profile "${profile}"; ${suggestion(profile, profiles)}`);
  }
  const changes = commandLineChanges(overrides, check);
  const layers = files.flatMap((each) => {
    const chosen = profile === undefined ? undefined : childOf(childOf(each, 'profiles'), profile);
    return [without(each, 'extends', 'profiles'), ...(chosen?.value ? [chosen] : [])];
  });
  const merged = [...layers, ...changes].map((layer) => withNestedSweep(layer, check)).reduce(merge);
  return { profile, tree: mapping(files[files.length - 1], entriesOf(merged)), changes };
}

/** The file after everything that it extends, each once. */
function withBases(file: Tree, locator: Locator, check: KeyCheck, chain: Tree[], done: Set<Tree>): Tree[] {
  check(file, fileSchema());
  for (const [, profile] of sectionsOf(file, 'profiles')) withNestedSweep(profile, check);
  const bases = itemsOf(childOf(file, 'extends')).flatMap((name) => {
    if (typeof name.value !== 'string') refuse(name, 'extends: expected a name in configs/, or a file');
    const base = locator.read('', name.value, name);
    if (chain.includes(base)) refuse(name, `"${name.value}" extends itself`);
    return done.has(base) ? [] : withBases(base, locator, check, [...chain, base], done);
  });
  done.add(file);
  return [...bases, file];
}

/** One value stands for a list of one. */
export function itemsOf(tree: Tree | undefined): Tree[] {
  if (!tree || tree.value === null) return [];
  if (tree.value instanceof Map && tree.value.size === 0) return [];
  return Array.isArray(tree.value) ? tree.value : [tree];
}

/** The named sections under `key`, without those that `null` has removed. */
export function sectionsOf(tree: Tree, key: string): [string, Tree][] {
  const isSection = (each: Tree | undefined): boolean =>
    !each || each.value === null || each.value instanceof Map;
  const parent = childOf(tree, key);
  const sections = entriesOf(parent);
  const odd = [parent, ...sections.map(([, section]) => section)].find((each) => !isSection(each));
  if (odd) refuse(odd, `${key}: expected names, each followed by a colon and the settings that it changes`);
  return sections.filter(([, section]) => section.value !== null);
}

/** `discovery.bias: [...]` and its nested spelling are the same key of a sweep. */
function withNestedSweep(layer: Tree, check: KeyCheck): Tree {
  const sweep = childOf(layer, 'sweep');
  if (!sweep || sweep.value === null) return layer;
  if (!(sweep.value instanceof Map)) refuse(sweep, 'sweep: expected keys, each with a list of values');
  const keys = entriesOf(sweep).map(([key, values]) => nested(key.split('.'), values));
  for (const key of keys) check(key, settingsSchema(), ['sweep']);
  return mapping(layer, [...entriesOf(layer), ['sweep', keys.reduce(merge, mapping(sweep, []))]]);
}

function commandLineChanges({ model, set = [] }: Overrides, check: KeyCheck): Tree[] {
  const dir = resolve('.');
  const changes = set.map((assignment) => {
    const [, key, text] = /^\s*([^=\s][^=]*?)\s*=\s*(\S.*)$/s.exec(assignment) ?? [];
    if (!key)
      throw new InputError(`--set ${assignment}: expected KEY=VALUE, such as discovery.generations=5`);
    const change = assigned(key, text, dir);
    const [[head]] = entriesOf(change);
    if (['extends', 'profiles', 'default_profile'].includes(head))
      refuse(change, 'can be set only in a file');
    check(change, fileSchema());
    return change;
  });
  return model === undefined
    ? changes
    : [nested(['model'], { value: model, where: '--model', dir }), ...changes];
}

/** A value is YAML. But where the key takes text, a `#`, `&` or `---` that YAML would drop is part of it. */
function assigned(key: string, text: string, dir: string): Tree {
  const path = key.split('.');
  const where = `--set ${key}`;
  const asText = nested(path, { value: text.trim(), where, dir });
  const isDropped = /^(?![[{])(&|---\s|(.*\s)?#)/s.test(text) && !/^(".*"|'.*')\s*$/s.test(text);
  const isAbout = (place: PropertyKey[]): boolean => path.every((name, depth) => place[depth] === name);
  const takesText = (): boolean =>
    !fileSchema()
      .safeParse(toPlain(asText))
      .error?.issues.some((issue) => isAbout(issue.path));
  return isDropped && takesText()
    ? asText
    : nested(
        path,
        parseYamlTree(text, dir, () => where),
      );
}
