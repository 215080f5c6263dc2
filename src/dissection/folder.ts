// A dissection is a results folder of one run, so that it resumes, replays and is reported like any other.
import { existsSync, readdirSync } from 'node:fs';
import type { Executor } from '../evaluation/executor.js';
import { idsOf } from '../experiments/planning/cases.js';
import { originOf } from '../experiments/planning/describe-run.js';
import { replaySettings } from '../experiments/resuming/engine-version.js';
import { Publisher } from '../experiments/running/publisher.js';
import { Session } from '../experiments/running/session.js';
import { JournalledSolver } from '../experiments/running/solver.js';
import { DISSECTION } from '../results/dissection.js';
import { shortHash } from '../results/hash.js';
import { compactJournal, Journal } from '../results/journal.js';
import { lockFolder } from '../results/lock.js';
import { hasManifest, type Manifest, readManifest, writeManifest } from '../results/manifest.js';
import { RunLog } from '../results/run-log.js';
import { describeDifference, differences } from '../support/differences.js';
import { InputError, WorkError } from '../support/errors.js';
import { ENGINE_VERSION } from '../tasks/lns/engine/settings.js';
import type { Subject } from './subject.js';
import type { Solve } from './trials.js';

export interface Folder {
  readonly log: RunLog;
  readonly solve: Solve;
  readonly halted: AbortSignal;
}

export interface FolderOptions {
  readonly executor: Executor;
  readonly compact?: boolean;
  readonly signal?: AbortSignal;
  notify(message: string): void;
}

export async function inFolder<T>(
  subject: Subject,
  options: FolderOptions,
  work: (folder: Folder) => Promise<T>,
): Promise<T> {
  const { dir } = subject;
  const { compact = false, signal, notify } = options;
  const manifest = manifestOf(subject);
  const unlock = lockFolder(dir);
  try {
    writeManifest(dir, manifest);
    const journal = await Journal.openToAppend(dir);
    const session = new Session({ dir, baseDir: '.', journal, notify });
    const stop = (): void => session.halt(new WorkError('Stopped. The same command resumes.'));
    signal?.addEventListener('abort', stop);
    const publisher = new Publisher(session, manifest);
    let result: T;
    try {
      if (signal?.aborted) stop();
      const folder = enrol(subject, manifest, session, options.executor);
      publisher.refreshAfter();
      result = await work(folder);
      session.updateRow(folder.log, { status: 'finished' });
      for (const warning of (await publisher.close('finished', compact)).warnings)
        notify(`Warning: ${warning}`);
    } catch (error) {
      session.halt(error);
      await publisher.close('unfinished', false).catch(() => {});
      throw session.halted.reason;
    } finally {
      signal?.removeEventListener('abort', stop);
      journal.close();
    }
    if (compact) await compactJournal(dir);
    return result;
  } finally {
    unlock();
  }
}

function manifestOf({ dir, name, source, task, problem, profileName, profile }: Subject): Manifest {
  const earlier = hasManifest(dir) ? readManifest(dir) : undefined;
  // The margin may change: it chooses among solves, and alters none.
  const { margin: _, ...sizes } = profile;
  const dissected = { operator: shortHash(source), task: task.name, problem, profile: profileName, ...sizes };
  if (earlier && !earlier.config.dissected)
    throw new InputError(`${dir}: holds the experiment ${earlier.experiment}; choose another --out.`);
  if (!earlier && existsSync(dir) && readdirSync(dir).length > 0)
    throw new InputError(`${dir}: is not empty, and holds no dissection; choose another --out.`);
  const changes = earlier ? differences(earlier.config.dissected, dissected).map(describeDifference) : [];
  if (changes.length > 0)
    throw new InputError(
      [`${dir}: holds another dissection (recorded -> now):`, ...changes, 'Choose another --out.'].join('\n'),
    );
  return {
    ...originOf(earlier),
    engineVersion: earlier?.engineVersion ?? ENGINE_VERSION,
    experiment: DISSECTION,
    description: `The parts of the operator ${name}, on ${problem.toUpperCase()}.`,
    kind: 'benchmark',
    notebook: DISSECTION,
    notebooks: [DISSECTION],
    profile: profileName,
    status: 'unfinished',
    repeats: 1,
    factors: [],
    config: { variants: [], dissected },
    seeds: { [DISSECTION]: 0 },
    notes: [],
  };
}

function enrol(subject: Subject, manifest: Manifest, session: Session, executor: Executor): Folder {
  const { cases, problem } = subject;
  const log = new RunLog(session.parts.journal, DISSECTION);
  for (const { spec } of Object.values(cases).flat()) log.put('task', spec);
  const row = {
    run: DISSECTION,
    method: subject.name,
    repeat: 1,
    problem,
    author: subject.author,
  };
  log.put('run', {
    row: { ...row, kind: 'benchmark', seed: 0, status: 'unfinished', task: subject.task.name },
    factors: {},
    engine: replaySettings(subject.dir, manifest),
    extent: DISSECTION,
    cases: {
      training: idsOf([...cases.usual, ...cases.unusual, ...cases.simplifying]),
      validation: idsOf([...cases.measuring, ...cases.confirming]),
    },
  });
  const solver = new JournalledSolver(session, executor);
  const solve: Solve = async ({ id, source }, request) =>
    (await solver.solveWithOperator({ log }, { ...request, candidate: id }, source)).outcome;
  return { log, solve, halted: session.halted };
}
