import { dirname, resolve } from 'node:path';
import { columnsOf, TABLE_NAMES } from '../../results/columns.js';
import type { Factor, FactorValue, ResolvedVariant } from '../../results/manifest.js';
import { duration, number, percent } from '../../support/quantity.js';
import { type Axis, type Cell, expandGrid } from './grid.js';
import { composeLayers, type Overrides } from './layers.js';
import { Locator } from './locate.js';
import { resolveModel, stemOf } from './model.js';
import { headerSchema } from './schema.js';
import { isDiscovery, resolveSettings, type Settings } from './settings.js';
import { slugOf } from './slug.js';
import { refuse, type Tree, toPlain } from './tree.js';
import { parseTree } from './validate.js';
import { encodingNotes } from './yaml-tree.js';

export interface Variant extends ResolvedVariant {
  readonly settings: Settings;
}

export interface Experiment {
  readonly name: string;
  readonly description?: string;
  readonly notebook: string;
  readonly profile?: string;
  readonly kind: 'discovery' | 'benchmark';
  readonly repeats: number;
  readonly maxDollars?: number;
  readonly factors: readonly Factor[];
  readonly names?: Readonly<Record<string, string>>;
  readonly variants: readonly Variant[];
  /** The folder that paths in the settings start from. */
  readonly baseDir: string;
  readonly notices: readonly string[];
}

/** How an earlier release would have read a file. */
export interface FormerMeaning {
  /** The one that `auto` stood for. */
  readonly autoModel?: string;
  revise?(tree: Tree, file: string): Tree;
}

/** Reads, composes and checks an experiment file. */
export function loadExperiment(
  file: string,
  overrides: Overrides = {},
  { autoModel, revise }: FormerMeaning = {},
): Experiment {
  const locator = new Locator(dirname(resolve(file)), revise);
  const layers = composeLayers(file, overrides, locator);
  const header = parseTree(layers.tree, headerSchema);
  const { axes, cells } = expandGrid(layers, header.repeats);
  const columns = factorColumns(axes);
  const notices = new Set(encodingNotes(file));
  const variants = new Map<string, Variant>();
  for (const cell of cells) {
    const settings = resolveSettings(cell.tree, locator, (note) => notices.add(note), autoModel);
    const values = cell.point.map((value, index) => factorValue(axes[index], value, locator));
    const factors = Object.fromEntries(columns.map((column, index) => [column, values[index]]));
    const label = labelOf(cell, factors) || (isDiscovery(settings) ? 'discovered' : '');
    const id = slugOf(label);
    if (variants.has(id))
      refuse(cell.point[0] ?? cell.tree, `"${label}" comes twice; each variant and swept value must differ`);
    variants.set(id, { id, label, factors, settings });
  }
  const all = [...variants.values()];
  const name = header.name ?? stemOf(file);
  return {
    name,
    description: header.description,
    notebook: header.notebook ?? name,
    profile: layers.profile,
    kind: all.some(({ settings }) => isDiscovery(settings)) ? 'discovery' : 'benchmark',
    repeats: header.repeats,
    names: header.names,
    maxDollars: header.max_dollars,
    factors: columns.map((column, index) => ({
      key: axes[index].path.join('.'),
      column,
      values: [...new Set(all.map(({ factors }) => factors[column]))],
    })),
    variants: all,
    baseDir: locator.dir,
    notices: [...notices],
  };
}

/** The last part of each key, unless another column has that name and means something else. */
function factorColumns(axes: readonly Axis[]): string[] {
  const taken = new Set(TABLE_NAMES.flatMap((table) => columnsOf(table)));
  return axes.map(({ path }) => {
    const last = path[path.length - 1];
    if (['problem', 'task', 'model', 'discovery.strategy'].includes(path.join('.'))) return last;
    const isShared = axes.filter((other) => other.path.at(-1) === last).length > 1;
    if (!taken.has(last) && !isShared) return last;
    return path.length > 1 ? path.join('_') : `swept_${last}`;
  });
}

/** Quantities become plain numbers, so that `80%` and `0.8` are one value. */
function factorValue({ path }: Axis, tree: Tree, locator: Locator): FactorValue {
  if (path.join('.') === 'model') return resolveModel(tree, tree, locator, () => {}).name;
  const { value } = tree;
  if (typeof value === 'object') return JSON.stringify(toPlain(tree));
  return number.or(percent).or(duration).safeParse(value).data ?? value;
}

function labelOf({ variant }: Cell, factors: Record<string, FactorValue>): string {
  const parts = Object.entries(factors).map(([column, value]) =>
    typeof value === 'string' ? value : `${column}=${value}`,
  );
  return [...(variant === undefined ? [] : [variant]), ...parts].join(', ');
}
