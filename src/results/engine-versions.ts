import { ENGINE_VERSION, type EngineSettings } from '../tasks/lns/engine/settings.js';

/** With the later ones off, this engine finds the routes that a version found. */
const FIRST_VERSION_WITH = { population: 2, chains: 3, exchanges: 4, thresholds: 5, heating: 6 } as const;

type Feature = keyof typeof FIRST_VERSION_WITH;

const FEATURES = Object.keys(FIRST_VERSION_WITH) as Feature[];

/** Those that an experiment file can set. */
export const CONFIGURED_FEATURES = FEATURES.filter((feature) => feature !== 'chains');

export function settingsOfVersion(version: number): Partial<EngineSettings> {
  const later = FEATURES.filter(
    (feature) => isKnownVersion(version) && FIRST_VERSION_WITH[feature] > version,
  );
  return Object.fromEntries(later.map((feature) => [feature, false]));
}

export function isKnownVersion(version: number): boolean {
  return Number.isInteger(version) && version >= 1 && version <= ENGINE_VERSION;
}
