import type { PromptTexts } from '../../discovery/prompt-texts.js';
import type { Problem } from '../../problems/instance.js';
import type { RunRecord } from '../../results/records.js';
import { deriveSeed } from '../../support/derive-seed.js';
import type { EngineSettings } from '../../tasks/lns/engine/settings.js';
import type { Variant } from '../config/load.js';
import type { EnginePlan, Method } from '../config/methods.js';
import type { DiscoveryStudySettings } from '../config/settings.js';
import type { Case } from './cases.js';

interface PlannedBase {
  readonly id: string;
  /** As the journal has it before the run starts. */
  readonly record: RunRecord;
  /** Hashes, by name, of what the run reads beyond its config. */
  readonly inputs: Readonly<Record<string, string>>;
  /** Why it cannot run here. */
  readonly skip?: string;
  /** The results folder whose replies and budgets it follows. */
  readonly recording?: string;
}

export interface DiscoveryRun extends PlannedBase {
  readonly variant: Variant;
  readonly settings: DiscoveryStudySettings;
  readonly problem: Problem;
  /** Every text of its prompts; absent where no language model writes. */
  readonly texts?: PromptTexts;
  /** The sources of `discovery.seeds`. */
  readonly seeds: readonly string[];
  readonly training: readonly Case[];
  /** `training`, and with `halving` the instances that later generations bring. */
  readonly stream: readonly Case[];
  /** Those, and all at the budgets of the screens. */
  readonly fresh: readonly Case[];
  readonly validation: readonly Case[];
  readonly test: readonly Case[];
}

/** One method on the instances of one problem, with the seeds of one repeat. */
export interface MethodRun extends PlannedBase {
  /** A baseline is two runs: on the training instances, and on the validation instances. */
  readonly phase: 'baseline' | 'validation' | 'test';
  /** The ids of the variants that it is a reference for. */
  readonly variants: readonly string[];
  readonly method: Method;
  /** The operator's source, if the method is one. */
  readonly source?: string;
  readonly solves: readonly (Case & { readonly seed: number })[];
}

export interface Plan {
  readonly discoveries: readonly DiscoveryRun[];
  readonly methods: readonly MethodRun[];
  /** The version whose routes every solve finds. */
  readonly engineVersion: number;
  /** What may keep the results from telling what they seem to. */
  readonly warnings: readonly string[];
}

export type PlannedRun = DiscoveryRun | MethodRun;

export function allRuns(plan: Plan): PlannedRun[] {
  return [...plan.discoveries, ...plan.methods];
}

export function casesOf(run: PlannedRun): readonly Case[] {
  return 'solves' in run ? run.solves : [...run.training, ...run.fresh, ...run.validation, ...run.test];
}

/** The name of an operator's hash among a run's `inputs`. */
export function operatorInput(name: string): string {
  return `the operator ${name}`;
}

/** Variants share it, so that they differ by their settings alone. */
export function repeatSeed(seed: number, repeat: number): number {
  return deriveSeed(seed, 'repeat', repeat);
}

/** Every repeat's winner and every baseline gets it, so that only the operators differ. */
export function validationSeed(seed: number): number {
  return deriveSeed(seed, 'validation');
}

/** Follows from the instance's content, so that neither its place in a set nor its path matters. */
export function instanceSeed(seed: number, { spec }: Case): number {
  return deriveSeed(seed, spec.fingerprint);
}

export function engineOf({
  insertion,
  start_temperature,
  end_temperature,
  population,
  exchanges,
  thresholds,
  heating,
}: EnginePlan): Partial<EngineSettings> {
  const settings = {
    insertion,
    startTemperature: start_temperature,
    endTemperature: end_temperature,
    population,
    exchanges,
    thresholds,
    heating,
  };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}
