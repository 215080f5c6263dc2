import { shippedPrompts } from '../../shipped-prompts.js';
import type { Strategy } from '../../strategy.js';
import { ELITES, Grower } from './grower.js';
import { type TreeSettings, treeSettings } from './settings.js';
import { isTooNarrow, Tree } from './tree.js';

/** T, unless `evaluations` says otherwise. */
const BUDGET = 1000;
/** The original asks until the root has its children, which a weak model might never give it. */
const STARTS_PER_ROOT = 5;

/** MCTS-AHD (Zheng et al. 2025). A generation is one descent: select, widen, expand, back-propagate. */
export const mctsAhd: Strategy<TreeSettings> = {
  settings: treeSettings,
  defaults: { evaluations: BUDGET, length_penalty: 0 },
  prompts: shippedPrompts('strategies/mcts-ahd'),

  async evolve(workbench, { evaluations = BUDGET }, own) {
    const tree = new Tree();
    const { root } = tree;
    const grower = new Grower(tree, workbench, own);
    // Every seed is evaluated in full, since each becomes a child of the root.
    const start = { size: 1, proposal: grower.action('i1'), places: Number.POSITIVE_INFINITY };
    for (const candidate of await workbench.initialPopulation(start)) grower.adopt(root, candidate);
    for (let starts = 0; root.children.length < own.roots && starts < STARTS_PER_ROOT * own.roots; starts++) {
      await grower.grow(root, [root.children.length === 0 ? 'i1' : 'e1']);
    }

    while (await workbench.advance(tree.candidates)) {
      tree.dropFailed();
      let branch = root;
      for (let depth = 0; depth < own.depth && branch.children.length > 0; depth++) {
        const next = tree.choose(branch, own.exploration * Math.max(1 - workbench.spent / evaluations, 0));
        if (isTooNarrow(branch)) await grower.grow(branch, [branch === root ? 'e1' : 'e2']);
        branch = next;
      }
      await grower.grow(branch, ['e2', 'm1', 'm1', 'm2', 'm2', 's1']);
    }
  },

  // Widening and further tries add to this; only `evaluations` fixes the number.
  plan: (_, { roots }) => ({
    start: {
      actions: [
        { name: 'i1', count: 1 },
        { name: 'e1', count: roots - 1, parents: 2 },
      ],
      questions: [{ name: 'describe', count: roots, parents: 1 }],
    },
    actions: [
      { name: 'e2', count: 1, parents: 2 },
      { name: 'm1', count: 2, parents: 1 },
      { name: 'm2', count: 2, parents: 1 },
      { name: 's1', count: 1, parents: 6 },
    ],
    questions: [{ name: 'describe', count: 6, parents: 1 }],
    rivals: ELITES,
  }),
};
