import { freshCount, instancesIn, quotaOf, type Screen } from './halving/settings.js';
import { plannedWork } from './planned-work.js';
import { type DiscoverySettings, ownSettingsOf } from './settings.js';
import { strategyNamed } from './strategies/index.js';

/** So many solves, each at this share of the training budget. */
export interface Lot {
  readonly budget: number;
  readonly solves: number;
}

/** Racing takes about 1 + FACTOR × (N − 1)^POWER solves a candidate: a fit to the runs in docs/performance.md. */
const RACING = { factor: 0.7, power: 0.75 };

/** The training solves of a whole discovery, or up to the end of the generation `through`, if nothing fails or repeats. */
export function plannedSolves(settings: DiscoverySettings, instanceCount: number, through?: number): Lot[] {
  const { candidates, rescorings, generations } = plannedWork(settings, through);
  const { halving, racing, elites } = settings;
  if (!halving) {
    const each = racing ? 1 + RACING.factor * (instanceCount - 1) ** RACING.power : instanceCount;
    return [{ budget: 1, solves: Math.round(candidates * each) + rescorings * instanceCount }];
  }
  const { screens } = halving;
  const plan = strategyNamed(settings.strategy).plan(settings, ownSettingsOf(settings));
  const { contests = 1, rivals = elites } = plan;
  const opening = plannedWork(settings, 0).candidates;
  const entrants = generations > 0 ? (candidates - opening) / (generations * contests) : 0;
  const later = screened(screens, instanceCount, entrants, 0);
  const yardstick = 1;
  return [
    ...screened(screens, instanceCount, opening, plan.start?.rivals ?? elites),
    ...later.map(({ budget, solves }) => ({ budget, solves: Math.round(generations * contests * solves) })),
    { budget: 1, solves: generations * (rivals + yardstick) * freshCount(halving, instanceCount) },
  ];
}

/** A solve that an earlier screen has made is not made again. */
function screened(
  screens: readonly Screen[],
  instanceCount: number,
  entrants: number,
  vacancies: number,
): Lot[] {
  const met = new Map<number, number>();
  const lots: Lot[] = [];
  let running = entrants;
  function solve(budget: number, count: number): void {
    const done = met.get(budget) ?? 0;
    lots.push({ budget, solves: running * Math.max(0, count - done) });
    met.set(budget, Math.max(done, count));
  }
  solve(screens[0]?.budget ?? 1, 1);
  for (const screen of screens) {
    const quota = quotaOf(screen, running, vacancies);
    if (quota < running) solve(screen.budget, instancesIn(screen, instanceCount));
    running = quota;
  }
  solve(1, instanceCount);
  return lots;
}
