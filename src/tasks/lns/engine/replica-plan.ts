// How a long search spends its budget. The constants were tuned on validation instances; see docs/engine.md.
import { TEMPERATURE_STEPS } from './annealing.js';

export interface ReplicaPlan {
  /** The number of solutions that are annealed in turns. */
  readonly size: number;
  /** The iterations between two looks at the solution: one for each customer. */
  readonly sweep: number;
  readonly sweepsPerTurn: number;
  /** The point of the cooling at which a step runs. */
  readonly pointOf: (step: number) => number;
}

/** Keeps the looks cheap on small instances. */
const SHORTEST_SWEEP = 100;
/** A search is long from this many sweeps on. */
const LONG_SEARCH = 400;
const LONG_SEARCH_WITHOUT_EXCHANGES = 3200;
/** What a replica needs, up to `SMALL` customers. Beyond, time gains more and choice less, so it needs far more. */
const SWEEPS_PER_REPLICA = 1600;
const SMALL = 500;
const FEWEST_REPLICAS = 4;
const MOST_REPLICAS = 24;
const ROUNDS_PER_STEP = 2;

export const FIRST_SHARED_STEP = 3;
export const LAST_SHARED_STEP = 28;

type Points = readonly (readonly [step: number, point: number])[];

/** Replicas spend most steps where the routes freeze. */
const POINTS_OF_REPLICAS: Points = [
  [0, 0],
  [2, 4],
  [LAST_SHARED_STEP, 22.5],
  [29, 25],
  [30, 30],
  [31, 31],
];

/** With exchanges, one solution gains little from the hottest and the coldest points. */
const POINTS_OF_ONE: Points = [
  [0, 0],
  [1, 4],
  [29, 27],
  [30, 30],
  [31, 31],
];

/** Undefined for a search that is not long. */
export function planReplicas(
  customerCount: number,
  firstStepIterations: number,
  makesExchanges: boolean,
): ReplicaPlan | undefined {
  const sweep = Math.max(SHORTEST_SWEEP, customerCount);
  const sweepsPerStep = firstStepIterations / sweep;
  const sweeps = sweepsPerStep * TEMPERATURE_STEPS;
  if (sweeps < (makesExchanges ? LONG_SEARCH : LONG_SEARCH_WITHOUT_EXCHANGES)) return undefined;
  const largeness = Math.max(1, customerCount / SMALL);
  const affordable = Math.floor(sweeps / (SWEEPS_PER_REPLICA * largeness * largeness));
  const size = affordable < FEWEST_REPLICAS ? 1 : Math.min(MOST_REPLICAS, affordable);
  const sweepsPerTurn = Math.floor(sweepsPerStep / ROUNDS_PER_STEP / size);
  const points = size > 1 ? POINTS_OF_REPLICAS : makesExchanges ? POINTS_OF_ONE : undefined;
  return { size, sweep, sweepsPerTurn, pointOf: (step) => (points ? pointAlong(points, step) : step) };
}

function pointAlong(points: Points, step: number): number {
  const next = points.findIndex(([at], index) => index > 0 && at >= step);
  const [fromStep, from] = points[next - 1];
  const [toStep, to] = points[next];
  return from + ((to - from) * (step - fromStep)) / (toStep - fromStep);
}
