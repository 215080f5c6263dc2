// What the notebook of a dissection uses.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Dissection, READABLE_FILE, readDissection, SIMPLIFIED_FILE } from '../../results/dissection.js';
import { displayText } from '../study/display.js';
import type { Study } from '../study/study.js';
import { outcomeSentences, settingOf } from './wording.js';

export { partsChart } from './chart.js';
export { partsTable } from './tables.js';
export type { Dissection };

/** Undefined, with a sentence on why, unless the study is a dissection that has ended. */
export function dissectionOf({ dir, say }: Study): Dissection | undefined {
  const dissection = dir === undefined ? undefined : readDissection(dir);
  if (!dissection) say('These results hold no finished dissection; `vrpagent dissect` makes or resumes one.');
  return dissection;
}

export function dissectionSentences(dissection: Dissection): string[] {
  return [settingOf(dissection), ...outcomeSentences(dissection)];
}

/** Shows the simplified operator, and a model's rewrite if one has passed. */
export function showSimplified({ dir }: Study): void {
  for (const file of dir === undefined ? [] : [SIMPLIFIED_FILE, READABLE_FILE].map((name) => join(dir, name)))
    if (existsSync(file)) displayText(readFileSync(file, 'utf8'), 'pre');
}
