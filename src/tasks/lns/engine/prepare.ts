import { type Instance, MAX_CUSTOMERS } from '../../../problems/instance.js';
import { InputError } from '../../../support/errors.js';
import { type Followers, findFollowers } from './followers.js';
import { findNeighbours, type Neighbours } from './neighbours.js';
import { type Roads, surveyRoads } from './roads.js';
import { measureScales, type Scales } from './scales.js';
import { type EngineSettings, usesExchanges } from './settings.js';
import { WASM_BASE64 } from './wasm-binary.js';

/** What every search on one instance shares, and none changes. */
export interface PreparedInstance extends Scales {
  readonly instance: Instance;
  readonly neighbours: Neighbours;
  /** Present where the search builds chains. */
  readonly roads?: Roads;
  readonly compiled: WebAssembly.Module;
}

let compiled: WebAssembly.Module | undefined;

export function prepare(instance: Instance): PreparedInstance {
  if (instance.customerCount > MAX_CUSTOMERS) {
    throw new InputError(
      `${instance.name}: ${instance.customerCount} customers, and the limit is ${MAX_CUSTOMERS}`,
    );
  }
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(WASM_BASE64), (byte) => byte.charCodeAt(0)));
  const neighbours = findNeighbours(instance);
  const roads = surveyRoads(instance, neighbours);
  return { instance, neighbours, ...measureScales(instance, neighbours), roads, compiled };
}

/** The instance as one search takes it. */
export interface SearchedInstance extends PreparedInstance {
  readonly makesExchanges: boolean;
  /** Present where routes can make exchanges and something uses them. */
  readonly followers?: Followers;
}

export function underSettings(prepared: PreparedInstance, settings: EngineSettings): SearchedInstance {
  const { roads, instance } = prepared;
  const buildsChains = settings.chains ?? (settings.insertion === 'near' || roads?.needsChains);
  if (roads && buildsChains)
    return { ...prepared, spacing: roads.spacing, tripShare: roads.tripShare, makesExchanges: false };
  const canExchange = instance.metric.kind !== 'matrix' && instance.customerCount > 1;
  const makesExchanges = canExchange && usesExchanges(settings);
  const needsFollowers = makesExchanges || (canExchange && settings.heating);
  const followers = needsFollowers ? findFollowers(instance, prepared.neighbours) : undefined;
  return { ...prepared, roads: undefined, makesExchanges, followers };
}
