import { createRandom } from '../../../../src/tasks/random.js';

/** A day that is long against the ways, with windows of one width, and vehicles for 55 customers. */
export function longRoutes(customers, width) {
  const random = createRandom(customers);
  const side = customers / 2;
  const day = 8 * customers;
  const byNode = (depot, draw) =>
    Float64Array.from({ length: customers + 1 }, (_, node) => (node ? draw(node) : depot));
  const [x, y] = [0, 1].map(() => byNode(side / 2, () => side * random.float()));
  const open = byNode(0, () => side + (day - 2 * side) * random.float());
  return {
    name: 'long-routes',
    customerCount: customers,
    metric: { kind: 'euclidean', rounding: 'exact', scale: 1 },
    coordinates: { x, y },
    demand: byNode(0, () => 1),
    capacity: 55,
    serviceTime: byNode(0, () => 10),
    windows: { open, close: byNode(day + width, (node) => open[node] + width) },
  };
}
