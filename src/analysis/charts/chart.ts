import type { Spec } from '../figures/spec.js';
import type { Width } from '../figures/style.js';

/** A figure that `study.draw` takes. Change its Vega-Lite spec or its caption first, if you like. */
export interface Chart {
  spec: Spec;
  caption: string;
  width?: Width;
}

/** The layer that marks a gap of 0 on the x axis. */
export function zeroLine(): Spec {
  return {
    data: { values: [{}] },
    mark: { type: 'rule', color: 'black', strokeDash: [3, 2], strokeWidth: 0.7 },
    encoding: { x: { datum: 0 } },
  };
}

const LONG_NAME = 26;

/** Long names beside a panel would leave too little of one column for it. */
export function widthBeside(names: readonly string[]): Width {
  return names.some((name) => name.length > LONG_NAME) ? 'double' : 'single';
}
