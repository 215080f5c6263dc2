import { ROW_LENGTH } from './followers.js';
import { roundingRule } from './metric.js';
import type { SearchedInstance } from './prepare.js';
import { writeRoads } from './roads.js';
import { type EngineSettings, usesThresholds } from './settings.js';

/** The fields of `counts`. */
export const ROUTES = 0;
export const ABSENT = 1;
export const HAS_BEST = 2;

/** The most keys that `rankKeys` takes. */
export const MOST_RANKED = 64;

/** The compiled half of the search (./assembly) and typed views of its memory; given.ts there explains them. */
export interface Wasm extends WasmFunctions {
  readonly ints: Readonly<Record<keyof ReturnType<typeof intLengths>, Int32Array>>;
  readonly doubles: Readonly<Record<keyof ReturnType<typeof doubleLengths>, Float64Array>>;
  readonly buffer: ArrayBuffer;
  /** The instance's limits as the module applies them. */
  readonly capacity: number;
  readonly fleetSize: number;
}

interface WasmFunctions {
  readonly setStage: (
    temperature: number,
    overloadedShare: number,
    faultyShare: number,
    withinFleet: boolean,
    prizeFactor: number,
  ) => void;
  readonly rankKeys: (count: number) => void;
  readonly reinsert: (count: number) => void;
  readonly adopt: (length: number, price: number) => void;
  readonly getPrice: () => number;
  readonly energy: () => number;
  readonly isBroken: (route: number) => number;
}

const PAGE_BYTES = 65_536;
const CACHE_LINE = 64;

function intLengths(nodes: number, neighbourCount: number, linkCount: number) {
  return {
    counts: 3,
    routeOf: nodes,
    positionOf: nodes,
    bestRouteOf: nodes,
    bestPositionOf: nodes,
    pending: nodes,
    adopted: 2 * nodes,
    leftOut: nodes,
    absent: nodes,
    moved: nodes,
    // Emptied routes are dropped only after the new ones are added.
    tours: 2 * nodes,
    drafts: 2 * nodes,
    candidates: 2 * nodes,
    listedIn: 2 * nodes,
    sortRanks: 2 * MOST_RANKED,
    neighbours: nodes * neighbourCount,
    followers: nodes * neighbourCount,
    successors: nodes * linkCount,
    predecessors: nodes * linkCount,
    chain: 2 * nodes,
    looseIn: nodes,
    takenIn: nodes,
    nodes: 16 * nodes,
    // Worst cases, so that the memory never has to grow; pages that are never touched cost nothing.
    tourArena: nodes * (256 + 24 * Math.ceil(Math.log2(nodes))) + 4096,
    draftArena: nodes * 512 + 4096,
  };
}

function doubleLengths(nodes: number, matrixCells: number) {
  return {
    x: nodes,
    y: nodes,
    demand: nodes,
    serviceTime: nodes,
    windowOpen: nodes,
    windowClose: nodes,
    prize: nodes,
    serviceStart: nodes,
    spare: 2 * nodes + 1,
    blame: 2 * nodes,
    edgeSums: 3 * nodes,
    sortKeys: MOST_RANKED,
    matrix: matrixCells,
  };
}

/** Lays the instance out in a new WebAssembly memory and builds the start solution. */
export function createWasm(prepared: SearchedInstance, seed: number, settings: EngineSettings): Wasm {
  const { instance, neighbours, roads, makesExchanges, followers } = prepared;
  const { metric } = instance;
  const nodes = instance.customerCount + 1;
  const neighbourCount = Math.min(ROW_LENGTH, neighbours.count);
  const hasMatrix = metric.kind === 'matrix' || roads !== undefined;
  const { linkCount = 0, longestOpen = Infinity, ceiling = Infinity } = roads ?? {};
  const intLength = intLengths(nodes, neighbourCount, linkCount);
  const doubleLength = doubleLengths(nodes, hasMatrix ? nodes * nodes : 0);

  const addresses: Record<string, number> = {};
  let top = PAGE_BYTES;
  const reserve = (lengths: Record<string, number>, bytes: number): void => {
    for (const [name, length] of Object.entries(lengths)) {
      addresses[name] = top;
      top += Math.ceil((length * bytes) / CACHE_LINE) * CACHE_LINE;
    }
  };
  reserve(doubleLength, 8);
  reserve(intLength, 4);
  const memory = new WebAssembly.Memory({ initial: Math.ceil(top / PAGE_BYTES) });
  const views = <Name extends string, View>(
    lengths: Record<Name, number>,
    View: new (buffer: ArrayBuffer, address: number, length: number) => View,
  ): Record<Name, View> =>
    Object.fromEntries(
      Object.entries<number>(lengths).map(([name, length]) => [
        name,
        new View(memory.buffer, addresses[name], length),
      ]),
    ) as Record<Name, View>;
  const ints = views(intLength, Int32Array);
  const doubles = views(doubleLength, Float64Array);

  doubles.x.set(instance.coordinates?.x ?? []);
  doubles.y.set(instance.coordinates?.y ?? []);
  doubles.demand.set(instance.demand);
  doubles.serviceTime.set(instance.serviceTime);
  doubles.windowOpen.set(instance.windows?.open ?? []);
  doubles.windowClose.fill(Infinity).set(instance.windows?.close ?? []);
  doubles.prize.set(instance.prize ?? []);
  doubles.demand[0] = doubles.serviceTime[0] = 0;
  if (roads) writeRoads(instance, roads, doubles.matrix);
  else if (metric.kind === 'matrix') doubles.matrix.set(metric.matrix);
  ints.successors.set(roads?.successors ?? []);
  ints.predecessors.set(roads?.predecessors ?? []);
  for (let node = 0; node < nodes; node++) {
    const row = node * neighbours.count;
    ints.neighbours.set(neighbours.rows.subarray(row, row + neighbourCount), node * neighbourCount);
  }
  ints.followers.set(followers?.rows ?? []);
  ints.routeOf.fill(-1);
  ints.positionOf.fill(-1);

  const rule = roundingRule(instance);
  const given = {
    ...addresses,
    customerCount: instance.customerCount,
    // Forgives the rounding of a sum of fractional demands, and less than the checker does.
    capacity: instance.capacity * (1 + 1e-13) + 1e-9,
    routeLimit: instance.routeLimit ?? Infinity,
    fleetSize: Math.min(instance.fleetSize ?? nodes, nodes),
    hasWindows: Number(instance.windows !== undefined),
    hasPrizes: Number(instance.prize !== undefined),
    hasMatrix: Number(hasMatrix),
    scale: metric.kind === 'matrix' ? 1 : metric.scale,
    roundFactor: rule.factor,
    roundBias: rule.bias,
    shortcut: rule.shortcut,
    spacing: prepared.spacing,
    meanDemand: doubles.demand.reduce((sum, demand) => sum + demand) / instance.customerCount,
    exactInsertion: Number(settings.insertion === 'exact'),
    makesExchanges: Number(makesExchanges),
    hasFixedThresholds: Number(usesThresholds(settings, makesExchanges)),
    neighbourCount,
    buildsChains: Number(roads !== undefined),
    longestOpen,
    ceiling,
    largestPrize: doubles.prize.reduce((largest, prize) => Math.max(largest, prize)),
    linkCount,
  };
  const { exports } = new WebAssembly.Instance(prepared.compiled, { given, env: { memory } });
  (exports.start as (seed: number) => void)(seed);
  const byChains = roads && { reinsert: exports.reinsertChains, energy: exports.energyWithFaults };
  const { capacity, fleetSize } = given;
  return {
    ...({ ...exports, ...byChains } as unknown as WasmFunctions),
    ints,
    doubles,
    buffer: memory.buffer,
    capacity,
    fleetSize,
  };
}
