// A key with a default that a later release adds gets its old meaning here, or stored configs would look changed.

import { CONFIGURED_FEATURES, settingsOfVersion } from '../../results/engine-versions.js';
import type { ResolvedVariant } from '../../results/manifest.js';
import { DEFAULT_TASK } from '../../tasks/registry/index.js';
import type { EnginePlan, Method } from '../config/methods.js';
import { isDiscovery, type Settings } from '../config/settings.js';

/** Resolved settings of any release, in today's form and as they act in a folder of this engine version. */
export function comparableSettings(resolved: ResolvedVariant['settings'], engineVersion: number): Settings {
  const settings = resolved as Settings;
  const ofVersion = settingsOfVersion(engineVersion);
  const onVersion = (engine?: EnginePlan): EnginePlan => ({
    ...engine,
    ...Object.fromEntries(CONFIGURED_FEATURES.map((key) => [key, engine?.[key] ?? ofVersion[key]])),
  });
  const upgradeMethod = (method: Method): Method =>
    method.operator
      ? { ...method, task: method.task ?? DEFAULT_TASK, engine: onVersion(method.engine) }
      : method;
  const shared = {
    ...settings,
    task: settings.task ?? DEFAULT_TASK,
    engine: onVersion(settings.engine),
    methods: settings.methods.map(upgradeMethod),
  };
  if (!isDiscovery(settings)) return shared;
  return {
    ...settings,
    ...shared,
    baselines: settings.baselines.map(upgradeMethod),
  };
}
