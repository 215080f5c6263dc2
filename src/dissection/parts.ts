// What each single change does to an operator.
import { mean, sampleStandardDeviation } from 'simple-statistics';
import { ALPHA } from '../analysis/findings/judge.js';
import { studentMargin, studentTails } from '../analysis/statistics/student.js';
import { normalise } from '../discovery/normalise.js';
import type { PartRow } from '../results/dissection.js';
import { shareOf } from './cases.js';
import { type Change, changesOf } from './syntax/changes.js';
import { tidy } from './syntax/tidy.js';
import { applyEdits } from './syntax/tree.js';
import type { Behaviour, Gaps, Trials, Version } from './trials.js';

type Effect = Pick<PartRow, 'verdict' | 'n' | 'gap_percent' | 'low' | 'high' | 'p' | 'cause'>;

export interface Part extends Version {
  readonly change: Change;
  readonly linesSaved: number;
  readonly effect: Effect;
}

/** A part whose loss alters no route counts as dead code, unless it is slower at this level. */
const SLOWER_ALPHA = 0.01;

export function withChanges(source: string, changes: readonly Change[]): string {
  const edits = changes.map(({ edit }) => edit);
  const edited = applyEdits(source, edits);
  try {
    return tidy(edited);
  } catch (error) {
    // Running it will say whether the change itself broke the syntax.
    if (error instanceof SyntaxError) return edited;
    throw error;
  }
}

/** Whether `changes` together leave the routes as they are, once the random draws that they drop are put back. */
export function quietBehaviourOf(id: string, changes: readonly Change[], trials: Trials): Promise<Behaviour> {
  const edits = changes.map(({ quietEdit }) => quietEdit);
  return trials.behaviourOf({ id: `${id}-probe`, source: applyEdits(trials.original.source, edits) });
}

export async function measureParts(
  trials: Trials,
  solves: number,
  notify: (message: string) => void,
): Promise<Part[]> {
  const versions = distinctVersions(trials.original.source);
  notify(`Trying ${versions.length} changes for failures, guards and dead code.`);
  const behaviours = await Promise.all(
    versions.map(({ id, change }) => quietBehaviourOf(id, [change], trials)),
  );
  // The same routes may take longer, as without a cache.
  const toMeasure = trials.isTimed ? ['differs', 'same'] : ['differs'];
  const running = versions.filter((_, place) => toMeasure.includes(behaviours[place].kind));
  const cases = shareOf(trials.cases.measuring, solves, running.length);
  if (running.length > 0) notify(`Measuring ${running.length} of them on ${cases.length} instances.`);
  const measured = running.length > 0 ? await trials.gapsOf(running, cases, 'validation') : [];
  return versions.map((version, place) => ({
    ...version,
    effect: effectOf(behaviours[place], measured[running.indexOf(version)], running.length),
  }));
}

function effectOf({ kind, cause }: Behaviour, result: Gaps | undefined, comparisons: number): Effect {
  if (result?.cause !== undefined) return { verdict: 'fails', cause: result.cause };
  const isSlower = (gaps: number[]): boolean => mean(gaps) > studentMargin(gaps, SLOWER_ALPHA);
  if (result && (kind === 'differs' || isSlower(result.gaps))) return tested(result.gaps, comparisons);
  return { verdict: kind === 'differs' ? 'undecided' : kind, cause };
}

/** Changes that come to the same operator count once. */
function distinctVersions(source: string): Omit<Part, 'effect'>[] {
  const untouched = normalise(tidy(source));
  const seen = new Set([untouched.key]);
  return changesOf(source).flatMap((change) => {
    const changed = withChanges(source, [change]);
    const { key, lines } = normalise(changed);
    if (seen.has(key)) return [];
    const id = `part-${String(seen.size).padStart(3, '0')}`;
    seen.add(key);
    return [{ id, source: changed, change, linesSaved: untouched.lines - lines }];
  });
}

/** A paired t-test, with Bonferroni's correction, so that all intervals of a dissection hold together. */
function tested(gaps: number[], comparisons: number): Effect {
  const [gap, n] = [mean(gaps), gaps.length];
  const margin = studentMargin(gaps, ALPHA / comparisons);
  const t = Math.abs(gap) / (sampleStandardDeviation(gaps) / Math.sqrt(n));
  const p = gap === 0 ? 1 : Math.min(1, comparisons * studentTails(Math.min(t, 1e6), n - 1));
  const direction = gap < 0 ? 'better' : 'worse';
  return {
    verdict: p < ALPHA ? direction : 'undecided',
    n,
    gap_percent: gap,
    low: gap - margin,
    high: gap + margin,
    p,
  };
}
