// Clears away what a removal leaves behind, without changing what the operator does.
import {
  type BlockStatement,
  getBindingIdentifiers,
  type IfStatement,
  isCompletionStatement,
  isDeclaration,
  type LogicalExpression,
  type Node,
} from '@babel/types';
import { holdsStatements, removing, unwrapping } from './statements.js';
import { applyEdits, type Edit, hasEffect, type Place, placesIn, replacing, spanOf, textOf } from './tree.js';
import { unusedEdits } from './unused.js';

const NEEDS_NO_BRACKETS = ['Identifier', 'BooleanLiteral', 'CallExpression', 'MemberExpression'];

export function tidy(source: string): string {
  const places = placesIn(source);
  const folds = places.flatMap((place) => foldAt(source, place, places) ?? []);
  // Apart, since a variable goes together with all its writes or not at all.
  const next = applyEdits(source, folds.length > 0 ? folds : unusedEdits(source, places));
  return next === source ? source.replace(/\n{3,}/g, '\n\n') : tidy(next);
}

function foldAt(source: string, place: Place, places: readonly Place[]): Edit | undefined {
  const { node, around } = place;
  const [parent] = around;
  if (isUnreachable(place)) return removing(source, place);
  switch (node.type) {
    case 'IfStatement':
      return foldIf(source, node, place);
    case 'ConditionalExpression': {
      const { test, consequent, alternate } = node;
      if (test.type === 'BooleanLiteral') return replacing(node, test.value ? consequent : alternate);
      const isEither = textOf(source, consequent) === textOf(source, alternate) && !hasEffect(test);
      return isEither ? replacing(node, consequent) : undefined;
    }
    case 'LogicalExpression':
      return foldLogical(node);
    case 'UnaryExpression':
      return node.operator === '!' && node.argument.type === 'BooleanLiteral'
        ? replacing(node, String(!node.argument.value))
        : undefined;
    case 'BinaryExpression': {
      const isZero = node.right.type === 'NumericLiteral' && node.right.value === 0;
      return isZero && ['+', '-'].includes(node.operator) ? replacing(node, node.left) : undefined;
    }
    case 'ParenthesizedExpression': {
      const { type } = node.expression;
      const isBare =
        type === 'NumericLiteral' ? parent.type !== 'MemberExpression' : NEEDS_NO_BRACKETS.includes(type);
      const isApart = !/\w/.test(source[spanOf(node).start - 1]) && parent.type !== 'NewExpression';
      return isBare && isApart ? replacing(node, node.expression) : undefined;
    }
    case 'BlockStatement':
      if (!holdsStatements(parent)) return undefined;
      if (isEmpty(node)) return removing(source, place);
      return sharesName(node, parent, places) ? undefined : unwrapping(source, node);
    default:
      return undefined;
  }
}

function foldIf(source: string, node: IfStatement, place: Place): Edit | undefined {
  const { test, consequent, alternate } = node;
  // As a bare body, what is left could take the `else` of an outer `if`.
  const [parent] = place.around;
  if (!holdsStatements(parent) && !(parent.type === 'IfStatement' && parent.alternate === node)) {
    return test.type === 'BooleanLiteral' ? replacing(node, '{ ', node, ' }') : undefined;
  }
  if (test.type === 'BooleanLiteral') {
    const taken = test.value ? consequent : alternate;
    return taken ? replacing(node, taken) : removing(source, place);
  }
  if (alternate && isEmpty(alternate))
    return { start: spanOf(consequent).end, end: spanOf(node).end, pieces: [] };
  if (!isEmpty(consequent)) return undefined;
  if (alternate) return replacing(node, 'if (!(', test, ')) ', alternate);
  return hasEffect(test) ? undefined : removing(source, place);
}

function foldLogical(node: LogicalExpression): Edit | undefined {
  const { left, right, operator } = node;
  if (operator === '??') return undefined;
  const decisive = operator === '||';
  if (left.type === 'BooleanLiteral') return replacing(node, left.value === decisive ? left : right);
  if (right.type !== 'BooleanLiteral') return undefined;
  if (right.value !== decisive) return replacing(node, left);
  return hasEffect(left) ? undefined : replacing(node, right);
}

function isEmpty(node: Node): boolean {
  return node.type === 'BlockStatement' && node.body.length === 0;
}

/** Declarations are left to `unusedEdits`, as one may be hoisted. */
function isUnreachable({ node, around: [parent] }: Place): boolean {
  if (parent?.type !== 'BlockStatement' || isDeclaration(node)) return false;
  return parent.body.some((other) => isCompletionStatement(other) && spanOf(other).end <= spanOf(node).start);
}

/** Whether something that the block declares is also named outside it, in its function or its parent. */
function sharesName(block: BlockStatement, parent: Node, places: readonly Place[]): boolean {
  const names = block.body.flatMap((each) => Object.keys(getBindingIdentifiers(each)));
  const scope = places.find(({ node }) => node === parent)?.around[0] ?? parent;
  return places.some(
    ({ node, around }) =>
      node.type === 'Identifier' &&
      names.includes(node.name) &&
      around.includes(scope) &&
      !around.includes(block),
  );
}
