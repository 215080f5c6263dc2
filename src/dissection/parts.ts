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
import type { Behaviour, Trials, Version } from './trials.js';

type Effect = Pick<PartRow, 'verdict' | 'n' | 'gap_percent' | 'low' | 'high' | 'p' | 'cause'>;

export interface Part extends Version {
  readonly change: Change;
  readonly linesSaved: number;
  readonly effect: Effect;
}

export function withChanges(source: string, changes: readonly Change[]): string {
  return tidy(
    applyEdits(
      source,
      changes.map(({ edit }) => edit),
    ),
  );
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
  const acting = versions.filter((_, place) => behaviours[place].kind === 'differs');
  const cases = shareOf(trials.cases.measuring, solves, acting.length);
  if (acting.length > 0) notify(`Measuring ${acting.length} of them on ${cases.length} instances.`);
  const measured = acting.length > 0 ? await trials.gapsOf(acting, cases, 'validation') : [];
  return versions.map((version, place): Part => {
    const { kind, cause } = behaviours[place];
    if (kind !== 'differs') return { ...version, effect: { verdict: kind, cause } };
    const result = measured[acting.indexOf(version)];
    const effect: Effect =
      result.cause === undefined
        ? effectOf(result.gaps, acting.length)
        : { verdict: 'fails', cause: result.cause };
    return { ...version, effect };
  });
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
function effectOf(gaps: number[], comparisons: number): Effect {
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
