import type { Candidate } from '../../candidate.js';
import { distinctFittest, drawByRank, isTie } from '../../population.js';
import { type Action, type Attempt, times, type Workbench } from '../../strategy.js';
import type { TreeSettings } from './settings.js';
import { type Branch, isNode, pathFrom, subtreeOf, type Tree } from './tree.js';

const LIKE = {
  i1: 'initial',
  e1: 'initial',
  e2: 'crossover',
  m1: 'extend',
  m2: 'adjust-parameters',
  s1: 'crossover',
} as const;

export type ActionName = keyof typeof LIKE;

interface TreeAction extends Action {
  readonly name: ActionName;
  /** What it draws on, and so must not copy. Left out, the elites. */
  readonly pool?: readonly Candidate[];
}

const TRIES = 3;
export const ELITES = 10;

/** The actions of MCTS-AHD: whom each shows, and when its result becomes a node. */
export class Grower {
  constructor(
    private readonly tree: Tree,
    private readonly workbench: Workbench,
    private readonly settings: TreeSettings,
  ) {}

  /** Asks for the actions together, and again for those that failed. Each gives `branch` one child at most. */
  async grow(branch: Branch, names: readonly ActionName[]): Promise<void> {
    let open = names;
    for (let tries = 0; tries < TRIES && open.length > 0; tries++) {
      const proposals = open.flatMap((name) => this.propose(name, branch) ?? []);
      const [attempts] = await this.workbench.attempt([{ proposals, rivals: this.elites(), places: ELITES }]);
      open = proposals.flatMap((action) => {
        const attempt = attempts.findLast(({ proposal }) => proposal === action);
        return attempt && !this.conclude(attempt, branch) ? [action.name] : [];
      });
    }
  }

  /** A child of the root that ties another is dropped. */
  adopt(branch: Branch, candidate: Candidate): void {
    if (!isNode(branch) && branch.children.some((child) => isTie(child.candidate, candidate))) return;
    this.tree.add(branch, candidate, this.workbench.fitnessOf(candidate));
  }

  action(name: ActionName, shown: Pick<TreeAction, 'parents' | 'base' | 'pool'> = {}): TreeAction {
    const { temperature, description_temperature } = this.settings;
    const describe = { name: 'describe', temperature: description_temperature };
    return { name, like: LIKE[name], temperature, describe, ...shown };
  }

  /** Nothing where the action has too few parents to show. */
  private propose(name: ActionName, branch: Branch): TreeAction | undefined {
    const { dice } = this.workbench;
    if (name === 'i1') return this.action(name);
    if (!isNode(branch)) {
      const pool = branch.children.map((child) => dice.pick(subtreeOf(child)).candidate);
      const count = Math.min(dice.int(2, 5), pool.length);
      return this.action(name, { parents: times(count, () => dice.pick(pool)), pool });
    }
    const base = branch.candidate;
    if (name === 'e2') {
      const others = this.elites().filter((elite) => elite !== base);
      return others.length > 0
        ? this.action(name, { parents: [drawByRank(others, dice), base], base })
        : undefined;
    }
    if (name !== 's1') return this.action(name, { parents: [base] });
    const path = pathFrom(branch).map(({ candidate }) => candidate);
    const pool = path
      .filter((each, index) => index === path.findIndex((other) => sayTheSame(each, other)))
      .sort((a, b) => this.workbench.fitnessOf(b) - this.workbench.fitnessOf(a));
    return pool.length > 1 ? this.action(name, { parents: pool, base, pool }) : undefined;
  }

  /** False if the attempt only used up a try. */
  private conclude({ status, candidate, proposal }: Attempt<TreeAction>, branch: Branch): boolean {
    if (status === 'timeout') return true;
    if (!candidate || candidate.failure || (proposal.pool ?? this.elites()).includes(candidate)) return false;
    this.adopt(branch, candidate);
    return true;
  }

  private elites(): Candidate[] {
    return distinctFittest(this.tree.candidates, ELITES);
  }
}

function sayTheSame(a: Candidate, b: Candidate): boolean {
  return a === b || (a.idea !== undefined && a.idea === b.idea);
}
