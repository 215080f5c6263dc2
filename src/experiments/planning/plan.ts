import { resolve } from 'node:path';
import { assertCanWrite, authorNamed, MODEL_FREE } from '../../discovery/authors.js';
import { promptTexts } from '../../discovery/prompt-texts.js';
import { operatorSource } from '../../evaluation/operator-source.js';
import { missingCredentials } from '../../llm/credentials.js';
import { type Problem, problemOf } from '../../problems/instance.js';
import { settingsOfVersion } from '../../results/engine-versions.js';
import { shortHash } from '../../results/hash.js';
import { readManifest } from '../../results/manifest.js';
import { InputError } from '../../support/errors.js';
import { taskNamed } from '../../tasks/registry/index.js';
import type { Experiment, Variant } from '../config/load.js';
import { type DiscoveryStudySettings, isDiscovery } from '../config/settings.js';
import { engineVersionFor, replaySettings } from '../resuming/engine-version.js';
import { createRecordingReader, type RecordingReader, recordingOf } from '../resuming/recording.js';
import { balanceWarnings } from './balance.js';
import { type Case, type CaseLoader, createCaseLoader, idsOf } from './cases.js';
import { overlapOf, overlapWarnings } from './overlap.js';
import { planMethods } from './plan-methods.js';
import {
  allRuns,
  type DiscoveryRun,
  engineOf,
  operatorInput,
  type Plan,
  type PlannedRun,
  repeatSeed,
} from './planned-run.js';
import { freshCases, screenWarnings, streamOf } from './training-stream.js';

/** Every run of an experiment. All files are read here, so that a fault shows before any work is done. */
export function planRuns(experiment: Experiment, resultsDir: string, notify: (note: string) => void): Plan {
  const engineVersion = engineVersionFor(resultsDir, experiment);
  const loadCases = createCaseLoader(experiment.baseDir, resultsDir, notify);
  const recordedAuthors = createRecordingReader();
  const discoveries = experiment.variants.flatMap((variant) =>
    isDiscovery(variant.settings)
      ? planDiscoveries(experiment, variant, variant.settings, loadCases, recordedAuthors, engineVersion)
      : [],
  );
  const overlaps = discoveries.flatMap((run) => overlapWarnings(run, run.record.seenIn));
  const plan = {
    discoveries: discoveries.map((run) => onEngineVersion(run, engineVersion)),
    methods: planMethods(experiment, loadCases).map((run) => onEngineVersion(run, engineVersion)),
    engineVersion,
    warnings: [
      ...new Set([...overlaps, ...discoveries.flatMap(screenWarnings)]),
      ...balanceWarnings(discoveries),
    ],
  };
  const ids = new Set<string>();
  for (const { id } of allRuns(plan)) {
    if (ids.has(id))
      throw new InputError(`Two runs would be named ${id}; give a variant or method another name.`);
    ids.add(id);
  }
  return plan;
}

/** A run finds the routes of its folder's engine version, or of the recording's that it follows. */
function onEngineVersion<Run extends PlannedRun>(run: Run, version: number): Run {
  const { record, recording } = run;
  const ofRecording = recording ? replaySettings(recording, readManifest(recording)) : {};
  return {
    ...run,
    record: { ...record, engine: { ...record.engine, ...settingsOfVersion(version), ...ofRecording } },
  };
}

function planDiscoveries(
  experiment: Experiment,
  variant: Variant,
  settings: DiscoveryStudySettings,
  loadCases: CaseLoader,
  recordedAuthors: RecordingReader,
  engineVersion: number,
): DiscoveryRun[] {
  const { model, discovery } = settings;
  const [training, validation, test] = [settings.training, settings.validation, settings.test].map((sets) =>
    loadCases(sets, settings.task),
  );
  if (test.length > 0 && validation.length === 0 && experiment.repeats > 1) {
    throw new InputError(
      `${experiment.name}: needs a validation section, to choose which repeat's winner is tested.`,
    );
  }
  const problem = problemOfSet(training, settings.problem);
  const promptFiles = Object.fromEntries(
    Object.entries(settings.prompts).map(([name, file]) => [name, resolve(experiment.baseDir, file)]),
  );
  const task = taskNamed(settings.task);
  if (!model.config) assertCanWrite(model.name, task);
  const texts =
    model.config &&
    promptTexts({
      task,
      problem,
      strategy: discovery.strategy,
      engine: { ...engineOf(settings.engine), ...settingsOfVersion(engineVersion) },
      overrides: promptFiles,
    });
  const prompts = texts
    ? Object.keys(promptFiles).map((name) => [`the ${name} prompt`, shortHash(texts[name])])
    : [];
  const seedNames = discovery.seeds ?? [];
  const seeds = seedNames.map((name) =>
    operatorSource(name, training[0].instance, experiment.baseDir, task.name),
  );
  const inputs = {
    'the training set': shortHash(training.map(({ spec }) => spec.fingerprint)),
    ...Object.fromEntries(prompts),
    ...Object.fromEntries(seedNames.map((name, index) => [operatorInput(name), shortHash(seeds[index])])),
  };
  const stream = streamOf(settings, loadCases);
  const fresh = freshCases(settings, training, stream);
  const seenIn = overlapOf({ training: stream, validation, test });
  const recording = recordingOf(variant, experiment.baseDir);
  const recorded = recording ? recordedAuthors(recording, variant) : undefined;
  const ownAuthor = {
    author: model.config ? 'model-written' : authorNamed(model.name).label,
    model: model.name === MODEL_FREE ? undefined : model.name,
  };
  return Array.from({ length: experiment.repeats }, (_, index): DiscoveryRun => {
    const repeat = index + 1;
    const id = `${variant.id}-r${repeat}`;
    const lacksRecording = recorded && !recorded.has(id) ? 'the recording does not have this run' : undefined;
    const row = {
      run: id,
      method: variant.label,
      repeat,
      problem,
      ...(recorded?.get(id) ?? ownAuthor),
      strategy: discovery.strategy,
      kind: 'discovery',
      seed: repeatSeed(settings.seed, repeat),
      status: 'unfinished',
      task: settings.task,
    } as const;
    return {
      id,
      record: {
        row,
        factors: variant.factors,
        engine: engineOf(settings.engine),
        extent: discovery.evaluations
          ? `${discovery.evaluations} evaluations`
          : `${discovery.generations} generations`,
        cases: {
          training: idsOf(training),
          ...(fresh.length > 0 && { fresh: idsOf(fresh) }),
          validation: idsOf(validation),
          test: idsOf(test),
        },
        generations: discovery.evaluations ? undefined : discovery.generations,
        seenIn,
      },
      inputs,
      skip: lacksRecording ?? (model.config && missingCredentials(model.config)),
      recording,
      variant,
      settings,
      problem,
      texts,
      seeds,
      training,
      stream,
      fresh,
      validation,
      test,
    };
  });
}

function problemOfSet(training: readonly Case[], stated: Problem | undefined): Problem {
  const problem = stated ?? problemOf(training[0].instance);
  const odd = training.find(({ instance }) => problemOf(instance) !== problem);
  if (!odd) return problem;
  throw new InputError(
    `${odd.spec.instance}: is a ${problemOf(odd.instance)} instance, but this discovery trains on ${problem}.`,
  );
}
