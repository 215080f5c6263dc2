// Running versions of an operator against the original.
import { mean } from 'simple-statistics';
import { isStarved } from '../evaluation/starvation.js';
import type { Case } from '../experiments/planning/cases.js';
import { instanceSeed } from '../experiments/planning/planned-run.js';
import type { RecordedOutcome } from '../results/records.js';
import type { SolveRow } from '../results/rows.js';
import { isTimed } from '../results/tables/effort.js';
import { deriveSeed } from '../support/derive-seed.js';
import { WorkError } from '../support/errors.js';
import { startInTurn } from '../support/take-turns.js';
import type { Cases } from './cases.js';

export interface Version {
  /** Its `candidate` in the tables. */
  readonly id: string;
  readonly source: string;
}

export type Solve = (
  version: Version,
  request: Case & { readonly phase: SolveRow['phase']; readonly seed: number },
) => Promise<RecordedOutcome>;

/**
 * - `fails`: on the instances that are dissected on.
 * - `guard`: fails, or alone differs from the original, on unusual ones.
 * - `same`, `differs`: in its routes.
 */
export interface Behaviour {
  readonly kind: 'fails' | 'guard' | 'same' | 'differs';
  readonly cause?: string;
}

/** In percent of the original's objective, one for each instance; or why there are none. */
export type Gaps = { readonly gaps: number[]; readonly cause?: undefined } | { readonly cause: string };

/** All versions are set against the original, whose own luck would else shift them all (Dunnett 1955). */
function seedsOfOriginal(versions: number): number {
  return Math.max(2, Math.round(Math.sqrt(versions)));
}

export class Trials {
  constructor(
    readonly original: Version,
    readonly cases: Cases,
    private readonly solve: Solve,
  ) {}

  get isTimed(): boolean {
    return isTimed(this.cases.measuring[0].spec);
  }

  /** The cheap checks. One solve goes first, so that a version that hangs does so once. */
  async behaviourOf(version: Version): Promise<Behaviour> {
    const [first, ...others] = this.cases.usual;
    const opening = await this.probe(version, [first]);
    const usual = opening.kind === 'same' ? await this.probe(version, others) : opening;
    if (usual.kind === 'fails') return usual;
    const unusual = await this.probe(version, this.cases.unusual);
    if (unusual.kind === 'fails') return { ...unusual, kind: 'guard' };
    return usual.kind === 'same' && unusual.kind === 'differs' ? { ...unusual, kind: 'guard' } : usual;
  }

  /** Solves instance by instance, so that a slow spell of the machine falls on all versions alike. */
  async gapsOf(
    versions: readonly Version[],
    cases: readonly Case[],
    phase: SolveRow['phase'],
  ): Promise<Gaps[]> {
    const draws = seedsOfOriginal(versions.length);
    const entrants = [
      ...Array.from({ length: draws }, (_, draw) => ({ version: this.original, draw })),
      ...versions.map((version) => ({ version, draw: 0 })),
    ];
    const rounds = await Promise.all(
      cases.map(async (each, round) => {
        const outcomes = await Promise.all(
          startInTurn(entrants, round, ({ version, draw }) => this.run(version, each, phase, draw)),
        );
        return [outcomes.slice(0, draws), outcomes.slice(draws)];
      }),
    );
    this.assertSolved(rounds.flatMap(([originals]) => originals));
    const isSound = (outcome: RecordedOutcome): boolean => !this.isTimed || !isStarved(outcome);
    return versions.map((version, place) => {
      const failure = rounds.map(([, own]) => own[place]).find(({ status }) => status !== 'ok');
      if (failure) return { cause: String(failure.cause) };
      const gaps = rounds.flatMap(([originals, own]) => {
        const sound = originals.filter(isSound);
        if (sound.length === 0 || !isSound(own[place])) return [];
        const reference = mean(sound.map(({ objective }) => Number(objective)));
        return [100 * (Number(own[place].objective) / reference - 1)];
      });
      if (gaps.length >= 2) return { gaps };
      throw new WorkError(
        `The machine is too busy to measure ${version.id}. Use fewer --workers, and another --out.`,
      );
    });
  }

  async assertOriginalWorks(): Promise<void> {
    for (const each of this.cases.usual)
      this.assertSolved([await this.run(this.original, each, 'screening')]);
    await Promise.all(this.cases.unusual.map((each) => this.run(this.original, each, 'screening')));
  }

  /** An instance on which the original fails says nothing about a version. */
  private async probe(version: Version, cases: readonly Case[]): Promise<Behaviour> {
    let behaviour: Behaviour = { kind: 'same' };
    for (const each of cases) {
      const original = await this.run(this.original, each, 'screening');
      if (original.status !== 'ok') continue;
      const { status, cause, routesHash } = await this.run(version, each, 'screening');
      const where = `on ${each.spec.instance}`;
      if (status !== 'ok') return { kind: 'fails', cause: `${where}: ${cause}` };
      if (routesHash !== original.routesHash) behaviour = { kind: 'differs', cause: `other routes ${where}` };
    }
    return behaviour;
  }

  private run(version: Version, each: Case, phase: SolveRow['phase'], draw = 0): Promise<RecordedOutcome> {
    return this.solve(version, { ...each, phase, seed: instanceSeed(deriveSeed('dissection', draw), each) });
  }

  private assertSolved(outcomes: readonly RecordedOutcome[]): void {
    const failure = outcomes.find(({ status }) => status !== 'ok');
    if (failure) throw new WorkError(`The operator itself fails (${failure.status}): ${failure.cause}`);
  }
}
