import type { SearchedInstance } from './prepare.js';
import { type EngineSettings, usesHeating } from './settings.js';

/** The annealing cools in this many steps. */
export const TEMPERATURE_STEPS = 32;

/** How the search behaves at one point of the cooling. */
export interface Stage {
  readonly temperature: number;
  /** The share of routes that may be overloaded on average; negative once capacity is strict. */
  readonly overloadedShare: number;
  /** The same for the faults that the search by chains allows. */
  readonly faultyShare: number;
  /** Whether the number of routes is driven down to the fleet size. */
  readonly withinFleet: boolean;
  /** A warm route is longer than it will end, so at true prizes the search would close routes that do pay. */
  readonly prizeFactor: number;
}

const FIRST_STEP_WITHIN_FLEET = 4;
const START_OVERLOADED_SHARE = 0.4;
const START_FAULTY_SHARE = 0.1;
const FIRST_STEP_WITHOUT_SHARE = 22;
const FIRST_STRICT_STEP = 24;
const START_PRIZE_BONUS = 0.1;
const FIRST_STEP_WITHOUT_BONUS = 19;
/** The last steps cool faster, to settle what the noise of the end temperature keeps in motion. */
const QUENCH = [0.6, 0.2];
const MOST_HEATING = 3;

/** The stage at a point of the cooling, from 0 to 31 and not only whole. */
export type Cooling = (point: number) => Stage;

/** Geometric cooling. The constants were tuned on generated instances; see docs/engine.md. */
export function planCooling(searched: SearchedInstance, settings: EngineSettings): Cooling {
  const { spacing, tripShare, makesExchanges, followers } = searched;
  const plainStart = spacing + 0.5 * tripShare;
  const heat =
    followers && usesHeating(settings, makesExchanges) ? heatFor(followers.remoteness / plainStart) : 1;
  const start = settings.startTemperature ?? heat * plainStart;
  const end = settings.endTemperature ?? Math.min(start, heat * 0.04 * spacing);
  const quench = settings.endTemperature === undefined ? QUENCH : [];
  const isExact = settings.insertion === 'exact';
  const prizeBonus = makesExchanges ? START_PRIZE_BONUS : 0;
  return (point) => {
    const cooled = start * (end / start) ** (point / (TEMPERATURE_STEPS - 1));
    const share = (atStart: number): number =>
      point >= FIRST_STRICT_STEP ? -1 : atStart * Math.max(0, 1 - point / FIRST_STEP_WITHOUT_SHARE);
    return {
      // Single precision hides the last digit of a power, in which platforms may differ.
      temperature: Math.fround(cooled * (quench[point - TEMPERATURE_STEPS + quench.length] ?? 1)),
      overloadedShare: isExact ? -1 : share(START_OVERLOADED_SHARE),
      faultyShare: share(START_FAULTY_SHARE),
      withinFleet: point >= FIRST_STEP_WITHIN_FLEET,
      prizeFactor: 1 + prizeBonus * Math.max(0, 1 - point / FIRST_STEP_WITHOUT_BONUS),
    };
  };
}

/**
 * Under tight windows a customer's successor is seldom near. Routes that cross one area then merge only at a
 * temperature to match, and a colder search keeps too many of them.
 */
function heatFor(remotenessInStartTemperatures: number): number {
  return Math.min(MOST_HEATING, Math.sqrt(Math.max(1, remotenessInStartTemperatures)));
}
