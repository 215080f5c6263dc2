// What the terminal and the page both say of a candidate. The browser loads this file too.
import { formatCount, formatDollars, formatScore } from '../wording.js';
import type { Call, Change, Dossier } from './dossier.js';

const MEANINGS = new Map([
  ['partial', 'racing or halving stopped it'],
  ['pending', 'its reply is in, but not yet its scores'],
]);

/** Only those that apply. */
export function factsOf(dossier: Dossier): [label: string, value: string][] {
  const { status, author, model, origin, generation, improved, instances_solved: solved } = dossier;
  const reason = dossier.cause ?? MEANINGS.get(status);
  const verdict = improved === undefined ? '' : `; ${improved ? 'fitter' : 'no fitter'} than its parent`;
  const onInstances = (score: number | undefined): string =>
    score === undefined ? '' : `${formatScore(score)} on ${formatCount(solved ?? 0, 'instance')}`;
  const facts: [string, string | undefined][] = [
    ['Status', `${status}${reason ? `: ${reason}` : ''}${dossier.isWinner ? '; the winner of its run' : ''}`],
    ['Origin', `${origin}, in generation ${generation}${verdict}`],
    ['Author', model && model !== author ? `${author} (${model})` : author],
    ['Idea', dossier.idea],
    ['Training fitness', formatScore(dossier.fitness)],
    ['Training objective', onInstances(dossier.objective)],
    ['Partial objective', onInstances(dossier.partial_objective)],
    ['Validation objective', formatScore(dossier.validation)],
    ['Lines', dossier.lines?.toString()],
  ];
  return facts.filter((fact): fact is [string, string] => Boolean(fact[1]));
}

/** The candidates of its run that it is related to, where there are any. */
export function relativesOf(dossier: Dossier): [label: string, candidates: readonly string[]][] {
  const { parents, repair_of, duplicate_of, children } = dossier;
  const relatives: [string, readonly string[]][] = [
    ['Parents', parents],
    ['Repair of', repair_of ? [repair_of] : []],
    ['Duplicate of', duplicate_of ? [duplicate_of] : []],
    ['Children', children],
  ];
  return relatives.filter(([, candidates]) => candidates.length > 0);
}

export function describeCall({ finish, detail, servedModel, tokens, dollars, seconds }: Call): string {
  const parts = [
    detail ? `${finish} (${detail})` : finish,
    servedModel && `served by ${servedModel}`,
    tokens > 0 && formatCount(tokens, 'token'),
    dollars !== undefined && formatDollars(dollars),
    `${seconds.toFixed(1)} s`,
  ];
  return parts.filter(Boolean).join(', ');
}

export const NO_CALL = 'No model was asked for this candidate, so it has no prompt and no reply.';

export function whyNoSource({ status }: Dossier): string {
  return status === 'pending' ? 'Its source is recorded with its scores.' : 'Its author gave no code.';
}

export function whyNoHunks({ hunks }: Change): string {
  return hunks ? 'The two sources are the same.' : 'One of the two has no source.';
}
