import type { EngineSettings } from '../tasks/lns/engine/settings.js';

/** The settings under which this engine finds the routes that each released version found. */
const SETTINGS_OF_VERSION = new Map<number, Partial<EngineSettings>>([
  [1, { population: false, chains: false, exchanges: false, thresholds: false }],
  [2, { chains: false, exchanges: false, thresholds: false }],
  [3, { exchanges: false, thresholds: false }],
  [4, { thresholds: false }],
  [5, {}],
]);

export function settingsOfVersion(version: number): Partial<EngineSettings> {
  return SETTINGS_OF_VERSION.get(version) ?? {};
}

export function isKnownVersion(version: number): boolean {
  return SETTINGS_OF_VERSION.has(version);
}
