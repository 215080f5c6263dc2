import { MAX_CUSTOMERS } from '../../problems/instance.js';
import { apiPathOf, shippedOperators, shippedText, shippedTexts } from '../shipped-files.js';
import type { Task } from '../task.js';
import { TEMPERATURE_STEPS } from './engine/annealing.js';
import {
  DEFAULT_SETTINGS,
  type EngineSettings,
  usesExchanges,
  usesReplicas,
  usesThresholds,
} from './engine/settings.js';
import { createGrammarAuthor } from './grammar/index.js';

const NEAR = {
  insertion: 'the routes that lost a customer in this iteration or that serve one of its nearest neighbours',
  leniency:
    'For the first three quarters of the time a route may be overloaded a little, at a price, and now and then ' +
    'two routes exchange their tails at the gaps that a removal left. ',
};
const EXACT = { insertion: 'all routes', leniency: '' };
const ANNEALING =
  'Simulated annealing accepts the result or undoes it. The temperature falls over the time limit, and the operators ' +
  'are not told it.';
const THRESHOLDS =
  'The result is accepted if it is better, or worse by less than a threshold, and otherwise undone. The threshold ' +
  'follows a temperature that falls over the time limit, and the operators are told neither.';
const NO_LOCAL_SEARCH =
  'There is no local search besides: every improvement comes from a removal and an order that make it possible.';
const EXCHANGES =
  'After each iteration, the first five customers of the order are each offered a near customer of another route as ' +
  'their successor: the two routes exchange their tails or stretches of up to three customers, if that is ' +
  'accepted. Every other improvement, such as one among three routes or within one, comes from a removal and an ' +
  'order that make it possible.';
const POPULATION =
  'That is all in a solve of up to a few seconds. A longer one anneals a population of up to 24 solutions, which take ' +
  'turns with the same module. After each round the worst third are replaced by copies of the best, the best one is ' +
  'cooled to the end, and good groups of routes from all of them are combined. So the solution can change wholly ' +
  'between two calls, route numbers included, and what the module remembers may be about another solution.';

/** The paper's task: the removal and ordering operators of a large neighbourhood search. */
export const lns: Task = {
  name: 'lns',
  entryPoints: ['select', 'order'],
  api: shippedText('lns/api.ts'),
  apiPath: apiPathOf('lns'),
  runner: new URL('./runner.js', import.meta.url),
  steps: TEMPERATURE_STEPS,
  iterationSeconds: () => 1 / 250_000,
  limits: ({ customerCount }, _usual, { insertion }) => ({
    iterationSeconds: 2.5e-4 + (insertion === 'exact' ? 2e-6 : 1e-7) * customerCount,
  }),
  maxCustomers: MAX_CUSTOMERS,
  operators: shippedOperators('lns'),
  defaultOperator: 'best',
  typicalOperator: 'sisr',
  prompts: shippedTexts('lns/prompts') as Task['prompts'],
  systemValues(settings) {
    const engine = { ...DEFAULT_SETTINGS, ...settings } as EngineSettings;
    return {
      ...(engine.insertion === 'exact' ? EXACT : NEAR),
      acceptance: usesThresholds(engine, usesExchanges(engine)) ? THRESHOLDS : ANNEALING,
      local_search: usesExchanges(engine) ? EXCHANGES : NO_LOCAL_SEARCH,
      population: usesReplicas(engine) ? POPULATION : '',
    };
  },
  words: {
    aim:
      'Think about which customers must be removed together for greedy insertion to find a better arrangement, ' +
      'and which order lets it find that arrangement. Aim for about 30 to 80 lines.',
    form:
      'the whole module in a single fenced `ts` code block: the `import type` line, any constants and helpers, ' +
      '`export function select` and `export function order`',
    everywhere: 'in both `select` and `order`',
    anywhere: 'in `select` or in `order`',
    mechanisms: 'a removal mode, an ordering rule, a term of a score, a filter or a special case',
    numbers:
      'how many customers are removed, lengths, probabilities, weights, the amount of noise. ' +
      'Weigh what an iteration can achieve against how many iterations fit into the time.',
    gaps: 'Think about which improving changes to a solution this module can rarely or never bring about.',
    speed:
      'Keep its ideas and what it is likely to select and in which order, but spend less time a call, ' +
      'so that more iterations fit into the time.',
    differences: 'in what is removed together, how much, the order, the run time or the length',
  },
  grammar: createGrammarAuthor,
};
