import type { Message } from '../../llm/provider.js';
import type { Problem } from '../../problems/instance.js';
import { deriveSeed } from '../../support/derive-seed.js';
import { InputError } from '../../support/errors.js';
import type {
  OwnPrompt,
  Parent,
  QuestionRequest,
  ReflectionRequest,
  WritingRequest,
} from '../../tasks/authoring.js';
import { ownPromptName, type PromptTexts } from '../prompt-texts.js';
import type { DiscoverySettings } from '../settings.js';
import { fill, placeholdersIn } from '../template.js';
import { drawHints } from './hints.js';

export interface PromptSettings {
  readonly problem: Problem;
  readonly settings: Pick<DiscoverySettings, 'strategy' | 'length_penalty' | 'hints'>;
  readonly texts: PromptTexts;
}

/** An elite meets the same mutation many times; the seed says which of the model's ideas it gets. */
const CHOICES = ['first', 'first', 'second', 'third'];
const LONGEST_CAUSE = 2000;

/** Turns requests into messages. The system message is the same in every call, so endpoints can cache it. */
export class Prompter {
  private readonly texts: PromptTexts;
  private readonly system: Message;

  constructor(private readonly run: PromptSettings) {
    const { texts, problem, settings } = run;
    this.texts = texts;
    const text = fill(texts.system, {
      ...texts,
      problem: texts[`problem-${problem}`],
      api: fenced(texts.api),
      example: fenced(texts.example),
      length_penalty: String(settings.length_penalty),
    });
    this.system = { role: 'system', text };
  }

  writing(request: WritingRequest): Message[] {
    return this.messages(this.assignment(request), request.prompt);
  }

  question({ prompt, seed }: QuestionRequest): Message[] {
    return this.messages(this.own(prompt, seed), prompt);
  }

  /** For estimates, which do not know the strategy's values: their placeholders stay. */
  sketch(prompt: OwnPrompt): Message[] {
    return this.messages(fill(this.ownTemplate(prompt), this.ownValues(prompt, 0)));
  }

  reflection(request: ReflectionRequest): Message[] {
    if (request.kind === 'short-term') {
      return this.messages(fill(this.texts['reflection-short-term'], pair(request)));
    }
    const recent = request.recent.filter((note) => note.trim()).map((note) => `- ${note.trim()}`);
    const values = { earlier: request.earlier.trim() || 'None yet.', recent: recent.join('\n') || 'None.' };
    return this.messages(fill(this.texts['reflection-long-term'], values));
  }

  /** Always with the system message: a fault is seldom mended without the API. */
  repair(request: WritingRequest, { source, cause }: { source?: string; cause: string }): Message[] {
    return this.messages(
      fill(this.texts.repair, {
        task: this.assignment(request),
        source: source ? fenced(source) : 'It held no usable module.',
        cause: fenced(cause.slice(0, LONGEST_CAUSE), 'text'),
      }),
    );
  }

  private messages(text: string, prompt?: OwnPrompt): Message[] {
    return [...(prompt?.withoutSystem ? [] : [this.system]), { role: 'user', text }];
  }

  private assignment(request: WritingRequest): string {
    if (request.prompt) return this.own(request.prompt, request.seed);
    const { texts } = this;
    const reflection = request.kind === 'initial' ? undefined : request.reflection?.trim();
    const common = {
      ...this.common(request.seed),
      advice: reflection ? fill(texts.advice, { reflection }) : '',
    };
    if (request.kind === 'initial') return fill(texts.initial, common);
    if (request.kind === 'mutation') {
      return fill(texts[`mutation-${request.mutation}`], { ...common, ...single(request.parent) });
    }
    const values = { ...common, ...pair(request) };
    if (request.bias === undefined) return fill(texts['crossover-standard'], values);
    const shares = { bias: share(request.bias), rest: share(1 - request.bias) };
    return fill(texts['crossover-biased'], { ...values, ...shares });
  }

  private own(prompt: OwnPrompt, seed: number): string {
    const [template, values] = [this.ownTemplate(prompt), this.ownValues(prompt, seed)];
    const lacking = placeholdersIn(template).find((key) => !Object.hasOwn(values, key));
    if (!lacking) return fill(template, values);
    throw new InputError(
      `The strategy "${this.run.settings.strategy}" gave no value for {{${lacking}}} in its prompt "${prompt.name}".`,
    );
  }

  private ownTemplate({ name }: OwnPrompt): string {
    const { strategy } = this.run.settings;
    const template = this.texts[ownPromptName(strategy, name)];
    if (template !== undefined) return template;
    throw new InputError(`The strategy "${strategy}" has no prompt named "${name}".`);
  }

  private ownValues({ parents = [], values }: OwnPrompt, seed: number): Record<string, string> {
    const shown = parents.map(single);
    const listed = (template: string): string =>
      shown
        .map((each, index) => fill(template, { ...each, source: each.parent, number: String(index + 1) }))
        .join('\n\n');
    return {
      ...this.common(seed),
      idea_answer: this.texts['idea-answer'],
      parents: listed(this.texts.parent),
      scored_parents: listed(this.texts['scored-parent']),
      ...shown[0],
      ...values,
    };
  }

  private common(seed: number): Record<string, string> {
    return {
      answer: this.texts.answer,
      hints: this.run.settings.hints === false ? '' : drawHints(this.texts.hints, this.run.problem, seed),
      choice: CHOICES[deriveSeed(seed, 'choice') % CHOICES.length],
    };
  }
}

function single({ source, fitness, idea }: Parent): Record<string, string> {
  return { parent: fenced(source), fitness: figure(fitness), idea: idea ?? 'not stated' };
}

function pair({ better, worse }: { better: Parent; worse: Parent }): Record<string, string> {
  return {
    better: fenced(better.source),
    worse: fenced(worse.source),
    better_fitness: figure(better.fitness),
    worse_fitness: figure(worse.fitness),
  };
}

/** The fence is longer than any run of backticks in the text. */
function fenced(text: string, label = 'ts'): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}${label}\n${text.replaceAll('\r\n', '\n').trim()}\n${fence}`;
}

function figure(value: number): string {
  return Number.isFinite(value) ? String(Number(value.toPrecision(6))) : 'unknown';
}

function share(fraction: number): string {
  return `${figure(100 * fraction)}%`;
}
