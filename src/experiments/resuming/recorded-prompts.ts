// An upgrade may change a shipped prompt, but a variant goes on with the texts that it began with.
import type { PromptTexts } from '../../discovery/prompt-texts.js';
import { PROMPTS_INPUT } from '../../results/records.js';
import type { RunLog } from '../../results/run-log.js';
import type { Plan } from '../planning/planned-run.js';

/** Release 4a654a0 stored no prompts. With these values, the shipped ones are those that it sent. */
const AS_RELEASED: PromptTexts = { population: '' };

export function recordPrompts(log: RunLog, texts: PromptTexts): void {
  log.put('input', { name: PROMPTS_INPUT, hash: log.putText(JSON.stringify(texts)) });
}

export function withRecordedPrompts(plan: Plan, logOf: (run: string) => RunLog): Plan {
  const recorded = new Map<string, PromptTexts>();
  const logs = plan.discoveries
    .filter(({ texts }) => texts)
    .map(({ id, variant }) => ({ variant, log: logOf(id) }));
  // Once any variant has replies, those that have not begun keep their prompts too, or they could not be compared.
  const hasReplies = logs.some(({ log }) => log.shelves('reply').length > 0);
  for (const { variant, log } of hasReplies ? logs : []) {
    const status = log.get('run')?.row.status;
    if (recorded.has(variant.id) || !status) continue;
    const hash = log.get('input', PROMPTS_INPUT)?.hash;
    if (hash) recorded.set(variant.id, JSON.parse(log.text(hash)));
    else if (status !== 'skipped') recorded.set(variant.id, AS_RELEASED);
  }
  const warnings = new Set(plan.warnings);
  const discoveries = plan.discoveries.map((run) => {
    const earlier = recorded.get(run.variant.id);
    if (!earlier) return run;
    const changed = Object.keys(earlier).filter((name) => earlier[name] !== (run.texts?.[name] ?? ''));
    if (changed.length > 0) {
      warnings.add(
        `The shipped prompts have changed since "${run.variant.label}" began (${changed.join(', ')}). It goes on with its own, and new variants get the new ones.`,
      );
    }
    return { ...run, texts: { ...run.texts, ...earlier } };
  });
  return { ...plan, discoveries, warnings: [...warnings] };
}
