// What a dissection found, in sentences that can be quoted alone.
import { median } from 'simple-statistics';
import type { Confirmation, Dissection, PartRow } from '../../results/dissection.js';
import { counted, statedP } from '../statistics/wording.js';
import { budgetText } from '../study/design.js';

export function isMeasured({ gap_percent }: PartRow): boolean {
  return gap_percent !== undefined;
}

export function settingOf({ operator, problem, customers, budget }: Dissection): string {
  const { seconds, iterations }: { seconds?: number; iterations?: number } = budget ?? {};
  const instances = `generated ${problem.toUpperCase()} instances of ${customers} customers`;
  return `The operator ${operator} on ${instances}${budgetText(seconds, iterations)}.`;
}

export const METHOD =
  'A gap is that of the changed operator to the original, in percent; below zero is better. The 95 % intervals and ' +
  "p-values are from paired t tests over instances, with Bonferroni's correction for all measured changes.";

/** One for each change that is told apart from the original, the worst first. */
export function partSentences({ parts }: Dissection): string[] {
  return decided(parts).map(({ line, change, verdict, gap_percent, low, high, p, n }) => {
    const evidence = `95 % interval ${percent(low)} to ${percent(high)}, ${statedP(Number(p))}, both corrected`;
    const effect = `${percent(Math.abs(Number(gap_percent)))} ${verdict}`;
    return `The change "${change}" in line ${line} makes it ${effect} (${evidence}; ${counted(Number(n), 'instance')}).`;
  });
}

export function decided(parts: readonly PartRow[]): PartRow[] {
  return parts
    .filter(({ verdict }) => verdict === 'better' || verdict === 'worse')
    .sort((a, b) => Number(b.gap_percent) - Number(a.gap_percent));
}

/** What became of the changes, of the simplification and of any rewrite. */
export function outcomeSentences(dissection: Dissection): string[] {
  const { parts, lines, simplified, rejected, rewrite, margin_percent: margin } = dissection;
  const count = (verdict: PartRow['verdict']): number =>
    parts.filter((part) => part.verdict === verdict).length;
  const unclear = parts.filter(({ verdict }) => verdict === 'undecided');
  const reaches = unclear.map(({ low, high }) => (Number(high) - Number(low)) / 2);
  const shorter = `The simplified operator has ${simplified.lines} lines where the original has ${lines}`;
  return [
    `Of ${counted(parts.length, 'change')}, ${count('worse')} made it worse and ${count('better')} better, ` +
      `${count('fails')} broke it, ${count('guard')} touched a guard for other instances, and ${count('same')} altered no route.`,
    unclear.length > 0 &&
      `The other ${unclear.length} are undecided, which does not show that they do nothing: their median interval reaches ${percent(median(reaches))} to either side.`,
    ...rejected.map(
      (each) =>
        `A version of ${each.lines} lines was not shown to be within the margin of ${margin} % (${evidenceOf(each)}).`,
    ),
    simplified.passed &&
      `${shorter}, and is no worse by a margin of ${margin} % (${evidenceOf(simplified)}).`,
    !simplified.passed &&
      (simplified.lines < lines
        ? `${shorter}, and lacks only code that never acted.`
        : `The operator keeps its ${lines} lines.`),
    rewrite &&
      `The rewrite by ${rewrite.model} ${rewrite.passed ? 'passed' : 'did not pass'} the same test (${evidenceOf(rewrite)}).`,
  ].filter((sentence) => typeof sentence === 'string');
}

function evidenceOf({ n, gap_percent, bound_percent, cause }: Partial<Confirmation>): string {
  if (n === undefined) return String(cause);
  return `gap ${percent(gap_percent)}, and at most ${percent(bound_percent)} with 95 % confidence, on ${counted(n, 'fresh instance')}`;
}

function percent(value: number | undefined): string {
  return `${Number(value).toFixed(2).replace('-', '−')} %`;
}
