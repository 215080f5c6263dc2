// Operators are edited as text, at the places that their syntax tree gives, so that types and comments stay.
import { parse } from '@babel/parser';
import { type Node, traverse, traverseFast } from '@babel/types';

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Replaces its span by `pieces`. A piece that is a span keeps that text, with any edits inside it. */
export interface Edit extends Span {
  readonly pieces: readonly (string | Span)[];
}

/** A node, and the nodes around it from the innermost. */
export interface Place {
  readonly node: Node;
  readonly around: readonly Node[];
}

const CHANGING_METHODS =
  /^(add|set|delete|clear|push|pop|shift|unshift|splice|sort|sortBy|shuffle|reverse|fill|copyWithin|forEach|call|apply)$/;

/** Every node, each before those inside it. */
export function placesIn(source: string): Place[] {
  const options = { sourceType: 'module', createParenthesizedExpressions: true } as const;
  const places: Place[] = [];
  traverse(parse(source, { ...options, plugins: ['typescript'] }).program, (node, ancestors) => {
    places.push({ node, around: ancestors.map((ancestor) => ancestor.node).reverse() });
  });
  return places;
}

export function spanOf({ start, end }: Node): Span {
  return { start: Number(start), end: Number(end) };
}

export function replacing(node: Node, ...pieces: (string | Node)[]): Edit {
  return {
    ...spanOf(node),
    pieces: pieces.map((piece) => (typeof piece === 'string' ? piece : spanOf(piece))),
  };
}

export function textOf(source: string, node: Node): string {
  return source.slice(Number(node.start), Number(node.end));
}

/** Of edits that overlap, the outer or the earlier one counts. */
export function applyEdits(source: string, edits: readonly Edit[]): string {
  function render({ start, end }: Span, open: readonly Edit[]): string {
    let [text, at] = ['', start];
    for (const edit of open) {
      if (edit.start < at || edit.end > end) continue;
      const others = open.filter((other) => other !== edit);
      const pieces = edit.pieces.map((piece) => (typeof piece === 'string' ? piece : render(piece, others)));
      text += source.slice(at, edit.start) + pieces.join('');
      at = edit.end;
    }
    return text + source.slice(at, end);
  }
  return render(
    { start: 0, end: source.length },
    edits.toSorted((a, b) => a.start - b.start || b.end - a.end),
  );
}

export function contains(node: Node, isWanted: (inner: Node) => boolean): boolean {
  let isFound = false;
  traverseFast(node, (inner) => {
    isFound ||= isWanted(inner);
  });
  return isFound;
}

/** A guess, by the names of methods; drawing a random number counts as no effect. Every version is run afterwards. */
export function hasEffect(node: Node): boolean {
  if (node.type === 'ArrowFunctionExpression' || node.type === 'FunctionExpression') return false;
  return contains(node, (inner) => {
    if (inner.type === 'AssignmentExpression' || inner.type === 'UpdateExpression') return true;
    if (inner.type === 'UnaryExpression') return inner.operator === 'delete';
    if (inner.type !== 'CallExpression' && inner.type !== 'OptionalCallExpression') return false;
    const method = 'property' in inner.callee ? inner.callee.property : undefined;
    return method?.type !== 'Identifier' || CHANGING_METHODS.test(method.name);
  });
}
