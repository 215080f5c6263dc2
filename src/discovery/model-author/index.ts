import { setMaxListeners } from 'node:events';
import type { Message, Provider, Reply } from '../../llm/provider.js';
import type { Author, Draft, OwnPrompt, WritingRequest } from '../../tasks/authoring.js';
import type { Task } from '../../tasks/task.js';
import type { DiscoverySettings } from '../settings.js';
import { Prompter, type PromptSettings } from './prompter.js';
import { draftOf, ideaOf, wordsOf } from './reply.js';

export interface ModelAuthorOptions extends PromptSettings {
  readonly task: Task;
  readonly settings: Pick<DiscoverySettings, 'strategy' | 'length_penalty' | 'hints' | 'repair'>;
  readonly provider: Provider;
  /** The run's name, which keeps its calls apart from those of other runs. Safe as a file name. */
  readonly run: string;
  /** What the reply for a candidate was read as before, perhaps by another version. Later prompts rest on that. */
  recordedReading?(candidate: string): Draft | undefined;
  /** Ends the calls that are waiting or under way. */
  readonly signal?: AbortSignal;
}

/** The author that asks a language model. */
export function createModelAuthor(options: ModelAuthorOptions): Author {
  const { provider, run, task, signal } = options;
  const prompter = new Prompter(options);
  // Every pending call listens to it, and Node would warn of a leak from the eleventh on.
  if (signal) setMaxListeners(0, signal);

  function ask(
    { id: request, prompt }: { id: string; prompt?: OwnPrompt },
    purpose: string,
    messages: Message[],
    id = `${run}--${request}`,
  ): Promise<Reply> {
    const temperature = prompt?.temperature === undefined ? {} : { temperature: prompt.temperature };
    return provider.complete({ id, run, request, purpose, messages, ...temperature }, signal);
  }

  function read(reply: Reply, request: WritingRequest, candidate: string): Draft {
    const recorded = options.recordedReading?.(candidate);
    const draft = recorded && fits(recorded, reply) ? recorded : draftOf(reply, task);
    return draft.status === 'ok' && request.prompt ? { ...draft, idea: ideaOf(reply) } : draft;
  }

  const author: Author = {
    write: async (request) =>
      read(await ask(request, purposeOf(request), prompter.writing(request)), request, request.id),
    reflect: async (request) => wordsOf(await ask(request, 'reflection', prompter.reflection(request))),
    answer: async (request) => wordsOf(await ask(request, request.prompt.name, prompter.question(request))),
  };
  if (!options.settings.repair) return author;
  return {
    ...author,
    async repair(request, failure) {
      const id = `${run}--${request.id}--repair`;
      const reply = await ask(request, 'repair', prompter.repair(request, failure), id);
      return read(reply, request, `${request.id}-repair`);
    },
  };
}

/** A call that was blocked or cut off by a server's fault may have been made again since. */
function fits({ status }: Draft, { finish }: Reply): boolean {
  return (status !== 'blocked' && status !== 'cut-off') || status === finish;
}

function purposeOf(request: WritingRequest): string {
  return request.prompt?.name ?? (request.kind === 'mutation' ? request.mutation : request.kind);
}
