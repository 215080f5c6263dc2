import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { CANDIDATES_FOLDER } from '../../results/candidate-source.js';
import { readTable } from '../../results/table-reader.js';

/** Who wrote an operator, as its results folder or else its opening comment says. */
export function authorOfOperator(source: string, file: string): string {
  const opening = /^(?:\s*\/\/.*|\s*\/\*[\s\S]*?\*\/)*/.exec(source)?.[0] ?? '';
  return (
    recordedAuthor(file) ?? /model-written|model-free/i.exec(opening)?.[0].toLowerCase() ?? 'hand-designed'
  );
}

/** A model's candidates are stored as it wrote them, so only the table beside them names their author. */
function recordedAuthor(file: string): string | undefined {
  const candidates = dirname(dirname(file));
  const table = join(dirname(candidates), 'candidates.csv');
  if (basename(candidates) !== CANDIDATES_FOLDER || !existsSync(table)) return undefined;
  let header: readonly string[] | undefined;
  for (const lines of readTable(table)) {
    for (const { cells } of lines) {
      header ??= cells;
      const row = Object.fromEntries(header.map((column, place) => [column, cells[place]]));
      if (row.run === basename(dirname(file)) && row.candidate === basename(file, '.ts'))
        return row.origin === 'seed' ? undefined : row.author || undefined;
    }
  }
  return undefined;
}
