// Backward elimination, and the test on fresh instances that a shorter version has to pass.
import { mean } from 'simple-statistics';
import { ALPHA } from '../analysis/findings/judge.js';
import { studentMargin } from '../analysis/statistics/student.js';
import { normalise } from '../discovery/normalise.js';
import type { Confirmation, Dissection } from '../results/dissection.js';
import { shareOf } from './cases.js';
import { type Part, quietBehaviourOf, withChanges } from './parts.js';
import { isRemoval } from './syntax/changes.js';
import type { Trials, Version } from './trials.js';

/** The original without some parts. */
export interface Step extends Version {
  readonly removed: readonly Part[];
}

export interface Simplified extends Step {
  /** Absent where only dead code went. */
  readonly confirmation?: Confirmation;
  readonly rejected: Dissection['rejected'];
}

/** The search spends this share of the margin; the last test needs the rest for its own noise. */
const SPENT = 1 / 3;

/** `margin` is in percent. */
export async function simplify(
  parts: readonly Part[],
  trials: Trials,
  { solves, margin }: { readonly solves: number; readonly margin: number },
  notify: (message: string) => void,
): Promise<Simplified> {
  const removals = parts.filter(({ change }) => isRemoval(change));
  const live = await withoutDeadCode(removals, trials);
  const promising = removals
    .filter(({ effect, linesSaved }) =>
      effect.verdict === 'undecided'
        ? linesSaved > 0 && Number(effect.gap_percent) < margin
        : effect.verdict === 'better',
    )
    .sort((a, b) => Number(a.effect.gap_percent) - Number(b.effect.gap_percent));
  notify(`Taking out ${promising.length} parts, one after another.`);
  const steps = await eliminate(live, promising, trials, solves, margin);
  // Under an iteration budget, dead code cannot matter; under a time limit its loss has to be tested too.
  const isLiveProven = !trials.isTimed || live.removed.length === 0;
  const halfway = steps[Math.ceil(steps.length / 2) - 1];
  const finalists = new Set(
    [steps.at(-1), halfway, isLiveProven ? undefined : live].flatMap((step) => step ?? []),
  );
  const rejected: Dissection['rejected'][number][] = [];
  for (const step of finalists) {
    const { lines } = normalise(step.source);
    notify(`Testing a version of ${lines} lines on fresh instances.`);
    const confirmation = await confirm(step, trials, margin, finalists.size);
    if (confirmation.passed) return { ...step, confirmation, rejected };
    rejected.push({ lines, ...confirmation });
  }
  return { ...(isLiveProven ? live : stepWithout('tidied', [], trials)), rejected };
}

/** A one-sided test that the version is worse by less than the margin, with the risk shared by all its `rivals`. */
export async function confirm(
  version: Version,
  trials: Trials,
  margin: number,
  rivals = 1,
): Promise<Confirmation> {
  const [result] = await trials.gapsOf([version], trials.cases.confirming, 'validation');
  if (result.cause !== undefined) return { passed: false, cause: result.cause };
  const { gaps } = result;
  const bound = mean(gaps) + studentMargin(gaps, (2 * ALPHA) / rivals);
  return { passed: bound < margin, n: gaps.length, gap_percent: mean(gaps), bound_percent: bound };
}

/** Two parts may each be idle only while the other is there, so each is tried together with those before it. */
async function withoutDeadCode(removals: readonly Part[], trials: Trials): Promise<Step> {
  const removed: Part[] = [];
  const idle = removals.filter(({ effect }) => effect.verdict === 'same');
  for (const part of idle.sort((a, b) => b.linesSaved - a.linesSaved)) {
    const changes = [...removed, part].map(({ change }) => change);
    if ((await quietBehaviourOf(`dead-${part.id}`, changes, trials)).kind === 'same') removed.push(part);
  }
  const live = stepWithout('live', removed, trials);
  const { kind } = await trials.behaviourOf(live);
  return kind === 'fails' || kind === 'guard' ? { ...trials.original, removed: [] } : live;
}

/** Every step is set against the original, so that small losses cannot add up unseen. */
async function eliminate(
  start: Step,
  parts: readonly Part[],
  trials: Trials,
  solves: number,
  margin: number,
): Promise<Step[]> {
  const cases = shareOf(trials.cases.simplifying, solves, parts.length);
  const steps: Step[] = [];
  // What harmful parts cost is a gain to keep, and no allowance for taking out useful ones.
  let level = 0;
  for (const part of parts) {
    const last = steps.at(-1) ?? start;
    const step = stepWithout(`without-${part.id}`, [...last.removed, part], trials);
    if (step.source.length >= last.source.length || last.removed.some((other) => isAlternative(part, other)))
      continue;
    const { kind } = await trials.behaviourOf(step);
    if (kind === 'fails' || kind === 'guard') continue;
    const [result] = await trials.gapsOf([step], cases, 'training');
    if (result.cause !== undefined || mean(result.gaps) > level + SPENT * margin) continue;
    if (part.effect.verdict === 'better') level = Math.min(level, mean(result.gaps));
    steps.push(step);
  }
  return steps;
}

function isAlternative({ change: { edit: a } }: Part, { change: { edit: b } }: Part): boolean {
  return a.start === b.start && a.end === b.end;
}

function stepWithout(id: string, removed: readonly Part[], { original }: Trials): Step {
  const changes = removed.map(({ change }) => change);
  return { id, removed, source: withChanges(original.source, changes) };
}
