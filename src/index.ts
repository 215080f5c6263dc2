// The public API; docs/api.md describes it. What notebooks use besides is in `vrpagent/analysis`.

import * as plugins from './experiments/config/plugins.js';
import * as running from './experiments/running/run.js';
// A plug-in is called with all of this module.
import * as api from './index.js';

// Instances and solutions

export {
  type InstanceSet,
  type LoadedInstance,
  type LoadOptions,
  loadInstance,
  loadInstanceSet,
} from './formats/load.js';
export { formatSolution, parseSolution, type SolutionFile } from './formats/solution.js';
export { formatVrplib } from './formats/vrplib-writer.js';
export { generateInstances } from './problems/generate.js';
export type { Instance, Metric, Problem, Rounding, Routes } from './problems/instance.js';

// Solving and checking

export type { Effort, Executor, Failed, FailureKind, Job, Outcome, Solved } from './evaluation/executor.js';
export { createLocalExecutor } from './evaluation/local-pool.js';
export { type SolveOptions, solve } from './evaluation/solve.js';
export { type CheckResult, checkSolution } from './problems/check.js';
export type { Budget } from './tasks/budget.js';
export { ENGINE_VERSION, type EngineSettings } from './tasks/lns/engine/settings.js';

// Experiments and their results

export { loadResults, type Results } from './analysis/load-results.js';
export { type Report, type ReportOptions, writeReport } from './analysis/report/report.js';
export { type ReplayOptions, type ReplayReport, replayResults } from './experiments/replay/index.js';
export type { Estimate, Progress, RunOptions, RunSummary } from './experiments/running/run.js';
export type { Manifest } from './results/manifest.js';
export type { CandidateRow, GenerationRow, LlmCallRow, RunRow, SolveRow } from './results/rows.js';

/** Loads an experiment's `plugins`. Only `estimateExperiment` needs this first, and only for an asynchronous one. */
export function loadPlugins(file: string, options: running.RunOptions = {}): Promise<void> {
  return plugins.loadPlugins(file, options, api);
}

/** Runs an experiment, or resumes or grows the one in its results folder. */
export async function runExperiment(
  file: string,
  options: running.RunOptions = {},
): Promise<running.RunSummary> {
  await loadPlugins(file, options);
  return running.runExperiment(file, options);
}

/** What an experiment would take from the start. Nothing is solved, called or written. */
export function estimateExperiment(file: string, options: running.RunOptions = {}): running.Estimate[] {
  plugins.loadPluginsNow(file, options, api);
  return running.estimateExperiment(file, options);
}

// Taking an operator apart

export { type DissectOptions, dissect } from './dissection/index.js';
export type { Dissection, PartRow } from './results/dissection.js';

// Statistics, tables and charts

export { saveFigure } from './analysis/figures/save.js';
export type { Style } from './analysis/figures/style.js';
export { type FigureOptions, type RenderedFigure, renderFigure, type Spec } from './analysis/figures/svg.js';
export {
  type Finding,
  type Findings,
  findingsOf,
  findingsTable,
  type Obstacle,
  selectFindings,
  sentencesOf,
} from './analysis/findings/index.js';
export {
  type Cell,
  type Column,
  comparisonTable,
  PUBLISHED_NOTE,
  type PublishedResult,
  publishedResults,
  type Row,
  saveTable,
  type Table,
  toCsv,
  toHtml,
  toLatex,
  toMarkdown,
} from './analysis/publication/index.js';
export { saveRouteMap } from './analysis/route-map.js';
export * from './analysis/statistics/index.js';

// Extending

export { z } from 'zod';
export { type AuthorContext, type AuthorDefinition, registerAuthor } from './discovery/authors.js';
export type { Candidate } from './discovery/candidate.js';
export { fittest } from './discovery/population.js';
export type { DiscoverySettings } from './discovery/settings.js';
export { registerStrategy } from './discovery/strategies/index.js';
export type {
  Action,
  Attempt,
  Contest,
  PlannedCalls,
  Proposal,
  Reflection,
  Strategy,
  StrategyPlan,
  Workbench,
} from './discovery/strategy.js';
export type { ModelConfig } from './llm/config.js';
export type { Message, Prompt, Provider, ProviderContext, Reply, Usage } from './llm/provider.js';
export { type ProviderFactory, registerProvider } from './llm/providers.js';
export type {
  Author,
  Draft,
  Mutation,
  OwnPrompt,
  QuestionRequest,
  ReflectionRequest,
  WritingRequest,
} from './tasks/authoring.js';

export type { TaskDefinition } from './tasks/define.js';
export { registerTask } from './tasks/registry/index.js';
export type { RouteBuilder } from './tasks/route-builder.js';
export type { Runner, RunnerContext, Search } from './tasks/runner.js';

// Errors

export { InputError, WorkError } from './support/errors.js';
