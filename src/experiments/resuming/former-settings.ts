// A release may change what a shipped profile or `model: auto` stands for. A folder keeps the meaning that it began with.
import { resolve } from 'node:path';
import { hasManifest, readManifest } from '../../results/manifest.js';
import { InputError } from '../../support/errors.js';
import { packagePath } from '../../support/package-path.js';
import type { Overrides } from '../config/layers.js';
import { type Experiment, loadExperiment } from '../config/load.js';
import { FORMER_DEFAULT_MODEL } from '../config/model.js';
import { isDiscovery } from '../config/settings.js';
import { childOf, entriesOf, mapping, type Tree } from '../config/tree.js';
import { readYamlTree } from '../config/yaml-tree.js';
import { knownVariants } from './history.js';
import { recordingOf, searchChanges } from './recording.js';
import { refusedChanges } from './resume.js';

const NOTICE =
  'These results began with the shipped settings of an earlier release, and go on with them. Another --out gets the new ones.';

/** `experiment` as its folder, or the recording that it follows, understood it. */
export function asItBegan(
  experiment: Experiment,
  dir: string,
  file: string,
  overrides: Overrides,
): Experiment {
  const autoModel = hasFormerDefault(dir, experiment) ? FORMER_DEFAULT_MODEL : undefined;
  const today = autoModel ? loadExperiment(file, overrides, { autoModel }) : experiment;
  const misfit = misfitOf(today, dir);
  if (misfit === 0) return today;
  try {
    const former = loadExperiment(file, overrides, { autoModel, revise: withFormerKeys });
    return misfitOf(former, dir) < misfit ? { ...former, notices: [...former.notices, NOTICE] } : today;
  } catch (error) {
    // The file may rest on what only today's settings have.
    if (error instanceof InputError) return today;
    throw error;
  }
}

function misfitOf(experiment: Experiment, dir: string): number {
  const ofRecordings = experiment.variants.flatMap((variant) => {
    const recording = recordingOf(variant, experiment.baseDir);
    return recording ? searchChanges(recording, variant) : [];
  });
  return (
    ofRecordings.length + (hasManifest(dir) ? refusedChanges(dir, readManifest(dir), experiment).length : 0)
  );
}

function hasFormerDefault(dir: string, { variants }: Experiment): boolean {
  const usesIt = ({ settings }: Experiment['variants'][number]): boolean =>
    isDiscovery(settings) && settings.model.name === FORMER_DEFAULT_MODEL;
  return (
    hasManifest(dir) && [...knownVariants(readManifest(dir)).values()].some(usesIt) && !variants.some(usesIt)
  );
}

function withFormerKeys(tree: Tree, file: string): Tree {
  const shipped = entriesOf(readYamlTree(packagePath('src/experiments/resuming/former-profiles.yaml')));
  const former = shipped.find(([name]) => packagePath(name) === resolve(file))?.[1];
  if (!former) return tree;
  const profiles = [tree, former].flatMap((each) => entriesOf(childOf(each, 'profiles')));
  return mapping(tree, [...entriesOf(tree), ...entriesOf(former), ['profiles', mapping(tree, profiles)]]);
}
