// From a proposal to the author's request, and from the author's draft to the record.
import { mean } from 'simple-statistics';
import { InputError } from '../support/errors.js';
import type { Draft, OwnPrompt, Parent, Variation } from '../tasks/authoring.js';
import type { Candidate } from './candidate.js';
import type { CandidateRecord } from './records.js';
import type { Action, Proposal } from './strategy.js';

type Show = (candidate: Candidate) => Parent;

export function isAction(proposal: Proposal | Action): proposal is Action {
  return 'like' in proposal;
}

/** What the author is asked, with each parent as `show` gives it. */
export function requestFor(
  proposal: Proposal | Action,
  show: Show,
): Variation<Parent> & { prompt?: OwnPrompt } {
  if (isAction(proposal)) return { ...likenessOf(proposal, show), prompt: promptFor(proposal, show) };
  if (proposal.kind === 'initial') return proposal;
  if (proposal.kind === 'mutation') return { ...proposal, parent: show(proposal.parent) };
  return { ...proposal, better: show(proposal.better), worse: show(proposal.worse) };
}

export function promptFor(prompt: OwnPrompt<Candidate>, show: Show): OwnPrompt {
  const { name, parents, values, temperature, withoutSystem } = prompt;
  return { name, parents: parents?.map(show), values, temperature, withoutSystem };
}

function likenessOf(action: Action, show: Show): Variation<Parent> {
  if (action.like === 'initial') return { kind: 'initial' };
  const parents = parentsOf(action).map(show);
  if (parents.length === 0) {
    throw new InputError(`The action "${action.name}" is like ${action.like}, so it needs a parent.`);
  }
  if (action.like !== 'crossover') return { kind: 'mutation', parent: parents[0], mutation: action.like };
  const [better, worse = better] = parents.sort((a, b) => a.fitness - b.fitness);
  return { kind: 'crossover', better, worse };
}

/** The one that the lineage follows comes first. */
function parentsOf(proposal: Proposal | Action): readonly Candidate[] {
  if (isAction(proposal)) {
    const { base, parents = [] } = proposal;
    return base ? [base, ...parents.filter((parent) => parent !== base)] : parents;
  }
  if (proposal.kind === 'initial') return [];
  return proposal.kind === 'mutation' ? [proposal.parent] : [proposal.better, proposal.worse];
}

export function lineageOf(
  proposal: Proposal | Action,
): Pick<CandidateRecord, 'origin' | 'parent' | 'secondParent' | 'parents'> {
  const ids = parentsOf(proposal).map(({ id }) => id);
  const origin = isAction(proposal) ? proposal.name : likeOf(proposal);
  return { origin, parent: ids[0], secondParent: ids[1], parents: ids.length > 2 ? ids : undefined };
}

function likeOf(proposal: Proposal | Action): Action['like'] {
  if (isAction(proposal)) return proposal.like;
  return proposal.kind === 'mutation' ? proposal.mutation : proposal.kind;
}

/** For a mutation, or an action like one: whether it is fitter than its parent. */
export function hasImproved(proposal: Proposal | Action, candidate?: Candidate): boolean | undefined {
  if (['initial', 'crossover'].includes(likeOf(proposal))) return undefined;
  return !!candidate && candidate.fitness < parentsOf(proposal)[0].fitness;
}

export function outcomeOf(
  id: string,
  draft: Draft,
  candidate?: Candidate,
): Omit<CandidateRecord, 'id' | 'generation' | 'origin'> {
  if (!candidate) return { ...draft, instancesSolved: 0 };
  return {
    ...draft,
    ...scoresOf(candidate),
    idea: candidate.idea,
    duplicateOf: candidate.id === id ? undefined : candidate.id,
    lines: candidate.failure?.status === 'compile-error' ? undefined : candidate.lines,
    instancesSolved: candidate.objectives.length,
  };
}

type Scores = Pick<CandidateRecord, 'status' | 'cause' | 'objective' | 'fitness' | 'partialObjective'>;

function scoresOf(candidate: Candidate): Scores {
  if (candidate.failure) return candidate.failure;
  const { complete, objectives } = candidate;
  if (!complete)
    return { status: 'partial', partialObjective: objectives.length > 0 ? mean(objectives) : undefined };
  return { status: 'ok', objective: candidate.objective, fitness: candidate.fitness };
}
