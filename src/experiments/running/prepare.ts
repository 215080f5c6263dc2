import type { Overrides } from '../config/layers.js';
import { type Experiment, loadExperiment } from '../config/load.js';
import { spendingNotices } from '../planning/estimate-spending.js';
import { planRuns } from '../planning/plan.js';
import { allRuns, type Plan } from '../planning/planned-run.js';
import { asItBegan } from '../resuming/former-settings.js';
import { defaultFolder } from '../resuming/resume.js';

export interface PrepareOptions extends Overrides {
  /** The results folder; by default `results/<experiment>`. */
  readonly out?: string;
  onNotice?(message: string): void;
}

export interface Prepared {
  readonly experiment: Experiment;
  readonly dir: string;
  readonly plan: Plan;
}

/** Reads all that an experiment names, and says what the user should know before it runs. Nothing is written. */
export function prepare(file: string, options: PrepareOptions): Prepared {
  const loaded = loadExperiment(file, options);
  const dir = options.out ?? defaultFolder(loaded);
  const experiment = asItBegan(loaded, dir, file, options);
  const notes: string[] = [];
  const plan = planRuns(experiment, dir, (note) => notes.push(note));
  const { name, profile, notices, maxDollars } = experiment;
  const all = new Set([
    `Experiment ${name}${profile ? `, profile ${profile}` : ''}: ${allRuns(plan).length} runs in ${dir}`,
    ...notices,
    ...notes,
    ...spendingNotices(plan, dir, maxDollars),
    ...plan.warnings.map((warning) => `Warning: ${warning}`),
  ]);
  for (const notice of all) options.onNotice?.(notice);
  return { experiment, dir, plan };
}
