import { createHash } from 'node:crypto';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { loadInstance } from '../../../../src/formats/load.js';
import { checkSolution } from '../../../../src/problems/check.js';
import { generateInstances } from '../../../../src/problems/generate.js';
import { packagePath } from '../../../../src/support/package-path.js';
import { spendBudget } from '../../../../src/tasks/budget.js';
import { TEMPERATURE_STEPS } from '../../../../src/tasks/lns/engine/annealing.js';
import { ENGINE_VERSION } from '../../../../src/tasks/lns/engine/settings.js';
import * as sisr from '../../../../src/tasks/lns/operators/sisr.js';
import { solveWith, startSearch } from './arbitraries.js';
import { longRoutes } from './long-routes.js';
import { rings } from './road-instances.js';

// What short searches without exchanges give with near and exact insertion. Stored results replay only while this holds.
const RECORDED = {
  cvrp: ['27.694652426', '27.717301576'],
  vrptw: ['21.227549358', '21.552683565'],
  pcvrp: ['16.894368111', '16.796672393'],
};

test('a seed gives other routes only under another engine version', () => {
  assert.is(ENGINE_VERSION, 6, 'record the objectives of the new version');
  for (const [problem, recorded] of Object.entries(RECORDED)) {
    const [instance] = generateInstances({ problem, customers: 200, count: 1, seed: 5 });
    const objectives = ['near', 'exact'].map((insertion) =>
      checkSolution(
        instance,
        solveWith(instance, sisr, 3000, 1, { insertion, exchanges: false }),
      ).objective.toFixed(9),
    );
    assert.equal(objectives, recorded, 'raise ENGINE_VERSION');
  }
});

// Without a population, these are what version 1 gave.
const RECORDED_LONG = {
  cvrp: ['27.489764638', '27.539081932'],
  vrptw: ['20.156446936', '20.116809640'],
  pcvrp: ['16.265287302', '16.200188960'],
};

test('so does the seed of a long search, with a population and without', () => {
  for (const [problem, recorded] of Object.entries(RECORDED_LONG)) {
    const [instance] = generateInstances({ problem, customers: 200, count: 1, seed: 5 });
    const objectives = [true, false].map((population) => {
      const search = startSearch(instance, sisr, 1, { population, exchanges: false });
      spendBudget(search, TEMPERATURE_STEPS, { schedule: [40_000, ...new Array(31).fill(2000)] }, () => 0);
      return checkSolution(instance, search.routes()).objective.toFixed(9);
    });
    assert.equal(objectives, recorded, 'raise ENGINE_VERSION');
  }
});

// A short search, one solution with a harvest, and a population.
const RECORDED_WITH_EXCHANGES = {
  cvrp: ['27.965640642', '27.598974754', '28.158792153'],
  vrptw: ['20.302673127', '20.201971280', '20.747280410'],
  pcvrp: ['16.378504128', '16.272538916', '16.999184177'],
};

const RECORDED_WITH_THRESHOLDS = {
  cvrp: ['27.616249359', '27.478039003', '27.965966674'],
  vrptw: ['20.198331871', '20.655243459', '20.553020854'],
  pcvrp: ['16.171260347', '16.351523907', '16.901496880'],
};

function objectivesUnder(settings) {
  const found = Object.keys(RECORDED_WITH_EXCHANGES).map((problem) => {
    const [instance] = generateInstances({ problem, customers: 200, count: 1, seed: 5 });
    const objectives = [100, 3000, 40_000].map((first) => {
      const search = startSearch(instance, sisr, 1, settings);
      spendBudget(search, TEMPERATURE_STEPS, { schedule: [first, ...new Array(31).fill(400)] }, () => 0);
      return checkSolution(instance, search.routes()).objective.toFixed(9);
    });
    return [problem, objectives];
  });
  return Object.fromEntries(found);
}

test('without fixed thresholds, a seed gives the routes of version 4', () => {
  assert.equal(objectivesUnder({ thresholds: false }), RECORDED_WITH_EXCHANGES, 'raise ENGINE_VERSION');
});

test('under wide windows or none, it gives those of version 5 by default', () => {
  assert.equal(objectivesUnder({}), RECORDED_WITH_THRESHOLDS, 'raise ENGINE_VERSION');
});

test('under tight windows, it gives those of version 5 without heating, and of version 6 with it', () => {
  const instance = longRoutes(200, 120);
  const objectives = [{ heating: false }, {}].map((settings) =>
    checkSolution(instance, solveWith(instance, sisr, 5000, 1, settings)).objective.toFixed(6),
  );
  assert.equal(objectives, ['2651.040249', '2683.535285'], 'raise ENGINE_VERSION');
});

const tangled = (feature, least, most) =>
  rings({ count: 4, length: 10, decoys: 8, feature, elsewhere: (random) => random.int(least, most) })
    .instance;

const MATRICES = [
  loadInstance(packagePath('test/cases/closed-arcs-int32.vrp')).instance,
  tangled('none', 10, 120),
  tangled('prizes', 10, 120),
  tangled('limit', 5, 25),
  tangled('windows', 5, 25),
];

const SEARCHES = [
  ['near', { iterations: 2000 }],
  ['exact', { iterations: 2000 }],
  ['near', { schedule: [20_000, ...new Array(31).fill(300)] }],
];

function hashesOn(instance, chains) {
  return SEARCHES.map(([insertion, budget]) => {
    const search = startSearch(instance, sisr, 1, { insertion, chains });
    spendBudget(search, TEMPERATURE_STEPS, budget, () => 0);
    return createHash('sha256').update(JSON.stringify(search.routes())).digest('hex').slice(0, 8);
  }).join(' ');
}

test('without chains, closed arcs and non-metric matrices give the routes of release 4a654a0', () => {
  assert.equal(
    MATRICES.map((instance) => hashesOn(instance, false)),
    [
      '6da894b0 807ebf67 4dd9c210',
      '50b7ba3b 03d8dda7 a8295ba1',
      '6a887c4d 049211bd 80ad827c',
      '76b77f06 1e5e9b0f a51c51a2',
      '641d94b7 72f6e0a2 fa192559',
    ],
  );
});

test('with chains, they give the routes of version 3', () => {
  const hashes = [MATRICES[0], MATRICES[2], MATRICES[4]].map((instance) => hashesOn(instance, true));
  assert.equal(
    hashes,
    ['81e5b481 8a963937 128666cc', '08ecf4de 8be4dc20 dbb9c7c4', 'c96d862b 87486b2a 9b1aac29'],
    'raise ENGINE_VERSION',
  );
});

test.run();
