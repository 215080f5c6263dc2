import { setTimeout as sleep } from 'node:timers/promises';
import { mean, sum } from 'simple-statistics';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { plannedSolves } from '../../src/discovery/planned-solves.js';
import { discoverySchema } from '../../src/discovery/schema.js';
import { assertClose } from '../support/close-to.js';
import {
  crash,
  draftOf,
  exact,
  noisy,
  qualityOf,
  runDiscovery,
  STRATEGIES,
  scripted,
  unit,
} from './world.js';

const halving = {
  fresh: 0.25,
  screens: [
    { instances: 0.25, budget: 0.25, keep: 0.5 },
    { instances: 0.5, budget: 1, keep: 0.5 },
  ],
};
/** No two sources are the same, so that nothing is saved but by the screens. */
const distinct = ({ seed }) => draftOf(unit(seed));
const solvesOf = ({ solves }, id) => solves.filter(({ candidate }) => candidate === id);

test('each screen passes the better half, and a short solve never counts as a full one', async () => {
  const script = Object.fromEntries(
    [5, 1, 7, 3, 8, 2, 6, 4].map((quality, at) => [`g00-00${at + 1}`, quality]),
  );
  const world = { instanceCount: 8, write: scripted(script), solve: noisy(0) };
  const run = await runDiscovery({ halving, generations: 0 }, world);
  const byQuality = run.candidates.toSorted((a, b) => qualityOf(a.source) - qualityOf(b.source));
  assert.equal(
    byQuality.map(({ status, instancesSolved }) => `${status} ${instancesSolved}`),
    ['ok 8', 'ok 8', 'partial 4', 'partial 4', 'partial 0', 'partial 0', 'partial 0', 'partial 0'],
  );
  assert.equal(
    solvesOf(run, 'g00-005').map(({ phase, instance, budget }) => [phase, instance, budget]),
    [0, 1].map((instance) => ['screening', instance, 0.25]),
  );
  assert.is(run.winner.id, 'g00-002');
});

test('every generation brings fresh instances, which the elites solve too, and all meet them with one seed', async () => {
  const run = await runDiscovery({ halving }, { instanceCount: 8, write: distinct, solve: noisy(1) });
  for (const generation of [1, 2, 3]) {
    const fresh = [6 + 2 * generation, 7 + 2 * generation];
    const elite = solvesOf(run, run.generations[generation - 1].best.id);
    const again = elite.filter((solve) => solve.generation === generation);
    assert.equal(
      again.map(({ phase, instance }) => [phase, instance]),
      fresh.map((instance) => ['rescoring', instance]),
    );
  }
  const distinctBy = (keyOf) => new Set(run.solves.map(keyOf)).size;
  assert.equal(
    [distinctBy(({ seed }) => seed), distinctBy(({ seed, instance }) => `${seed} ${instance}`)],
    [14, 14],
  );
  assert.is(
    distinctBy(({ candidate, instance, budget }) => `${candidate} ${instance} ${budget}`),
    run.solves.length,
  );
});

test('an elite that was only lucky on the first instances loses its place, which on a fixed set it keeps', async () => {
  const world = () => ({
    instanceCount: 4,
    write: scripted({ 'g00-001': 3, 'g00-002': 1 }),
    solve: (job) =>
      qualityOf(job.source) === 3 && job.instance < 4 ? { status: 'ok', objective: 0 } : exact(job),
  });
  const settings = { generations: 4, length_penalty: 0 };
  assert.is((await runDiscovery(settings, world())).winner.id, 'g00-001');
  assert.is((await runDiscovery({ ...settings, halving }, world())).winner.id, 'g00-002');
});

test("an objective stays on the scale of generation 0's instances, however hard later ones are", async () => {
  const run = await runDiscovery({ halving, generations: 6 }, { instanceCount: 8, solve: noisy(0) });
  const level = mean(Array.from({ length: 8 }, (_, instance) => 100 + 50 * unit(instance)));
  const scored = run.candidates.filter(({ status, generation }) => status === 'ok' && generation > 0);
  assert.ok(scored.length > 6);
  for (const { source, objective } of scored) assertClose(objective, level + qualityOf(source), 1e-9);
});

test('among equal operators, the best objective does not sink from generation to generation', async () => {
  const write = ({ seed }) => draftOf(0, ` export const name = ${seed};`);
  const falls = [1, 2, 3].map(async (seed) => {
    const settings = { halving: { ...halving, fresh: 1 }, generations: 50, length_penalty: 0 };
    const { generations } = await runDiscovery(settings, { seed, instanceCount: 4, write, solve: noisy(1) });
    const level = (from) => mean(generations.slice(from, from + 10).map(({ best }) => best.objective));
    return level(1) - level(41);
  });
  // One candidate's mean has a standard error of 0.14.
  assert.ok(Math.abs(mean(await Promise.all(falls))) < 0.1);
});

test('a mutant is judged by its own parent, and a stopped child can still be a parent', async () => {
  const script = { 'g00-001': 1, 'g00-002': 10, 'g01-001': 20, 'g01-002': 21, 'g01-003': 2, 'g01-004': 9 };
  const screens = [{ instances: 0.5, budget: 0.5, keep: 0.25 }];
  const settings = { halving: { screens }, offspring: 2, generations: 2 };
  const run = await runDiscovery(settings, { write: scripted(script), solve: exact });
  const statusOf = (id) => run.candidates.find((each) => each.id === id).status;
  assert.equal(['g01-003', 'g01-004'].map(statusOf), ['partial', 'ok']);
  const { worse } = run.requests.find(({ id }) => id === 'g02-001');
  assertClose(worse.fitness, qualityOf(worse.source), 0.01);
});

test('finalists that fail late leave their places to those whom they pushed out', async () => {
  const solve = (job) => (qualityOf(job.source) < 52 && job.instance === 3 ? crash : exact(job));
  const run = await runDiscovery({ halving, generations: 0 }, { write: scripted({}), solve });
  assert.equal(
    run.elites.map(({ id }) => id),
    ['g00-003', 'g00-004'],
  );
  assert.is(run.candidates[0].cause, crash.cause);
});

test('elites that fail on a fresh instance are out, and the search goes on', async () => {
  const solve = (job) => (job.candidate.startsWith('g00') && job.instance >= 4 ? crash : noisy(0.1)(job));
  const run = await runDiscovery({ halving }, { write: distinct, solve });
  assert.ok(run.generations.slice(1).every(({ best }) => !best.id.startsWith('g00') && best.fitness < 200));
});

for (const strategy of STRATEGIES) {
  test(`${strategy} makes the same choices in whatever order results arrive, and costs about what was planned`, async () => {
    const settings = { strategy, halving, generations: 3 };
    const late = async (job) => sleep(3 * unit(job.candidate, job.instance), noisy(1)(job));
    const [prompt, delayed] = await Promise.all(
      [noisy(1), late].map((solve) => runDiscovery(settings, { instanceCount: 8, write: distinct, solve })),
    );
    assert.equal([delayed.candidates, delayed.generations], [prompt.candidates, prompt.generations]);
    const spent = sum(prompt.solves.map(({ budget }) => budget));
    const planned = sum(plannedSolves(prompt.settings, 8).map(({ budget, solves }) => budget * solves));
    // The plan counts the yardstick also while it is an elite. A tree asks for more as it widens.
    const [least, most] = strategy === 'mcts-ahd' ? [0.5, 2] : [0.94, 1];
    assert.ok(spent >= least * planned && spent <= most * planned, `${spent} of ${planned}`);
  });
}

test('on a single instance, a candidate has a finite fitness or none', async () => {
  const { candidates } = await runDiscovery(
    { halving },
    { instanceCount: 1, write: distinct, solve: noisy(1) },
  );
  const scored = candidates.filter(({ instancesSolved }) => instancesSolved === 1);
  assert.ok(scored.length > 8 && scored.every(({ fitness }) => Number.isFinite(fitness)));
});

test('a longer discovery begins like a shorter one', async () => {
  const [short, long] = await Promise.all(
    [2, 4].map((generations) => runDiscovery({ halving, generations }, { solve: noisy(1) })),
  );
  assert.equal(long.generations.slice(0, 3), short.generations);
});

test('settings that mean the same are equal, and those that conflict are refused', () => {
  const parse = (settings) => discoverySchema().parse(settings);
  assert.equal(parse({ halving: false, hints: true, track_every: 1 }), parse({}));
  assert.equal(parse({ halving: true }), parse({ halving: {} }));
  assert.throws(() => parse({ halving: true, racing: true }), /takes the place of racing/);
  assert.throws(() => parse({ halving: { screens: [{ instances: 0 }] } }));
});

test.run();
