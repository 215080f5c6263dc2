import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { startInTurn } from '../../src/support/take-turns.js';

test('each round another goes first, and the results keep the order of the entrants', () => {
  const orders = [0, 1, 2, 3].map((round) => {
    let order = '';
    const results = startInTurn(['a', 'b', 'c'], round, (entrant) => {
      order += entrant;
      return entrant.toUpperCase();
    });
    assert.equal(results, ['A', 'B', 'C']);
    return order;
  });
  assert.equal(orders, ['abc', 'bca', 'cab', 'abc']);
});

test.run();
