import { deriveSeed } from '../support/derive-seed.js';
import { Dice } from '../support/dice.js';
import { InputError, WorkError } from '../support/errors.js';
import type { Draft, OwnPrompt, Parent, WritingRequest } from '../tasks/authoring.js';
import { hasImproved, isAction, lineageOf, outcomeOf, promptFor, requestFor } from './attempt.js';
import type { Candidate } from './candidate.js';
import { Evaluator } from './evaluator.js';
import { asElite, Generations } from './generations.js';
import { fittest, valid } from './population.js';
import type { DiscoveryOptions, DiscoveryResult } from './records.js';
import {
  type Action,
  type Attempt,
  type Contest,
  type Proposal,
  type Reflection,
  times,
  type Workbench,
} from './strategy.js';

/** An attempt under way. */
interface Pending<P> extends Pick<Attempt<P>, 'id' | 'proposal' | 'repairOf'> {
  /** Absent for a seed, which no author writes. */
  readonly request?: WritingRequest;
  readonly draft: Promise<Draft>;
}

/** The asking and evaluating of one discovery, so that a strategy holds nothing but its algorithm. */
export class DiscoveryWorkbench implements Workbench {
  readonly dice: Dice;
  private readonly evaluator: Evaluator;
  private readonly generations: Generations;
  private unusedSeeds: readonly string[];

  constructor(private readonly options: DiscoveryOptions) {
    this.dice = new Dice(deriveSeed(options.seed, 'strategy'));
    this.evaluator = new Evaluator(options);
    this.generations = new Generations(options);
    this.unusedSeeds = options.seeds ?? [];
  }

  get spent(): number {
    return this.generations.spent;
  }

  get remaining(): number {
    return this.generations.remaining;
  }

  async initialPopulation(start: Parameters<Workbench['initialPopulation']>[0] = {}): Promise<Candidate[]> {
    const { initial_population, elites } = this.options.settings;
    const { size = initial_population, proposal = { kind: 'initial' }, places = elites } = start;
    const seeds = this.unusedSeeds.slice(0, this.remaining).map((source) => {
      return {
        id: this.generations.nextId(),
        proposal,
        draft: Promise.resolve<Draft>({ status: 'ok', source }),
      };
    });
    this.unusedSeeds = [];
    const written = times(Math.min(size, this.remaining) - seeds.length, () => this.write(proposal));
    const [attempts] = await this.settleAndRepair([
      { proposals: [...seeds, ...written], rivals: [], places },
    ]);
    return validIn(attempts);
  }

  async breed(contests: readonly Contest<Proposal | Action>[]): Promise<Candidate[][]> {
    return (await this.attempt(contests)).map(validIn);
  }

  async attempt<P extends Proposal | Action>(contests: readonly Contest<P>[]): Promise<Attempt<P>[][]> {
    return this.settleAndRepair(this.withinBudget(contests, (proposal) => this.write(proposal)));
  }

  reflect(reflection: Reflection): Promise<string> {
    const review =
      reflection.kind === 'long-term'
        ? reflection
        : { ...reflection, better: this.show(reflection.better), worse: this.show(reflection.worse) };
    return this.options.author.reflect({ ...this.seeded(this.generations.nextId('reflection')), ...review });
  }

  ask(question: OwnPrompt<Candidate>): Promise<string> {
    return this.answer(this.generations.nextId('question'), promptFor(question, this.show));
  }

  fitnessOf(candidate: Candidate): number {
    if (candidate.complete || candidate.failure) return candidate.fitness;
    return this.evaluator.estimatedFitness(candidate, this.generations.elites);
  }

  parentsIn(population: readonly Candidate[]): Candidate[] {
    const parents = valid(population);
    if (parents.length < 2) {
      throw this.generations.stop(
        `Crossover needs two valid parents, but generation ${this.generations.current - 1} left ${parents.length}.`,
      );
    }
    return parents.sort((a, b) => this.fitnessOf(a) - this.fitnessOf(b));
  }

  async advance(population: readonly Candidate[]): Promise<boolean> {
    if (this.unusedSeeds.length === 0) return this.generations.end(population);
    throw new InputError(
      `The strategy "${this.options.settings.strategy}" cannot start from seeds: it does not call initialPopulation().`,
    );
  }

  result(): DiscoveryResult {
    const elites = this.generations.elites.map(asElite);
    if (elites.length > 0) return { winner: elites[0], elites };
    throw new WorkError(`The strategy "${this.options.settings.strategy}" ended without calling advance().`);
  }

  /** Starts the entries of each contest, in order, as long as the budget lasts. */
  private withinBudget<Entry, P>(
    contests: readonly Contest<Entry>[],
    start: (entry: Entry) => Pending<P>,
  ): Contest<Pending<P>>[] {
    let left = this.remaining;
    return contests.map((contest) => {
      const affordable = contest.proposals.slice(0, left);
      left -= affordable.length;
      return { ...contest, proposals: affordable.map(start) };
    });
  }

  private write<P extends Proposal | Action>(proposal: P): Pending<P> {
    const request = { ...this.seeded(this.generations.nextId()), ...requestFor(proposal, this.show) };
    return { id: request.id, proposal, request, draft: handled(this.options.author.write(request)) };
  }

  private async settleAndRepair<P extends Proposal | Action>(
    contests: readonly Contest<Pending<P>>[],
  ): Promise<Attempt<P>[][]> {
    const attempts = await this.settle(contests);
    const { repair } = this.options.author;
    if (!this.options.settings.repair || !repair) return attempts;
    const rematches = contests.map(({ proposals, rivals, places }, index) => ({
      proposals: attempts[index].flatMap(({ source, cause, proposal }, place) => {
        const { request } = proposals[place];
        return request && cause !== undefined ? [{ request, proposal, failure: { source, cause } }] : [];
      }),
      rivals: fittest([...rivals, ...validIn(attempts[index])], places),
      places,
    }));
    const repairs = await this.settle(
      this.withinBudget(rematches, ({ request, proposal, failure }) => {
        const draft = handled(repair(request, failure));
        return { id: `${request.id}-repair`, repairOf: request.id, proposal, request, draft };
      }),
    );
    return attempts.map((first, index) => [...first, ...repairs[index]]);
  }

  /** Evaluates each draft as it arrives, and records them all once every contest is decided. */
  private async settle<P extends Proposal | Action>(
    contests: readonly Contest<Pending<P>>[],
  ): Promise<Attempt<P>[][]> {
    const fields = contests.map(({ proposals, rivals, places }) => {
      const admitted = proposals.map(({ id, draft }) => this.evaluator.admit(id, draft));
      const entrants = proposals.map(async ({ id }, place) => {
        const candidate = await admitted[place];
        return candidate?.id === id ? candidate : undefined;
      });
      return { admitted, pending: proposals, proposals: entrants, rivals, places };
    });
    const { current, elites } = this.generations;
    const [written] = await Promise.all([
      Promise.all(
        fields.map(({ pending, admitted }) =>
          Promise.all(pending.map(({ draft }, place) => Promise.all([draft, admitted[place]]))),
        ),
      ),
      this.evaluator.evaluate(fields, current, elites),
      ...fields.flatMap(({ pending, proposals }) =>
        pending.map(async (each, place) => this.giveIdea(await proposals[place], each)),
      ),
    ]);
    return fields.map(({ pending }, index) =>
      pending.map((each, place) => this.record(each, ...written[index][place])),
    );
  }

  private async giveIdea(
    candidate: Candidate | undefined,
    pending: Pending<Proposal | Action>,
  ): Promise<void> {
    const { proposal } = pending;
    const draft = await pending.draft;
    if (!candidate || draft.status !== 'ok' || !isAction(proposal)) return;
    candidate.idea = proposal.idea ?? draft.idea;
    if (!proposal.describe) return;
    // It has no fitness yet, and what it is asked must not depend on whether its solves have come back.
    const parents = [{ source: candidate.source, fitness: Number.NaN, idea: candidate.idea }];
    const description = await this.answer(`${candidate.id}-idea`, { ...proposal.describe, parents });
    candidate.idea = description || candidate.idea;
  }

  private record<P extends Proposal | Action>(
    { id, proposal, request, repairOf }: Pending<P>,
    draft: Draft,
    candidate?: Candidate,
  ): Attempt<P> {
    const lineage = request
      ? { ...lineageOf(proposal), repairOf, improved: hasImproved(proposal, candidate) }
      : { origin: 'seed' };
    const record = {
      id,
      generation: this.generations.current,
      ...lineage,
      ...outcomeOf(id, draft, candidate),
    };
    this.generations.record(record);
    return { ...record, proposal, candidate };
  }

  private async answer(id: string, prompt: OwnPrompt): Promise<string> {
    return this.options.author.answer?.({ ...this.seeded(id), prompt }) ?? '';
  }

  private readonly show = (candidate: Candidate): Parent => {
    const { source, idea } = candidate;
    return { source, fitness: this.fitnessOf(candidate), ...(idea && { idea }) };
  };

  private seeded(id: string): { id: string; seed: number } {
    return { id, seed: deriveSeed(this.options.seed, 'author', id) };
  }
}

/** A later proposal may be refused before anyone awaits this one, whose rejection would then end the process. */
function handled<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => {});
  return promise;
}

function validIn(attempts: readonly Attempt<unknown>[]): Candidate[] {
  return valid(attempts.flatMap(({ candidate }) => candidate ?? []));
}
