import { generationOf, rescoringSeed } from '../discovery/ids.js';
import type { CaseSet, CaseSpec, Records, ReplyRecord, RunRecord, SolveRecord } from './records.js';
import type { SolveRow } from './rows.js';
import type { RunLog } from './run-log.js';

export type Phase = SolveRow['phase'];

/** In the order of solves.csv. */
export const SET_OF: Readonly<Record<Phase, CaseSet>> = {
  screening: 'training',
  training: 'training',
  rescoring: 'training',
  tracking: 'validation',
  validation: 'validation',
  baseline: 'baseline',
  test: 'test',
};
export const PHASES = Object.keys(SET_OF) as Phase[];

/**
 * The part of a run's records that is asked for now, in the order of the plan. A journal also holds what was
 * asked for earlier, and has the order of the work.
 */
export class Reported {
  readonly record: RunRecord;
  readonly generations: readonly Records['generation'][];
  private readonly places = new Map<CaseSet, Map<string, number>>();
  private rescorings?: Map<number, number>;

  constructor(readonly log: RunLog) {
    this.record = log.need('run');
    this.generations = this.inGenerations(log.all('generation'));
  }

  candidates(): Records['candidate'][] {
    return this.inGenerations(this.log.all('candidate'));
  }

  replies(): ReplyRecord[] {
    return this.inGenerations(this.log.all('reply').sort((a, b) => compare(a.id, b.id)));
  }

  cases(phase: Phase): CaseSpec[] {
    return [...this.placesIn(phase).keys()].flatMap((id) => this.log.get('task', id) ?? []);
  }

  /** The shelves of a phase's solves, each with one candidate's. */
  shelves(phase: Phase): string[] {
    return this.log
      .shelves('solve')
      .filter((name) => name.startsWith(`${phase} `) && this.isCurrent(name))
      .sort(compare);
  }

  solvesOn(shelf: string): SolveRecord[] {
    if (!this.isCurrent(shelf)) return [];
    const placeOf = ({ phase, task }: SolveRecord): number => this.placesIn(phase).get(task) ?? -1;
    return this.log
      .allOn('solve', shelf)
      .filter((solve) => (!this.record.cases || placeOf(solve) >= 0) && this.has(this.generationOf(solve)))
      .sort((a, b) => placeOf(a) - placeOf(b) || a.seed - b.seed);
  }

  /** The solves behind the run's rows of solves.csv, a shelf at a time. */
  *solves(): Generator<SolveRecord[]> {
    for (const phase of PHASES) for (const shelf of this.shelves(phase)) yield this.solvesOn(shelf);
  }

  /** The generation whose search a solve was part of. */
  generationOf({ phase, candidate, seed, generation }: SolveRecord): number | undefined {
    if (phase === 'training' || phase === 'screening')
      return this.record.row.kind === 'discovery' ? generationOf(candidate ?? '') : undefined;
    if (phase !== 'rescoring') return undefined;
    if (generation !== undefined) return generation;
    // With `rescore`, only its seed tells when an elite was scored again.
    this.rescorings ??= this.rescoringSeeds();
    return this.rescorings.get(seed);
  }

  private rescoringSeeds(): Map<number, number> {
    const seeds = new Map<number, number>();
    const begun = this.log.all('generation').length;
    for (let generation = 1; generation <= begun; generation++) {
      for (const instance of this.placesIn('training').values())
        seeds.set(rescoringSeed(this.record.row.seed, generation, instance), generation);
    }
    return seeds;
  }

  private inGenerations<Each extends { generation: number }>(records: Each[]): Each[] {
    return records
      .filter(({ generation }) => this.has(generation))
      .sort((a, b) => a.generation - b.generation);
  }

  private has(generation = 0): boolean {
    return !(generation > (this.record.generations ?? Infinity));
  }

  /** Growth can change a discovery's winner, whose predecessor's scores must not be mixed with its own. */
  private isCurrent(shelf: string): boolean {
    const [phase, candidate] = shelf.split(' ') as [Phase, string];
    const { kind, winner, chosen } = this.record.row;
    if (kind !== 'discovery') return true;
    if (SET_OF[phase] === 'training') return this.has(generationOf(candidate));
    if (phase === 'tracking')
      return candidate !== winner && this.generations.some((each) => each.best_candidate === candidate);
    return candidate === winner && (phase === 'validation' || chosen === true);
  }

  private placesIn(phase: Phase): Map<string, number> {
    const set = SET_OF[phase];
    const known = this.places.get(set);
    if (known) return known;
    const { cases } = this.record;
    const sets = set === 'training' ? ([set, 'fresh'] as const) : [set];
    const ids = cases ? sets.flatMap((each) => cases[each] ?? []) : this.log.all('task').map(({ id }) => id);
    const places = new Map(ids.map((id, place) => [id, place]));
    this.places.set(set, places);
    return places;
  }
}

function compare(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
