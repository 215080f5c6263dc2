// What ../wasm.ts hands to the compiled half: the instance's constants and the addresses of its arrays.

export declare const customerCount: i32;
export declare const capacity: f64;
export declare const routeLimit: f64;
export declare const fleetSize: i32;
export declare const hasWindows: bool;
export declare const hasPrizes: bool;
export declare const hasMatrix: bool;
/** A rounded distance is `floor(scale * line * roundFactor + roundBias) / roundFactor`; factor 0 is exact. */
export declare const scale: f64;
export declare const roundFactor: f64;
export declare const roundBias: f64;
/** The most that one insertion can shorten a route: 0 under the triangle inequality. */
export declare const shortcut: f64;
/** A typical distance between neighbours. */
export declare const spacing: f64;
export declare const meanDemand: f64;
export declare const exactInsertion: bool;
/** See exchange.ts. */
export declare const makesExchanges: bool;
export declare const hasFixedThresholds: bool;
/** The length of each customer's row in `neighbours` and `followers`. */
export declare const neighbourCount: i32;

// For the search by chains; ../roads.ts explains them.
export declare const buildsChains: bool;
export declare const longestOpen: f64;
export declare const ceiling: f64;
export declare const largestPrize: f64;
export declare const linkCount: i32;
export declare const successors: usize;
export declare const predecessors: usize;

// The instance, by node.
export declare const x: usize;
export declare const y: usize;
export declare const demand: usize;
export declare const serviceTime: usize;
export declare const windowOpen: usize;
export declare const windowClose: usize;
export declare const prize: usize;
export declare const matrix: usize;
export declare const neighbours: usize;
export declare const followers: usize;

// The accepted solution, which operators read, and the best one.
export declare const counts: usize;
export declare const routeOf: usize;
export declare const positionOf: usize;
export declare const serviceStart: usize;
export declare const tours: usize;
export declare const bestRouteOf: usize;
export declare const bestPositionOf: usize;

// Working memory.
export declare const nodes: usize;
export declare const pending: usize;
export declare const adopted: usize;
export declare const leftOut: usize;
export declare const absent: usize;
export declare const moved: usize;
export declare const spare: usize;
export declare const drafts: usize;
export declare const candidates: usize;
export declare const listedIn: usize;
export declare const chain: usize;
export declare const looseIn: usize;
export declare const takenIn: usize;
export declare const blame: usize;
export declare const edgeSums: usize;
export declare const sortKeys: usize;
export declare const sortRanks: usize;
export declare const tourArena: usize;
export declare const draftArena: usize;
