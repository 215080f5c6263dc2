import { processorsOf } from '../../results/machine.js';
import type { Factor, FactorValue, Manifest, ResolvedVariant } from '../../results/manifest.js';
import { baselineRunsOf } from '../findings/baselines.js';
import { notebookFile } from '../notebook/notebook-file.js';
import { groupBy } from '../statistics/group-by.js';
import { listed } from '../statistics/wording.js';
import type { DataRow } from '../study/rows.js';
import type { Folder, Run } from './folder.js';
import type { Kept } from './select-runs.js';

export function combinedManifest(
  name: string,
  folders: readonly Folder[],
  runs: readonly Kept[],
  warnings: readonly string[],
): Manifest {
  const manifests = folders.map(({ manifest }) => manifest);
  const first = manifests.find(({ kind }) => kind === 'discovery') ?? manifests[0];
  // A study without a notebook of its own name gets the general one of its kind, and so does this.
  const notebooks = first.notebooks.map((each) =>
    each === first.experiment && !notebookFile(each) ? name : each,
  );
  const swept = groupBy(
    manifests.flatMap(({ factors = [] }) => factors),
    ({ column }) => column,
  ).map(([factor]) => factor);
  const variants = combinedVariants(folders, runs, swept);
  const cpus = new Set(manifests.flatMap(({ machine }) => (machine ? processorsOf(machine) : [])));
  const ofKind = runs.filter(({ row }) => row.kind === first.kind && row.status !== 'skipped');
  return {
    formatVersion: first.formatVersion,
    engineVersion: first.engineVersion,
    codeVersion: first.codeVersion,
    experiment: name,
    description: `Combined from ${listed(folders.map(({ dir }) => dir))}.`,
    kind: first.kind,
    notebook: notebooks[0],
    notebooks,
    profile: manifests.every(({ profile }) => profile === first.profile) ? first.profile : undefined,
    status: runs.some(({ row }) => row.status === 'unfinished') ? 'unfinished' : 'finished',
    repeats: Math.max(1, ...groupBy(ofKind, ({ row }) => [row.method, row.problem]).map((own) => own.length)),
    factors: swept.map((factor) => ({
      ...factor,
      values: [...new Set(variants.flatMap(({ factors }) => factors[factor.column] ?? []))],
    })),
    names: Object.assign({}, ...manifests.map(({ names }) => names).reverse()),
    config: { variants },
    seeds: Object.fromEntries(runs.map(({ id, row }) => [id, row.seed])),
    // What one folder skipped, another may have run; the rows say what is still skipped.
    notes: [
      ...warnings,
      ...folders.flatMap(({ dir, manifest }) =>
        (manifest.notes ?? []).filter((note) => !note.startsWith('Skipped')).map((note) => `${dir}: ${note}`),
      ),
    ],
    machine: { ...first.machine, cpu: [...cpus].join(' and ') },
    started: first.started,
  };
}

function combinedVariants(
  folders: readonly Folder[],
  runs: readonly Kept[],
  swept: readonly Factor[],
): ResolvedVariant[] {
  const idsOf = (isWanted: (run: Run) => boolean): string[] =>
    runs.filter((run) => [run, ...run.copies].some(isWanted)).map(({ id }) => id);
  const all = folders.flatMap((folder) =>
    folder.manifest.config.variants.map((variant) => {
      const own = variant.references ?? baselineRunsOf(folder, variant.label);
      // Every winner meets the test's methods of the other folders too.
      const meets = (run: Run): boolean => {
        const isMethod = !run.variant && run.cases.test.length > 0;
        if (run.folder.manifest !== folder.manifest) return isMethod;
        return own.includes(run.row.run) || (isMethod && !variant.references);
      };
      const hasRun = folder.all.some(({ row }) => row.method === variant.label && row.status !== 'skipped');
      return { variant, references: idsOf(meets), hasRun };
    }),
  );
  return groupBy(all, ({ variant }) => variant.label).map((namesakes) => {
    const { variant } = namesakes.find(({ hasRun }) => hasRun) ?? namesakes[0];
    const values = swept.map(({ key, column }) => [
      column,
      variant.factors[column] ?? settingAt(variant, key),
    ]);
    return {
      ...variant,
      factors: Object.fromEntries(values.filter(([, value]) => value !== undefined)),
      references: [...new Set(namesakes.flatMap(({ references }) => references))],
    };
  });
}

/** What one folder sweeps, another has set to one value. */
function settingAt({ settings }: ResolvedVariant, key: string): FactorValue | undefined {
  const path = key === 'model' ? ['model', 'name'] : key.split('.');
  const value = path.reduce<DataRow[string]>((section, part) => section?.[part], settings);
  return typeof value === 'object' ? undefined : value;
}
