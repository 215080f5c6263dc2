// The single changes by which an operator is taken apart.
import {
  type BinaryExpression,
  isFunction,
  isLoop,
  type LogicalExpression,
  type Node,
  type NumericLiteral,
} from '@babel/types';
import type { PartRow } from '../../results/dissection.js';
import { contains, type Edit, hasEffect, type Place, placesIn, replacing, textOf } from './tree.js';

export interface Change {
  readonly kind: PartRow['kind'];
  readonly line: number;
  /** In words, such as `never: rule < 0.25`. */
  readonly description: string;
  readonly edit: Edit;
  /** The same change, but with every random draw still made: if it changes no route, the part never acts. */
  readonly quietEdit: Edit;
}

type Found = Pick<Change, 'kind' | 'description' | 'edit'> & { readonly quietEdit?: Edit };
type Quote = (node: Node) => string;

const COMPARISONS = ['<', '<=', '>', '>=', '==', '===', '!=', '!=='];
const LONGEST_QUOTE = 60;
/** A share is moved by this factor in its odds, so that it stays between 0 and 1. */
const ODDS_FACTOR = 3;

export function isRemoval({ kind }: Change): boolean {
  return kind !== 'lower' && kind !== 'raise';
}

/** In the order of the source. */
export function changesOf(source: string): Change[] {
  const quote: Quote = (node) => {
    const text = textOf(source, node).replace(/\s+/g, ' ');
    return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 1)}…` : text;
  };
  return placesIn(source)
    .flatMap((place) => changesAt(place, quote))
    .map((found) => ({
      quietEdit: found.edit,
      ...found,
      line: source.slice(0, found.edit.start).split('\n').length,
    }))
    .sort((a, b) => a.line - b.line);
}

function changesAt(place: Place, quote: Quote): Found[] {
  const { node } = place;
  if (node.type === 'IfStatement' || node.type === 'ConditionalExpression') return branches(node.test, quote);
  if (node.type === 'VariableDeclarator') return isCondition(node.init) ? branches(node.init, quote) : [];
  if (node.type === 'LogicalExpression' || node.type === 'BinaryExpression') return operands(node, quote);
  if (node.type === 'NumericLiteral') return moves(node, place.around, quote);
  const without = (edit: Edit): Found[] => [
    { kind: 'statement', description: `without: ${quote(node)}`, edit },
  ];
  if (node.type === 'ExpressionStatement' || isLoop(node)) return without(replacing(node, '{}'));
  if (node.type === 'SwitchCase') return without(replacing(node));
  const passed = passedThrough(place);
  return passed ? without(replacing(node, passed)) : [];
}

function branches(test: Node, quote: Quote): Found[] {
  return Object.entries({ never: 'false', always: 'true' }).map(([word, value]) => {
    const edit = replacing(test, value);
    const quietEdit = hasEffect(test) ? edit : replacing(test, '(', test, `, ${value})`);
    return { kind: 'branch', description: `${word}: ${quote(test)}`, edit, quietEdit };
  });
}

function isCondition(node: Node | null | undefined): node is Node {
  if (node?.type === 'LogicalExpression') return isCondition(node.left) || isCondition(node.right);
  return node?.type === 'BinaryExpression' && COMPARISONS.includes(node.operator);
}

/** Of arithmetic, only terms with a call: the others are nearly always offsets, whose loss just breaks the code. */
function operands(node: LogicalExpression | BinaryExpression, quote: Quote): Found[] {
  const { left, right, operator } = node;
  const kind = node.type === 'LogicalExpression' ? 'condition' : 'term';
  if (kind === 'term' && !['+', '-', '*', '/'].includes(operator)) return [];
  const sides = [
    { dropped: right, kept: left, text: `${operator} ${quote(right)}` },
    ...(['-', '/'].includes(operator)
      ? []
      : [{ dropped: left, kept: right, text: `${quote(left)} ${operator}` }]),
  ];
  return sides
    .filter(
      ({ dropped }) => kind === 'condition' || contains(dropped, ({ type }) => type === 'CallExpression'),
    )
    .map(({ kept, text }) => ({ kind, description: `without: ${text}`, edit: replacing(node, kept) }));
}

/** In `return sort(customers, ...)`, the parameter that could be returned as it is. */
function passedThrough({ node, around }: Place): Node | undefined {
  if (node.type !== 'CallExpression' || around[0].type !== 'ReturnStatement') return undefined;
  const [first] = node.arguments;
  const [parameter] = around.find((each) => isFunction(each))?.params ?? [];
  return first?.type === 'Identifier' && parameter?.type === 'Identifier' && first.name === parameter.name
    ? first
    : undefined;
}

/** A 0 or a 1 without a name is an index or a neutral element, and no setting. */
function moves(node: NumericLiteral, [parent, declaration]: Place['around'], quote: Quote): Found[] {
  const isNamed =
    parent.type === 'VariableDeclarator' &&
    declaration.type === 'VariableDeclaration' &&
    declaration.kind === 'const';
  const { value } = node;
  if (parent.type === 'TSLiteralType' || (!isNamed && (value === 0 || value === 1))) return [];
  const name = quote(isNamed ? parent.id : parent);
  return neighboursOf(value).map((moved) => ({
    kind: moved < value ? 'lower' : 'raise',
    description: `${value} to ${moved}: ${name}`,
    edit: replacing(node, String(moved)),
  }));
}

function neighboursOf(value: number): number[] {
  if (value === 0) return [1];
  if (Number.isInteger(value)) return [Math.floor(value / 2), 2 * value];
  const withOdds = (factor: number): number => (factor * value) / (factor * value + 1 - value);
  const moved = value < 1 ? [withOdds(1 / ODDS_FACTOR), withOdds(ODDS_FACTOR)] : [value / 2, 2 * value];
  return moved.map((each) => Number(each.toPrecision(3))).filter((each) => each !== value);
}
