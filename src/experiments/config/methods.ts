import type { z } from 'zod';
import { externalSolverSchema } from '../../evaluation/external/index.js';
import { operatorNames } from '../../evaluation/operator-source.js';
import { DEFAULT_TASK } from '../../tasks/registry/index.js';
import { itemsOf } from './layers.js';
import type { Locator } from './locate.js';
import { stemOf } from './model.js';
import { type engineSchema, methodSchema } from './schema.js';
import { childOf, nested, refuse, type Tree, without } from './tree.js';
import { parseTree } from './validate.js';

export type EnginePlan = z.output<typeof engineSchema>;

/** Something to compare with. It has exactly one of `operator`, `solver` and `solutions`. */
export interface Method {
  readonly name: string;
  readonly operator?: string;
  /** Of an operator. */
  readonly task?: string;
  readonly author?: string;
  readonly engine?: EnginePlan;
  readonly solver?: z.output<typeof externalSolverSchema>;
  readonly solutions?: string;
}

/** Anything else is the name of a shipped operator. */
export function isOperatorFile(operator: string): boolean {
  return /[./\\]/.test(operator);
}

export function resolveMethods(
  key: 'methods' | 'baselines',
  list: Tree | undefined,
  task: string,
  locator: Locator,
): Method[] {
  const methods: Method[] = [];
  for (const item of itemsOf(list)) {
    const method = resolveMethod(
      key,
      item.value instanceof Map ? item : nested(['operator'], item),
      task,
      locator,
    );
    if (methods.some(({ name }) => name === method.name)) {
      refuse(item, `${key}: two are named "${method.name}"; give one of them another name`);
    }
    methods.push(method);
  }
  return methods;
}

function resolveMethod(key: string, tree: Tree, usualTask: string, locator: Locator): Method {
  const { name, operator, task, author, solutions, engine } = parseTree(
    without(tree, 'solver'),
    methodSchema,
    [key],
  );
  const solver = childOf(tree, 'solver');
  if ([operator, solver, solutions].filter(Boolean).length !== 1) {
    refuse(tree, `${key}: each needs exactly one of operator, solver and solutions`);
  }
  if (engine && !operator) refuse(tree, `${key}: engine settings apply to an operator only`);
  if (task && !operator) refuse(tree, `${key}: a task applies to an operator only`);
  if (author && !operator) refuse(tree, `${key}: an author applies to an operator only`);
  if (solver) {
    const keys = typeof solver.value === 'string' ? locator.read('solvers', solver.value, solver) : solver;
    const config = parseTree(keys, externalSolverSchema, [key, 'solver']);
    return { name: name ?? config.name, solver: config };
  }
  if (operator) {
    return {
      name: name ?? stemOf(operator),
      operator: isOperatorFile(operator) ? locator.rebase(operator, tree) : operator,
      task: task ?? taskOf(operator, usualTask),
      ...(author && { author }),
      engine,
    };
  }
  const folder = locator.rebase(String(solutions), tree);
  return { name: name ?? stemOf(folder), solutions: folder };
}

/** `sisr` is the same baseline whatever task a study is about. */
function taskOf(operator: string, usual: string): string {
  const ships = (task: string): boolean => operatorNames(task).includes(operator);
  return !ships(usual) && ships(DEFAULT_TASK) ? DEFAULT_TASK : usual;
}
