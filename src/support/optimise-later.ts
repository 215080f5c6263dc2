import { setFlagsFromString } from 'node:v8';

/**
 * Node 20 optimises code that a short process will hardly run again, which costs a notebook a quarter of its CPU
 * time. Hot loops still get there within milliseconds. Later versions do not have this flag.
 */
export const OPTIMISE_LATER: readonly string[] = process.versions.node.startsWith('20.')
  ? ['--interrupt-budget=1000000']
  : [];

/** For this process alone: sandboxes, whose speed is measured, keep Node's defaults. */
export function optimiseLater(): void {
  for (const flag of OPTIMISE_LATER) setFlagsFromString(flag);
}
