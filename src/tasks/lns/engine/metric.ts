import type { Instance, Rounding } from '../../../problems/instance.js';

/** A rounded distance is `floor(line * factor + bias) / factor`; factor 0 stands for no rounding. */
interface RoundingRule {
  readonly factor: number;
  readonly bias: number;
  /** By how much rounding can break the triangle inequality. */
  readonly shortcut: number;
}

const RULES: Record<Rounding, RoundingRule> = {
  exact: { factor: 0, bias: 0, shortcut: 0 },
  round: { factor: 1, bias: 0.5, shortcut: 1 },
  dimacs: { factor: 10, bias: 0, shortcut: 0.1 },
  floor: { factor: 1, bias: 0, shortcut: 1 },
  ceil: { factor: -1, bias: 0, shortcut: 0 },
};

export function roundingRule({ metric }: Instance): RoundingRule {
  return metric.kind === 'matrix' ? { factor: 0, bias: 0, shortcut: Infinity } : RULES[metric.rounding];
}

export interface Geometry {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly matrix: Float64Array;
}

function geometryOf({ coordinates, metric }: Instance): Geometry {
  const none = new Float64Array(0);
  return { x: none, y: none, ...coordinates, matrix: metric.kind === 'matrix' ? metric.matrix : none };
}

/** The instance's distance, reading its own arrays or the given copies. */
export function distanceFunction(
  instance: Instance,
  { x, y, matrix }: Geometry = geometryOf(instance),
): (from: number, to: number) => number {
  const side = instance.customerCount + 1;
  if (instance.metric.kind === 'matrix') return (from, to) => (from === to ? 0 : matrix[from * side + to]);
  const { scale } = instance.metric;
  const { factor, bias } = roundingRule(instance);
  return (from, to) => {
    const dx = x[from] - x[to];
    const dy = y[from] - y[to];
    const line = scale * Math.sqrt(dx * dx + dy * dy);
    return factor === 0 ? line : Math.floor(line * factor + bias) / factor;
  };
}
