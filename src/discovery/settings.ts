import { z } from 'zod';
import { number, percent, wholeNumber } from '../support/quantity.js';
import { MUTATIONS, type Mutation } from '../tasks/authoring.js';
import { type HalvingSettings, halvingSchema } from './halving/settings.js';

const count = (least: number) => wholeNumber(least, 100_000);

const file = z.string().min(1, 'must not be empty');

/**
 * The settings of every strategy. The defaults are the paper's method; `halving`, `racing`, `rescore` and `repair`
 * are our additions, and off. A new key has no default, so that stored settings stay equal to those resolved today.
 */
export const sharedSettings = z.strictObject({
  strategy: z.string().default('ga'),
  generations: count(0).default(40).describe('Generations after the initial population.'),
  evaluations: count(1)
    .optional()
    .describe('Stop after exactly this many candidates, instead of after `generations`.'),
  seeds: z
    .union([file.transform((only) => [only]), z.array(file)], { error: 'expected a file or a list of files' })
    .optional()
    .describe('Operators that open the initial population.'),
  initial_population: count(2).default(100).describe('Candidates written from scratch at the start.'),
  elites: count(1).default(10).describe('The fittest candidates, which survive and are mutated.'),
  offspring: count(0).default(30).describe('Crossovers in each generation.'),
  crossover: z
    .enum(['biased', 'standard'])
    .default('biased')
    .describe('`standard` takes half of each parent and ignores `bias`.'),
  bias: percent.default(0.8).describe('The share of a child that comes from its elite parent.'),
  mutation: z
    .union([z.boolean(), z.array(z.enum(MUTATIONS))], {
      error: `expected true, false or a list of ${MUTATIONS.join(', ')}`,
    })
    .default(true)
    .describe('Whether each generation has one mutation per elite, or the mutations to draw from.'),
  length_penalty: number
    .refine((penalty) => penalty >= 0, 'must not be negative')
    .default(2e-4)
    .describe('λ: what one line of source adds to the fitness.'),
  halving: z
    .union([z.boolean(), halvingSchema], { error: 'expected true, false, or the keys fresh and screens' })
    .optional()
    .describe('Screen new candidates on few and short solves, and give each generation fresh instances.'),
  racing: z.boolean().default(false).describe('Stop evaluating a candidate that will not become an elite.'),
  racing_risk: percent
    .refine((risk) => risk > 0 && risk < 0.5, 'must be above 0% and below 50%')
    .default(0.1)
    .describe('Racing stops a candidate once its chance of becoming an elite is below this.'),
  rescore: z
    .union([z.boolean(), count(0)], { error: 'expected true, false or a number of generations' })
    .default(false)
    .describe('Solve the elites again on fresh seeds: every generation (`true`), or every so many.'),
  repair: z.boolean().default(false).describe('Give the author one more try at a candidate that failed.'),
  hints: z.boolean().optional().describe('Whether prompts suggest design directions; by default they do.'),
  track_every: count(1)
    .optional()
    .describe("Validate the best of every so many generations; by default each one's."),
});

export type DiscoverySettings = Omit<z.output<typeof sharedSettings>, 'mutation' | 'halving'> & {
  halving?: HalvingSettings;
  mutation: boolean;
  /** Only where `mutation` listed some of the mutations, and not all. */
  mutations?: Mutation[];
};

export function mutationsOf(settings: DiscoverySettings): readonly Mutation[] {
  return settings.mutations ?? MUTATIONS;
}

export function mutationsPerGeneration(settings: DiscoverySettings): number {
  return settings.mutation ? settings.elites : 0;
}

/** Whether the best of this generation solves the validation set. The winner always does. */
export function isTracked({ track_every = 1 }: DiscoverySettings, generation: number): boolean {
  return generation % track_every === 0;
}

/** The section that is named after the strategy, as its schema resolved it. */
export function ownSettingsOf(settings: DiscoverySettings): unknown {
  return (settings as Record<string, unknown>)[settings.strategy];
}
