// Variables that nothing reads, or that can have only one value. Names are matched as text, so one that is
// declared twice counts as read.
import { isReferenced, type Node, type VariableDeclarator } from '@babel/types';
import { holdsStatements, removing } from './statements.js';
import { type Edit, hasEffect, type Place, replacing, textOf } from './tree.js';

interface Write {
  /** Of the statement that does nothing else. */
  readonly statement: Place;
  /** Absent for `++`, `+=` and the like, and where an element is written. */
  readonly value?: Node;
  readonly isOfElement: boolean;
}

export function unusedEdits(source: string, places: readonly Place[]): Edit[] {
  return places.flatMap((place) => {
    const { node, around } = place;
    if (!around[0] || !holdsStatements(around[0])) return [];
    if (node.type === 'FunctionDeclaration' && node.id)
      return usesOf(node.id, around[0], places).length === 0 ? [removing(source, place)] : [];
    const isPlain =
      node.type === 'VariableDeclaration' && node.kind !== 'var' && node.declarations.length === 1;
    return isPlain ? variableEdits(source, place, node.declarations[0], places) : [];
  });
}

function variableEdits(
  source: string,
  declaration: Place,
  { id, init }: VariableDeclarator,
  places: readonly Place[],
): Edit[] {
  if (id.type !== 'Identifier') return [];
  const uses = usesOf(id, declaration.around[0], places);
  const writes = uses.flatMap((use) => writeAt(use) ?? []);
  const reads = uses.filter((use) => !writeAt(use));
  if (reads.length === 0) {
    // The elements of an array that was made elsewhere may be read under another name.
    const values = [init, ...writes.map(({ value }) => value)].flatMap((value) => value ?? []);
    const isOwn = values.every(({ type }) => type === 'NewExpression' || type === 'ArrayExpression');
    if ((init && hasEffect(init)) || (!isOwn && writes.some(({ isOfElement }) => isOfElement))) return [];
    return [declaration, ...writes.map(({ statement }) => statement)].map((each) => removing(source, each));
  }
  const isLet = declaration.node.type === 'VariableDeclaration' && declaration.node.kind === 'let';
  if (init?.type !== 'BooleanLiteral' && !(isLet && init?.type === 'NumericLiteral')) return [];
  const text = textOf(source, init);
  const isFixed = writes.every(({ value }) => value && textOf(source, value) === text);
  return isFixed && reads.every(isPlainRead) ? reads.map(({ node }) => replacing(node, text)) : [];
}

function usesOf(id: Node & { name: string }, scope: Node, places: readonly Place[]): Place[] {
  const region = (around: readonly Node[]): boolean => scope.type === 'SwitchCase' || around.includes(scope);
  return places.filter(({ node, around }) => {
    if (node === id || node.type !== 'Identifier' || node.name !== id.name || !region(around)) return false;
    const [parent] = around;
    return !(parent.type === 'MemberExpression' && parent.property === node && !parent.computed);
  });
}

function writeAt({ node, around }: Place): Write | undefined {
  const isOfElement = around[0].type === 'MemberExpression' && around[0].object === node;
  const [target, change, statement, ...outer] = isOfElement ? around : [node, ...around];
  if (statement?.type !== 'ExpressionStatement' || hasEffect(target)) return undefined;
  const write = { statement: { node: statement, around: outer }, isOfElement };
  if (change.type === 'UpdateExpression') return write;
  if (change.type !== 'AssignmentExpression' || change.left !== target || hasEffect(change.right))
    return undefined;
  return { ...write, value: change.operator === '=' && !isOfElement ? change.right : undefined };
}

/** Whether a literal could stand in its place. */
function isPlainRead({ node, around: [parent, grandparent] }: Place): boolean {
  if (parent.type === 'AssignmentExpression') return parent.left !== node;
  if (parent.type === 'MemberExpression') return parent.object !== node;
  const needsName = [
    'UpdateExpression',
    'ObjectProperty',
    'ExportSpecifier',
    'ForOfStatement',
    'ForInStatement',
  ];
  return !needsName.includes(parent.type) && isReferenced(node, parent, grandparent);
}
