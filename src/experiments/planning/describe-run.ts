import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { thisMachine } from '../../results/machine.js';
import { FORMAT_VERSION, type Manifest } from '../../results/manifest.js';
import { packagePath } from '../../support/package-path.js';
import type { Experiment } from '../config/load.js';
import { variantsToRemember } from '../resuming/history.js';
import { allRuns, type Plan } from './planned-run.js';

/** The manifest of an experiment that is starting. */
export function describeRun(experiment: Experiment, plan: Plan, earlier: Manifest | undefined): Manifest {
  const { name, description, kind, notebook, profile, repeats, factors, names, variants, notices } =
    experiment;
  return {
    ...originOf(earlier),
    engineVersion: plan.engineVersion,
    experiment: name,
    description,
    kind,
    notebook,
    notebooks: kind === 'discovery' && notebook !== 'winner' ? [notebook, 'winner'] : [notebook],
    profile,
    status: 'unfinished',
    repeats,
    factors,
    names,
    config: {
      variants: variants.map((variant) => ({
        ...variant,
        references: plan.methods.filter((run) => run.variants.includes(variant.id)).map(({ id }) => id),
      })),
    },
    earlierVariants: earlier && variantsToRemember(earlier, variants),
    seeds: Object.fromEntries(allRuns(plan).map(({ id, record }) => [id, record.row.seed])),
    notes: [...notices, ...plan.warnings],
  };
}

/** Resumed results keep the machine and the code that began them. */
export function originOf(
  earlier: Manifest | undefined,
): Pick<Manifest, 'formatVersion' | 'codeVersion' | 'machine' | 'started'> {
  return {
    formatVersion: FORMAT_VERSION,
    codeVersion: earlier?.codeVersion ?? codeVersion(),
    machine: earlier?.machine ?? thisMachine(),
    started: earlier?.started ?? new Date().toISOString(),
  };
}

function codeVersion(): Manifest['codeVersion'] {
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
  // An installed package may lie inside someone else's repository.
  if (!existsSync(packagePath('.git'))) return { package: version };
  const git = spawnSync('git', ['describe', '--always', '--abbrev=12', '--exclude=*'], {
    cwd: packagePath('.'),
    encoding: 'utf8',
  });
  return { package: version, commit: git.status === 0 ? git.stdout.trim() : undefined };
}
