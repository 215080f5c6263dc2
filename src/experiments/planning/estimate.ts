import { sum } from 'simple-statistics';
import { estimateUsage } from '../../discovery/model-author/estimate.js';
import { plannedSolves } from '../../discovery/planned-solves.js';
import { plannedWork } from '../../discovery/planned-work.js';
import { isTracked } from '../../discovery/settings.js';
import { dollarsOf, type Prices } from '../../llm/cost.js';
import { taskNamed } from '../../tasks/registry/index.js';
import { type Case, expectedSeconds, withShareOfBudget } from './cases.js';
import { type ReplyLength, replyLengths } from './estimate-replies.js';
import type { DiscoveryRun, MethodRun, Plan } from './planned-run.js';

/** What one variant or method takes over all its runs, if no candidate fails or repeats. */
export interface Estimate {
  readonly method: string;
  readonly runs: number;
  /** Calls of a language model. */
  readonly calls: number;
  /** Absent for a model without prices. */
  readonly dollars?: number;
  readonly solves: number;
  readonly coreHours: number;
  /** Why it cannot run here. */
  readonly skipped?: string;
}

/** An answer in words, such as a reflection, is taken to be this much of a reply with code. */
const WORDS_TO_CODE = 0.25;

function secondsFor(cases: readonly Case[]): number {
  return sum(cases.map(expectedSeconds));
}

/** Cases, and how often they are solved. */
export type Passes = readonly [cases: readonly Case[], passes: number];

/** What a discovery solves up to the end of the generation `through`, if each that is tracked has a new best. */
export function passesOf(
  { settings: { discovery }, training, validation }: DiscoveryRun,
  through?: number,
): Passes[] {
  const { generations } = plannedWork(discovery, through);
  const isEnd = generations === plannedWork(discovery).generations;
  const validated = Array.from({ length: generations + 1 }, (_, generation) => generation).filter(
    (generation) => isTracked(discovery, generation) || (isEnd && generation === generations),
  );
  return [
    ...plannedSolves(discovery, training.length, through).map(
      ({ budget, solves }): Passes => [
        training.map((each) => withShareOfBudget(each, budget)),
        solves / training.length,
      ],
    ),
    [validation, validated.length],
  ];
}

/** Results in and beside `dir` tell how long each model's replies are. */
export function estimatePlan(plan: Plan, dir?: string): Estimate[] {
  const lengthOf = replyLengths(dir);
  const discoveries = plan.discoveries.map((run) => estimateDiscovery(run, lengthOf));
  const totals = new Map<string, Estimate>();
  for (const each of [...discoveries, ...plan.methods.map(estimateMethod)]) {
    const key = JSON.stringify([each.method, each.skipped]);
    const earlier = totals.get(key);
    totals.set(key, earlier ? addEstimates(earlier, each) : each);
  }
  return [...totals.values()];
}

export function addEstimates(a: Estimate, b: Estimate): Estimate {
  return {
    ...a,
    runs: a.runs + b.runs,
    calls: a.calls + b.calls,
    dollars: a.dollars === undefined || b.dollars === undefined ? undefined : a.dollars + b.dollars,
    solves: a.solves + b.solves,
    coreHours: a.coreHours + b.coreHours,
  };
}

export function estimateDiscovery(run: DiscoveryRun, lengthOf: (run: DiscoveryRun) => ReplyLength): Estimate {
  const { discovery, model } = run.settings;
  const config = run.recording ? undefined : model.config;
  // One repeat of each variant is tested.
  const test = run.record.row.repeat === 1 ? run.test : [];
  const lots: Passes[] = [...passesOf(run), [test, 1]];
  return {
    method: run.variant.label,
    runs: 1,
    calls: config ? plannedWork(discovery).calls : 0,
    dollars: config ? config.prices && dollarsFor(run, config.prices, lengthOf(run).tokens) : 0,
    solves: Math.round(sum(lots.map(([cases, passes]) => passes * cases.length))),
    coreHours: sum(lots.map(([cases, passes]) => passes * secondsFor(cases))) / 3600,
    skipped: run.skip,
  };
}

function dollarsFor(run: DiscoveryRun, prices: Prices, replyTokens: number): number {
  const { task, discovery } = run.settings;
  const usages = estimateUsage(
    { task: taskNamed(task), problem: run.problem, settings: discovery, texts: run.texts ?? {} },
    plannedWork(discovery),
    { code: replyTokens, words: WORDS_TO_CODE * replyTokens },
  );
  return sum(usages.map((usage) => dollarsOf(usage, prices) ?? 0));
}

function estimateMethod({ record, phase, solves, skip }: MethodRun): Estimate {
  const method = `${record.row.method}${phase === 'test' ? '' : ' (baseline)'}`;
  return {
    method,
    runs: 1,
    calls: 0,
    dollars: 0,
    solves: solves.length,
    coreHours: secondsFor(solves) / 3600,
    skipped: skip,
  };
}
