/** Raised whenever a seed would give other routes. */
export const ENGINE_VERSION = 6;

export interface EngineSettings {
  /** `exact` is the paper's cheapest feasible insertion over all routes; docs/engine.md has `near`'s departures. */
  readonly insertion: 'near' | 'exact';
  /** In the instance's distance units. Left out, the annealing scales itself to the instance. */
  readonly startTemperature?: number;
  readonly endTemperature?: number;
  /** Whether a long search anneals several solutions. Left out, it does unless `insertion` is `exact` or a temperature is given. */
  readonly population?: boolean;
  /**
   * Whether the search builds chains where arcs are closed or ways past other customers are shorter. Left out,
   * it does; with `exact` insertion only where arcs are closed or a customer cannot be served alone.
   */
  readonly chains?: boolean;
  /**
   * Whether neighbouring routes exchange tails and stretches between iterations, with the constants that were tuned
   * for that. Left out, they do unless `insertion` is `exact`. Never on a distance matrix, nor beside chains.
   */
  readonly exchanges?: boolean;
  /**
   * Whether a change is accepted below a fixed threshold, where simulated annealing draws one at random. Left out,
   * it is wherever routes make exchanges, unless a temperature is given.
   */
  readonly thresholds?: boolean;
  /**
   * Whether tight windows raise the temperatures. Left out, they do wherever routes make exchanges, unless a
   * temperature is given. Never on a distance matrix, nor beside chains.
   */
  readonly heating?: boolean;
}

export const DEFAULT_SETTINGS: EngineSettings = { insertion: 'near' };

export function usesReplicas(settings: EngineSettings): boolean {
  return settings.population ?? (settings.insertion === 'near' && scalesItself(settings));
}

export function usesExchanges({ exchanges, insertion }: EngineSettings): boolean {
  return exchanges ?? insertion === 'near';
}

export function usesThresholds(settings: EngineSettings, makesExchanges: boolean): boolean {
  return settings.thresholds ?? (makesExchanges && scalesItself(settings));
}

export function usesHeating(settings: EngineSettings, makesExchanges: boolean): boolean {
  return settings.heating ?? (makesExchanges && scalesItself(settings));
}

function scalesItself({ startTemperature, endTemperature }: EngineSettings): boolean {
  return startTemperature === undefined && endTemperature === undefined;
}
