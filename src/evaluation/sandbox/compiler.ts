// V8's flags, for speed only. They are not set on the command line, where one that a later Node lacks would be fatal.
import { setFlagsFromString } from 'node:v8';
import type { Budget } from '../../tasks/budget.js';

/** Operators make many small API calls that V8 would stop inlining. */
const THOROUGH =
  '--max-inlined-bytecode-size=900 --max-inlined-bytecode-size-cumulative=3000 --use-osr --turbo-loop-peeling';
/** Every job is compiled anew, which is half the cost of a short one. This saves about a seventh of it all. */
const QUICK =
  '--max-inlined-bytecode-size=200 --max-inlined-bytecode-size-cumulative=500 --no-use-osr --no-turbo-loop-peeling';
const MOST_ITERATIONS_FOR_QUICK = 50_000;

export function tuneCompiler(budget: Budget): void {
  const isShort = 'metered' in budget && budget.iterations <= MOST_ITERATIONS_FOR_QUICK;
  // The WebAssembly has no recursion to check.
  setFlagsFromString(`${isShort ? QUICK : THOROUGH} --no-wasm-stack-checks`);
}
