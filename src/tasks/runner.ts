// What the sandbox asks of a task. All of it runs in the job's context, beside the operator.
import type { Instance, Routes } from '../problems/instance.js';
import type { RouteBuilder } from './route-builder.js';
import type { Instance as InstanceView, Random } from './shared-api.js';
import type { TaskSettings } from './task.js';

/** The exports of a task's runner module. */
export interface Runner<Operator = unknown, Prepared = undefined> {
  /** Work that the jobs on one instance share. It runs where no operator does, and its result is kept. */
  prepare?(instance: Instance): Prepared;
  start(context: RunnerContext<Operator, Prepared>): Search;
}

export interface RunnerContext<Operator = unknown, Prepared = undefined> {
  /** This job's own, frozen view of the instance, which the operator may be given. */
  readonly instance: InstanceView;
  /** What `prepare` returned. Later jobs get it too, so no part of it may reach the operator. */
  readonly prepared: Prepared;
  readonly seed: number;
  readonly random: Random;
  readonly settings: TaskSettings;
  /** Whether an iteration of the budget should stand for a fixed amount of work. A runner may ignore it. */
  readonly isMetered?: boolean;
  /** An empty solution, to be built stop by stop within all of the instance's constraints. */
  newRouteBuilder(): RouteBuilder;
  /**
   * Runs the operator's module and returns its entry points. Whatever is thrown from here on fails the
   * operator, and not the run. `Math.random` then draws from `random`, or from the one given.
   */
  loadOperator(random?: Random): Operator;
}

export interface Search {
  /** With a budget. Running `a` and then `b` iterations at a step must be the same as running `a + b`. */
  run?(step: number, iterations: number): void;
  /** Without a budget, for work too long for one call: called until it returns false. */
  advance?(): boolean;
  /** The best solution so far; undefined if there is none. The checker has the last word. */
  routes(): Routes | undefined;
}
