// Edits of whole statements that leave the layout as a person would.
import type { BlockStatement, Node } from '@babel/types';
import { type Edit, type Place, replacing, spanOf } from './tree.js';

export function holdsStatements({ type }: Node): boolean {
  return type === 'Program' || type === 'BlockStatement' || type === 'SwitchCase';
}

/** Takes its lines along, and the comment above them unless that also heads the next statement. */
export function removing(source: string, { node, around }: Place): Edit {
  if (!holdsStatements(around[0])) return replacing(node, '{}');
  const { start, end } = spanOf(node);
  const lineStart = source.lastIndexOf('\n', start - 1) + 1;
  const [rest] = /^[ \t]*(?:\/\/.*)?\n/.exec(source.slice(end)) ?? [];
  if (rest === undefined || source.slice(lineStart, start).trim()) return replacing(node);
  const lineEnd = end + rest.length;
  const isLastOfGroup = /^[ \t]*(\n|\/\/|\/\*|\}|$)/.test(source.slice(lineEnd));
  return { start: isLastOfGroup ? startOfComments(source, lineStart) : lineStart, end: lineEnd, pieces: [] };
}

/** The comments that open the module are about all of it, and stay. */
function startOfComments(source: string, lineStart: number): number {
  const lines = source.slice(0, lineStart).split(/(?<=\n)/);
  const code = lines.findLastIndex((line) => !/^\s*(\/\/.*|\/\*.*\*\/)\s*$/.test(line));
  return code < 0 ? lineStart : lines.slice(0, code + 1).join('').length;
}

/** The statements of a block in its place, one level further out. */
export function unwrapping(source: string, block: BlockStatement): Edit {
  const { start, end } = spanOf(block);
  const inner = source.slice(start + 1, end - 1);
  const indentOf = (line: string): string => /^[ \t]*/.exec(line)?.[0] ?? '';
  const outside = indentOf(source.slice(source.lastIndexOf('\n', start) + 1));
  const inside = indentOf(inner.replace(/^\s*\n/, ''));
  return replacing(block, inner.trim().replaceAll(`\n${inside}`, `\n${outside}`));
}
