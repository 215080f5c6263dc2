import { discover } from '../../discovery/discover.js';
import { PopulationError } from '../../discovery/population.js';
import type { CandidateRecord, GenerationRecord, SolveResult } from '../../discovery/records.js';
import { writeCandidateSource } from '../../results/candidate-source.js';
import type { Records } from '../../results/records.js';
import type { DiscoveryRun } from '../planning/planned-run.js';
import { trainingCase } from '../planning/training-stream.js';
import { ModelStopped } from './model-stopped.js';
import { NormalForms } from './normal-forms.js';
import type { Tools } from './tools.js';
import { Validator } from './validation.js';

/** Runs one discovery and validates its winner. With the journal answering what it can, this also resumes it. */
export async function runDiscovery(run: DiscoveryRun, tools: Tools): Promise<void> {
  const { session, solver, authors } = tools;
  const { dir, notify } = session.parts;
  const { settings, training } = run;
  const open = session.open(run);
  const { log } = open;
  const validator = new Validator(run, open, tools);
  const forms = new NormalForms(log);
  const tracking: Promise<void>[] = [];

  try {
    const { winner } = await discover({
      settings: settings.discovery,
      seed: run.record.row.seed,
      author: await authors.authorFor(run, open),
      seeds: run.seeds,
      normalise: (id, source) => forms.of(id, source),
      instanceCount: training.length,
      async solve(solve) {
        const { candidate, source, phase, seed } = solve;
        const generation = phase === 'rescoring' ? solve.generation : undefined;
        const request = { ...trainingCase(run, solve), phase, candidate, seed, generation };
        const { outcome } = await solver.solveWithOperator(open, request, source);
        return outcome as SolveResult;
      },
      onCandidate(candidate) {
        const { id, source } = candidate;
        log.put('candidate', {
          ...candidateRow(candidate),
          source: source && log.putText(source),
          normal: forms.keyOf(id),
        });
        if (source) writeCandidateSource(dir, run.id, id, source);
      },
      onGeneration(record) {
        const { generation, best } = record;
        const earlier = log.get('generation', String(generation));
        const validation_objective =
          earlier?.best_candidate === best.id ? earlier.validation_objective : undefined;
        log.put('generation', { ...generationRow(record), validation_objective });
        tracking.push(validator.track(generation).catch((error) => session.halt(error)));
      },
    }).finally(() => Promise.all(tracking));
    const { id, fitness, objective, lines } = winner;
    await validator.finish(id, { status: 'finished', winner: id, fitness, objective, lines });
  } catch (error) {
    // Its calls under way are still to be recorded, so the run is not released.
    if (error instanceof ModelStopped) return session.updateRow(log, { cause: error.message });
    if (!(error instanceof PopulationError)) throw error;
    notify(`${run.id} failed: ${error.message}`);
    session.updateRow(log, { status: 'failed', cause: error.message });
  }
  authors.release(run);
}

/** For a run that finished before its validation set was added, or before each generation's best was validated. */
export async function validateDiscovery(run: DiscoveryRun, tools: Tools): Promise<void> {
  const open = tools.session.open(run);
  await new Validator(run, open, tools).finish(String(open.log.need('run').row.winner));
}

function candidateRow(record: CandidateRecord): Records['candidate'] {
  const { id, generation, origin, parent, status, cause, lines, objective, fitness, improved } = record;
  return {
    candidate: id,
    generation,
    origin,
    parent,
    second_parent: record.secondParent,
    status,
    cause,
    duplicate_of: record.duplicateOf,
    lines,
    instances_solved: record.instancesSolved,
    objective,
    fitness,
    partial_objective: record.partialObjective,
    improved,
    repair_of: record.repairOf,
    parents: record.parents?.join(' '),
    idea: record.idea,
  };
}

function generationRow(record: GenerationRecord): Records['generation'] {
  const { generation, best, candidates, failed } = record;
  return {
    generation,
    best_candidate: best.id,
    best_fitness: best.fitness,
    best_objective: best.objective,
    best_lines: best.lines,
    elite_mean_fitness: record.eliteMeanFitness,
    elite_mean_lines: record.eliteMeanLines,
    candidates,
    failed,
  };
}
