import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { normalise } from '../discovery/normalise.js';
import type { Executor } from '../evaluation/executor.js';
import { createLocalExecutor } from '../evaluation/local-pool.js';
import { writeAtomically } from '../results/atomic-write.js';
import {
  type Dissection,
  type PartRow,
  READABLE_FILE,
  SIMPLIFIED_FILE,
  writeDissection,
} from '../results/dissection.js';
import { drawParts } from './figure.js';
import { type Folder, inFolder } from './folder.js';
import { measureParts, type Part } from './parts.js';
import { askForRewrite, type Model, modelNamed } from './rewrite.js';
import { confirm, simplify } from './simplify.js';
import { type Subject, type SubjectOptions, subjectOf } from './subject.js';
import { Trials } from './trials.js';

export interface DissectOptions extends SubjectOptions {
  /** A language model to ask for a readable version of the simplified operator. */
  readonly model?: string;
  readonly workers?: number;
  /** Evaluates operators in place of local processes. The caller closes it. */
  readonly executor?: Executor;
  readonly compact?: boolean;
  /** Stops the dissection resumably. */
  readonly signal?: AbortSignal;
  onNotice?(message: string): void;
}

type Notify = (message: string) => void;

/** Measures each part of an operator, and finds a shorter version that is no worse. The same call again resumes. */
export async function dissect(
  operator: string,
  options: DissectOptions = {},
): Promise<Dissection & { readonly dir: string }> {
  const subject = subjectOf(operator, options);
  const model = options.model === undefined ? undefined : modelNamed(options.model);
  const notify: Notify = (message) => options.onNotice?.(message);
  const executor = options.executor ?? createLocalExecutor({ workers: options.workers });
  const close = async (): Promise<void> => (options.executor ? undefined : executor.close());
  // A solve at the paper's budget would otherwise be waited for.
  options.signal?.addEventListener('abort', close);
  try {
    const dissection = await inFolder(subject, { ...options, executor, notify }, (folder) =>
      takeApart(subject, model, folder, notify),
    );
    await drawParts(dissection, subject.dir);
    return { ...dissection, dir: subject.dir };
  } finally {
    options.signal?.removeEventListener('abort', close);
    await close();
  }
}

async function takeApart(
  subject: Subject,
  model: Model | undefined,
  folder: Folder,
  notify: Notify,
): Promise<Dissection> {
  const { dir, source, profile, marginPercent: margin } = subject;
  const trials = new Trials({ id: 'original', source }, subject.cases, folder.solve);
  await trials.assertOriginalWorks();
  const parts = await measureParts(trials, profile.measuring, notify);
  const simplified = await simplify(parts, trials, { solves: profile.simplifying, margin }, notify);
  const origin = `${subject.name} (${subject.author})`.replace(/\s+/g, ' ');
  const note = `// Simplified from ${origin} by vrpagent dissect. Comments may speak of parts that are gone.\n`;
  const isChanged = simplified.source !== source;
  writeAtomically(join(dir, SIMPLIFIED_FILE), isChanged ? note + simplified.source : source);
  const { budget } = subject.cases.measuring[0].spec;
  const dissection: Dissection = {
    ...{ operator: subject.name, problem: subject.problem, customers: profile.customers, budget, source },
    margin_percent: margin,
    lines: normalise(source).lines,
    parts: parts.map((part) => rowOf(part, simplified.removed.includes(part))),
    simplified: { lines: normalise(simplified.source).lines, ...simplified.confirmation },
    rejected: simplified.rejected,
  };
  // Written before the model is asked, which may fail or take a person's time.
  rmSync(join(dir, READABLE_FILE), { force: true });
  writeDissection(dir, dissection);
  if (!model) return dissection;
  notify(`Asking ${model.name} for a readable version.`);
  const request = {
    ...subject,
    model,
    source: simplified.source,
    log: folder.log,
    signal: folder.halted,
    notify,
  };
  const draft = await askForRewrite(request);
  const verdict =
    draft.status === 'ok'
      ? await judgeRewrite(draft.source, subject, trials)
      : { passed: false, cause: draft.cause };
  const whole = { ...dissection, rewrite: { model: model.name, ...verdict } };
  writeDissection(dir, whole);
  return whole;
}

async function judgeRewrite(
  source: string,
  { dir, marginPercent }: Subject,
  trials: Trials,
): Promise<Omit<NonNullable<Dissection['rewrite']>, 'model'>> {
  const version = { id: 'rewrite', source };
  const { kind, cause } = await trials.behaviourOf(version);
  if (kind === 'fails' || kind === 'guard') return { passed: false, cause };
  const confirmation = await confirm(version, trials, marginPercent);
  if (confirmation.passed)
    writeAtomically(join(dir, READABLE_FILE), `// A model-written rewrite of ${SIMPLIFIED_FILE}.\n${source}`);
  return { ...confirmation, lines: normalise(source).lines };
}

function rowOf({ id, change, linesSaved, effect }: Part, removed: boolean): PartRow {
  const { line, kind, description } = change;
  return { part: id, line, kind, change: description, lines_saved: linesSaved, ...effect, removed };
}
