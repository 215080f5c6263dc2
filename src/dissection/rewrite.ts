// A model's readable version of the simplified operator.
import { readFileSync } from 'node:fs';
import { createModelAuthor } from '../discovery/model-author/index.js';
import { ownPromptName, promptTexts } from '../discovery/prompt-texts.js';
import { Locator } from '../experiments/config/locate.js';
import { type ModelChoice, resolveModel } from '../experiments/config/model.js';
import { recordedReply, recordReply } from '../experiments/running/model-replies.js';
import { missingCredentials } from '../llm/credentials.js';
import { createProvider } from '../llm/providers.js';
import { recordedProvider } from '../llm/recorded.js';
import type { Problem } from '../problems/instance.js';
import { shortHash } from '../results/hash.js';
import type { RunLog } from '../results/run-log.js';
import { InputError } from '../support/errors.js';
import { packagePath } from '../support/package-path.js';
import type { Draft } from '../tasks/authoring.js';
import type { Task } from '../tasks/task.js';

export type Model = Required<ModelChoice>;

export interface RewriteRequest {
  readonly model: Model;
  readonly task: Task;
  readonly problem: Problem;
  readonly source: string;
  readonly log: RunLog;
  readonly dir: string;
  readonly signal: AbortSignal;
  notify(message: string): void;
}

const SETTINGS = { strategy: 'dissection', length_penalty: 0, repair: false };

/** Refuses, before anything is solved, a model that could not answer. */
export function modelNamed(name: string): Model {
  const tree = { value: name, where: '--model', dir: process.cwd() };
  const model = resolveModel(tree, tree, new Locator(process.cwd()), () => {});
  const { config } = model;
  if (!config || config.provider === 'replay')
    throw new InputError(`--model ${name}: a rewrite needs a language model that can be asked.`);
  const missing = missingCredentials(config);
  if (missing) throw new InputError(`--model ${name}: ${missing}.`);
  return { name: model.name, config };
}

/** Each model is asked once; its reply stays in the journal. */
export function askForRewrite(request: RewriteRequest): Promise<Draft> {
  const { model, task, problem, source, log, dir, signal, notify } = request;
  const { prices } = model.config;
  const provider = recordedProvider(createProvider(model.config, { resultsDir: dir, onNotice: notify }), {
    lookup: (prompt) => recordedReply(log, prompt),
    record: (prompt, reply, seconds) => recordReply(log, prompt, reply, seconds, prices),
  });
  const texts = {
    ...promptTexts({ task, problem, strategy: 'ga' }),
    [ownPromptName(SETTINGS.strategy, 'rewrite')]: readFileSync(
      packagePath('src/dissection/prompts/rewrite.md'),
      'utf8',
    ).trim(),
  };
  const run = `rewrite-${shortHash([model.name, source], 6)}`;
  return createModelAuthor({ task, problem, provider, run, texts, settings: SETTINGS, signal }).write({
    id: 'g00-001',
    seed: 0,
    kind: 'initial',
    prompt: { name: 'rewrite', parents: [{ source, fitness: Number.NaN }] },
  });
}
