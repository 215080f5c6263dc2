import { join } from 'node:path';
import { sum } from 'simple-statistics';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { plannedWork } from '../../src/discovery/planned-work.js';
import { loadExperiment } from '../../src/experiments/config/load.js';
import { createCaseLoader } from '../../src/experiments/planning/cases.js';
import { estimateExperiment } from '../../src/experiments/running/run.js';
import { packagePath } from '../../src/support/package-path.js';
import { tempDir } from '../support/temp.js';

const STUDIES = ['benchmark', 'ablation', 'llms', 'convergence', 'bias-elites', 'length-penalty'];
const PROFILES = ['smoke', 'laptop', 'paper'];
const load = (name, profile, set = []) =>
  loadExperiment(packagePath(`experiments/${name}.yaml`), { profile, set });

test('every study has every profile, and smoke budgets iterations', () => {
  for (const name of STUDIES) {
    for (const profile of PROFILES) assert.is(load(name, profile).notebook, name);
    const sets = load(name, 'smoke').variants.flatMap(({ settings }) =>
      [settings.training ?? [], settings.validation ?? [], settings.test].flat(),
    );
    assert.ok(sets.length > 0 && sets.every(({ iterations }) => iterations > 0), name);
  }
});

test('the variants of the ablation make equally many candidates', () => {
  for (const profile of [...PROFILES, 'workstation']) {
    const counts = load('ablation', profile).variants.map(
      ({ settings }) => plannedWork(settings.discovery).candidates,
    );
    assert.equal(counts, Array(5).fill(counts[0]), profile);
  }
});

test("the paper profile has the paper's budgets", () => {
  const [{ settings }] = load('benchmark', 'paper', ['test.first=1']).variants;
  assert.is(settings.test.length, 9);
  const cases = createCaseLoader('.', '.', () => {})(settings.test.slice(0, 3));
  assert.equal(
    cases.map(({ spec }) => spec.budget),
    [{ seconds: 60 }, { seconds: 120 }, { seconds: 240 }],
  );
  assert.is(load('llms', 'paper').variants[0].settings.discovery.generations, 20);
});

test("workstation has the paper's sizes at a hundredth of its solver time, and laptop takes half an hour on 2 cores", () => {
  const coreHours = (name, profile) => {
    // A time budget is the same at any size, and small instances are planned sooner.
    const set = ['training.customers=10', 'validation.customers=10'];
    const options = { profile, set, model: 'model-free', out: join(tempDir(), 'out') };
    return sum(
      estimateExperiment(packagePath(`experiments/${name}.yaml`), options).map((each) => each.coreHours),
    );
  };
  for (const name of [...STUDIES.slice(1), 'systems']) {
    const [cheap, paper] = ['workstation', 'paper'].map((profile) => load(name, profile));
    const sizesOf = ({ repeats, variants }) => [
      repeats,
      variants.map(({ settings: { discovery } }) => [discovery.elites, plannedWork(discovery)]),
    ];
    assert.equal(sizesOf(cheap), sizesOf(paper), name);
    const hours = coreHours(name, 'workstation');
    assert.ok(hours <= coreHours(name, 'paper') / 100, `${name}: ${hours}`);
    if (name === 'ablation') assert.ok(hours / 32 < 10);
    assert.ok(
      coreHours(name, 'laptop') <= 1,
      `${name} takes ${coreHours(name, 'laptop')} core-hours at laptop`,
    );
  }
});

test("paper keeps the paper's method: every candidate in full on one set, and no hints", () => {
  const { halving, racing, rescore, hints } = load('ablation', 'paper').variants[0].settings.discovery;
  assert.equal([halving, racing, rescore, hints], [undefined, false, false, false]);
});

test('the quickstart calls no model', () => {
  assert.equal(load('quickstart', undefined).variants[0].settings.model, { name: 'model-free' });
});

test.run();
