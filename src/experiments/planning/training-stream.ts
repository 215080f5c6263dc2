// The instances of a discovery with `halving`: fresh ones for each generation, and short budgets for its screens.
import { freshCount } from '../../discovery/halving/settings.js';
import { plannedWork } from '../../discovery/planned-work.js';
import type { TrainingSolve } from '../../discovery/records.js';
import type { DiscoveryStudySettings } from '../config/settings.js';
import { type Case, type CaseLoader, withShareOfBudget } from './cases.js';
import type { DiscoveryRun } from './planned-run.js';

/** V8 takes about 0.1 s to optimise a search, in every solve anew. */
const SHORTEST_SCREEN_SECONDS = 0.2;

/** The training set, and what follows it. A generated set goes on; any other is met again, with fresh seeds. */
export function streamOf(
  { discovery, training, task }: DiscoveryStudySettings,
  loadCases: CaseLoader,
): Case[] {
  const opening = loadCases(training, task);
  if (!discovery.halving) return opening;
  const fresh = plannedWork(discovery).generations * freshCount(discovery.halving, opening.length);
  const rounds = Math.ceil(fresh / opening.length);
  const sequels = training.map((plan) => {
    const own = loadCases([plan], task);
    const isEndless = plan.set.startsWith('generated:') && !/:\d+$/.test(plan.set);
    const all = isEndless ? loadCases([{ ...plan, first: own.length * (rounds + 1) }], task) : own;
    return (round: number): Case[] => own.map((_, place) => all[(round * own.length + place) % all.length]);
  });
  const later = Array.from({ length: rounds }, (_, round) => sequels.flatMap((sequel) => sequel(round + 1)));
  return [...opening, ...later.flat().slice(0, fresh)];
}

/** Every case of training that the training set itself lacks. */
export function freshCases(
  { discovery }: DiscoveryStudySettings,
  training: readonly Case[],
  stream: readonly Case[],
): Case[] {
  const budgets = [1, ...(discovery.halving?.screens ?? []).map(({ budget }) => budget)];
  const cases = budgets.flatMap((budget) => stream.map((each) => withShareOfBudget(each, budget)));
  const fresh = new Map(cases.map((each) => [each.spec.id, each]));
  for (const { spec } of training) fresh.delete(spec.id);
  return [...fresh.values()];
}

export function screenWarnings({ training, fresh }: DiscoveryRun): string[] {
  const secondsOf = ({ spec: { budget } }: Case): number =>
    budget && 'seconds' in budget ? budget.seconds : Infinity;
  const shortest = fresh.reduce((least, each) => Math.min(least, secondsOf(each)), Infinity);
  const isShortened = training.every((each) => secondsOf(each) > shortest);
  if (!isShortened || shortest >= SHORTEST_SCREEN_SECONDS) return [];
  return [
    `A screen of halving solves for ${shortest} s, most of which goes into compiling the operator. Give it a larger share of the budget, for ${SHORTEST_SCREEN_SECONDS} s or more.`,
  ];
}

/** A run that `evaluations` carries beyond its planned generations starts the stream over. */
export function trainingCase({ stream }: DiscoveryRun, { instance, budget = 1 }: TrainingSolve): Case {
  return withShareOfBudget(stream[instance % stream.length], budget);
}
