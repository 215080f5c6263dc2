// A folder keeps the engine version that began it, and this engine can stand in for every released one.

import { CONFIGURED_FEATURES, isKnownVersion, settingsOfVersion } from '../../results/engine-versions.js';
import { hasManifest, type Manifest, readManifest } from '../../results/manifest.js';
import { InputError } from '../../support/errors.js';
import { ENGINE_VERSION, type EngineSettings } from '../../tasks/lns/engine/settings.js';
import type { Experiment } from '../config/load.js';
import { isDiscovery } from '../config/settings.js';

/** What a replay must add to the recorded engine settings. */
export function replaySettings(dir: string, manifest: Manifest): Partial<EngineSettings> {
  return settingsOfVersion(knownVersion(dir, manifest, 'replayed'));
}

/** That of the results in `dir`, or the newest if there are none. */
export function engineVersionFor(dir: string, experiment: Experiment): number {
  const version = hasManifest(dir) ? knownVersion(dir, readManifest(dir), 'resumed') : ENGINE_VERSION;
  assertHasFeatures(version, dir, experiment);
  return version;
}

function knownVersion(dir: string, { engineVersion }: Manifest, action: string): number {
  if (isKnownVersion(engineVersion)) return engineVersion;
  throw new InputError(
    `${dir}: was made by engine version ${engineVersion}, which this vrpagent, of engine version ${ENGINE_VERSION}, does not know. It can be reported, but not ${action}.`,
  );
}

function assertHasFeatures(version: number, dir: string, { variants }: Experiment): void {
  const users = variants.flatMap(({ settings }) => [
    settings,
    ...settings.methods,
    ...(isDiscovery(settings) ? settings.baselines : []),
  ]);
  for (const feature of CONFIGURED_FEATURES) {
    if (settingsOfVersion(version)[feature] === false && users.some(({ engine }) => engine?.[feature]))
      throw new InputError(`${dir}: was made by engine version ${version}, which has no engine.${feature}.`);
  }
}
