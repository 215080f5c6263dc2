// Stands in for `uvu` under the test runner, and counts what uvu lets pass in silence: tests that were
// declared but never ran, because a `before` hook threw or `run()` was forgotten.
import * as uvu from 'uvu';

export const counts = { declared: 0, passed: 0, skipped: 0 };

function counted(inner) {
  const declare = (add) => (title, handler) => {
    counts.declared++;
    add(title, async (context) => {
      await handler(context);
      counts.passed++;
    });
  };
  const before = (hook) =>
    inner.before(async (context) => {
      try {
        await hook(context);
      } catch (error) {
        console.error('A before hook threw:', error);
        throw error;
      }
    });
  return Object.assign(declare(inner), inner, {
    before: Object.assign(before, inner.before),
    only: declare(inner.only),
    skip: () => {
      counts.skipped++;
      inner.skip();
    },
  });
}

export const suite = (...args) => counted(uvu.suite(...args));
export const test = counted(uvu.test);
