// Given time, one annealing gains little more: its result is decided by the layout of routes that it happens
// to freeze into. A long search therefore anneals several solutions in turns, and replaces the worse by copies
// of the better (population annealing). Everything is counted in iterations, so the seed and the schedule
// still describe the run.

import type { Steppable } from '../../budget.js';
import type { Solution } from '../api.js';
import { TEMPERATURE_STEPS } from './annealing.js';
import { createHarvest, type Harvest } from './harvest.js';
import { FIRST_SHARED_STEP, LAST_SHARED_STEP, planReplicas, type ReplicaPlan } from './replica-plan.js';
import { returnTo, type Snapshot, takeSnapshot } from './snapshot.js';
import { ABSENT, type Wasm } from './wasm.js';

/** Runs iterations on the accepted solution at a point of the cooling. */
type Anneal = (point: number, iterations: number) => void;

interface Replica {
  readonly snapshot: Snapshot;
  /** Summed over the later sweeps of its last turn. */
  readonly energy: number;
}

const DROPPED_SHARE = 1 / 3;
/** A turn's first sweeps still show the temperature of the turn before, so they are not scored. */
const UNSCORED_SHARE = 0.4;
const SWEEPS_PER_HARVEST = 2;

/** The first step is the plain annealing's. Its length tells whether the search is a long one. */
export function withReplicas(
  anneal: Anneal,
  solution: Solution,
  wasm: Wasm,
  makesExchanges: boolean,
): Steppable['run'] {
  let firstStepIterations = 0;
  let runLater: Steppable['run'] | undefined;
  return (step, iterations) => {
    if (step === 0) {
      firstStepIterations += iterations;
      anneal(0, iterations);
      return;
    }
    if (!runLater) {
      const plan = planReplicas(solution.instance.customerCount, firstStepIterations, makesExchanges);
      runLater = plan ? new Replicas(plan, anneal, solution, wasm).run : anneal;
    }
    runLater(step, iterations);
  };
}

class Replicas {
  /** In turn order, the better first. Empty while one solution has all iterations. */
  private replicas: Replica[] = [];
  private turn = 0;
  private sweepsInTurn = 0;
  private energy = 0;
  /** A round keeps its point of the cooling, so that its replicas compare fairly. */
  private point = 0;
  private leftInSweep = 0;
  private readonly harvest: Harvest;
  private hasAdoptedHarvest = false;

  constructor(
    private readonly plan: ReplicaPlan,
    private readonly anneal: Anneal,
    private readonly solution: Solution,
    private readonly wasm: Wasm,
  ) {
    this.harvest = createHarvest(solution.instance.customerCount, wasm.fleetSize);
  }

  readonly run = (step: number, iterations: number): void => {
    let left = iterations;
    while (left > 0) {
      if (this.leftInSweep === 0) this.beginSweep(step);
      const count = Math.min(left, this.leftInSweep);
      this.anneal(this.point, count);
      left -= count;
      this.leftInSweep -= count;
      if (this.leftInSweep === 0) this.endSweep();
    }
  };

  private beginSweep(step: number): void {
    this.leftInSweep = this.plan.sweep;
    const isShared = step >= FIRST_SHARED_STEP && step <= LAST_SHARED_STEP;
    if (isShared && this.replicas.length === 0 && this.plan.size > 1 && this.servesEveryone()) this.branch();
    if (!isShared && this.replicas.length > 0) this.keepOnlyTheBest();
    if (this.replicas.length === 0 || (this.turn === 0 && this.sweepsInTurn === 0))
      this.point = this.plan.pointOf(step);
    if (step === TEMPERATURE_STEPS - 1 && !this.hasAdoptedHarvest) this.adoptHarvest();
  }

  private endSweep(): void {
    const { sweepsPerTurn } = this.plan;
    if (++this.sweepsInTurn % SWEEPS_PER_HARVEST === 0) this.gather();
    if (this.sweepsInTurn > UNSCORED_SHARE * sweepsPerTurn)
      this.energy += this.servesEveryone() ? this.wasm.energy() : Infinity;
    if (this.sweepsInTurn < sweepsPerTurn) return;
    if (this.replicas.length > 0) this.passTurn();
    this.beginTurn();
  }

  private beginTurn(): void {
    this.harvest.endBatch();
    this.sweepsInTurn = 0;
    this.energy = 0;
  }

  private branch(): void {
    this.replicas = new Array(this.plan.size).fill({ snapshot: this.snapshot(), energy: 0 });
    this.beginTurn();
  }

  private passTurn(): void {
    this.replicas[this.turn] = { snapshot: this.snapshot(), energy: this.energy };
    this.turn = (this.turn + 1) % this.replicas.length;
    if (this.turn === 0) {
      const ranked = this.replicas.sort((a, b) => a.energy - b.energy);
      const survivors = Math.round((1 - DROPPED_SHARE) * ranked.length);
      this.replicas = ranked.map((_, rank) => ranked[rank % survivors]);
    }
    returnTo(this.replicas[this.turn].snapshot, this.wasm);
  }

  /** The winner of the last whole round. */
  private keepOnlyTheBest(): void {
    if (this.turn > 0) returnTo(this.replicas[0].snapshot, this.wasm);
    this.replicas = [];
    this.beginTurn();
  }

  private gather(): void {
    if (this.servesEveryone()) this.harvest.add(this.snapshot().routes);
  }

  private adoptHarvest(): void {
    this.gather();
    this.beginTurn();
    const routes = this.harvest.best();
    if (routes) returnTo({ routes, price: this.wasm.getPrice() }, this.wasm);
    this.hasAdoptedHarvest = true;
  }

  private servesEveryone(): boolean {
    return this.wasm.ints.counts[ABSENT] === 0 && this.solution.routeCount <= this.wasm.fleetSize;
  }

  private snapshot(): Snapshot {
    return takeSnapshot(this.solution, this.wasm);
  }
}
