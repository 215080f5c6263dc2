import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import * as api from '../src/index.js';
import { packagePath } from '../src/support/package-path.js';
import { tempDir, tempFile } from './support/temp.js';

// Users' scripts rely on each of these: add names with care, and never remove one.
const NAMES = `ENGINE_VERSION InputError PUBLISHED_NOTE WorkError bootstrapDifference bootstrapInterval
  checkSolution compareOverInstances compareOverRuns comparisonTable createLocalExecutor dissect
  estimateExperiment findingsOf findingsTable fittest formatP formatSolution formatVrplib
  friedman generateInstances holm loadInstance loadInstanceSet loadPlugins loadResults
  mannWhitney parseSolution publishedResults rankMethods registerAuthor registerProvider
  registerStrategy registerTask renderFigure replayResults runExperiment saveFigure saveRouteMap
  saveTable selectFindings sentencesOf significanceMark solve toCsv toHtml toLatex toMarkdown
  wilcoxon writeReport z`.split(/\s+/);

test('the package exports exactly the promised names, and the manual has each', () => {
  assert.equal(Object.keys(api), NAMES);
  const manual = ['api', 'statistics']
    .map((page) => readFileSync(packagePath(`docs/${page}.md`), 'utf8'))
    .join();
  for (const name of NAMES) assert.match(manual, new RegExp(`\`${name}\\b`), `${name} is not in the manual`);
});

test('a registered strategy and author run an experiment whose results load', async () => {
  const seed = readFileSync(packagePath('src/tasks/lns/operators/seed.ts'), 'utf8');
  api.registerAuthor('fixed', {
    label: 'model-free',
    create: () => ({ write: async () => ({ status: 'ok', source: seed }), reflect: async () => '' }),
  });
  api.registerStrategy('idle', {
    plan: () => ({}),
    async evolve(lab) {
      const population = await lab.initialPopulation();
      while (await lab.advance(population));
    },
  });
  const study = {
    problem: 'cvrp',
    model: 'fixed',
    training: { customers: 20, first: 1, iterations: 50 },
    discovery: { strategy: 'idle', initial_population: 2, elites: 1, generations: 1 },
  };
  const { dir } = await api.runExperiment(tempFile('own.yaml', JSON.stringify(study)), {
    out: tempDir(),
    workers: 1,
  });
  const { candidates } = await api.loadResults(dir);
  assert.equal(candidates.array('strategy'), ['idle', 'idle']);
  assert.equal(candidates.array('status'), ['ok', 'ok']);
});

test.run();
