/** Raised whenever a seed would give other routes. */
export const ENGINE_VERSION = 4;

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
}

export const DEFAULT_SETTINGS: EngineSettings = { insertion: 'near' };

export function usesReplicas(settings: EngineSettings): boolean {
  const { population, insertion, startTemperature, endTemperature } = settings;
  return (
    population ?? (insertion === 'near' && startTemperature === undefined && endTemperature === undefined)
  );
}

export function usesExchanges({ exchanges, insertion }: EngineSettings): boolean {
  return exchanges ?? insertion === 'near';
}
