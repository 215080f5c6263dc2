import { z } from 'zod';
import { percent } from '../../support/quantity.js';

const share = percent.refine((value) => value > 0, 'must be above 0%');

const screenSchema = z.strictObject({
  instances: share.describe("The share of a generation's instances that it uses."),
  budget: share.default(1).describe('The share of the training budget that each solve gets.'),
  keep: share.default(0.5).describe('The share of the candidates that go on.'),
});

/** A cheap test that a new candidate has to pass before it is evaluated in full. */
export type Screen = z.output<typeof screenSchema>;

/** docs/performance.md compares the defaults with others. */
export const halvingSchema = z.strictObject({
  fresh: percent.default(0.25).describe('The share of the instances that each generation replaces.'),
  screens: z
    .array(screenSchema)
    .default([
      { instances: 0.25, budget: 0.25, keep: 0.5 },
      { instances: 0.33, budget: 1, keep: 0.5 },
    ])
    .describe('What a new candidate has to pass, in turn, before it is evaluated in full.'),
});

export type HalvingSettings = z.output<typeof halvingSchema>;

export function freshCount({ fresh }: HalvingSettings, instanceCount: number): number {
  return Math.ceil(fresh * instanceCount - 1e-9);
}

/** A generation's instances, by their places in the endless stream of training instances. */
export function windowOf(settings: HalvingSettings, instanceCount: number, generation: number): number[] {
  const start = generation * freshCount(settings, instanceCount);
  return Array.from({ length: instanceCount }, (_, place) => start + place);
}

export function instancesIn({ instances }: Screen, instanceCount: number): number {
  return Math.max(1, Math.round(instances * instanceCount));
}

/** Places that no rival holds are filled, whatever the quota. */
export function quotaOf({ keep }: Screen, entrants: number, vacancies: number): number {
  return Math.min(entrants, Math.max(vacancies, Math.ceil(keep * entrants - 1e-9)));
}
