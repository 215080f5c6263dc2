import { shortHash } from '../../results/hash.js';
import type { Repeatable } from './resolver.js';

export interface Sample {
  push(solve: Repeatable): void;
  drawn(): Repeatable[];
}

/** None where every row is to be solved again. */
export function sampleFor(options: { sample?: number; shortestWithin?: number }): Sample | undefined {
  const { sample: size, shortestWithin } = options;
  if (shortestWithin !== undefined) return shortest(size ?? Infinity, shortestWithin);
  return size === undefined ? undefined : lowest(size, ({ name, seed }) => shortHash([name, seed]));
}

/** Failures and external results are left out: they cost next to nothing, and would be all of the sample. */
function shortest(size: number, seconds: number): Sample {
  const sample = lowest(size, ({ outcome }) => outcome.seconds);
  return {
    push(solve) {
      if (solve.source !== undefined && solve.outcome.status === 'ok') sample.push(solve);
    },
    drawn() {
      let spent = 0;
      return sample.drawn().filter(({ outcome }) => {
        spent += outcome.seconds;
        return spent <= seconds;
      });
    },
  };
}

/** Keeps the solves with the lowest lots, so that a sample can be drawn without holding them all. */
function lowest(size: number, lotOf: (solve: Repeatable) => string | number): Sample {
  let lots: { solve: Repeatable; lot: string | number }[] = [];
  function drawn(): Repeatable[] {
    lots = lots.sort((a, b) => Number(a.lot > b.lot) - Number(a.lot < b.lot)).slice(0, size);
    return lots.map(({ solve }) => solve);
  }
  return {
    push(solve) {
      if (lots.push({ solve, lot: lotOf(solve) }) > 2 * size) drawn();
    },
    drawn,
  };
}
