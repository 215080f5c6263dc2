// Runs are named after what sets them apart, so growing a study can rename them. Their work follows them.

import { settingsOfVersion } from '../../results/engine-versions.js';
import { shortHash } from '../../results/hash.js';
import type { Journal } from '../../results/journal.js';
import type { Manifest } from '../../results/manifest.js';
import { RunLog } from '../../results/run-log.js';
import { differences } from '../../support/differences.js';
import { DEFAULT_TASK } from '../../tasks/registry/index.js';
import { allRuns, type DiscoveryRun, type MethodRun, type Plan } from '../planning/planned-run.js';
import { forbiddenChanges } from './growth.js';
import { knownVariants } from './history.js';
import { comparableSettings } from './upgrade.js';

/** A method gets another run id where the journal has its own for other work, such as that of a dropped variant. */
export function withFreeRunIds(plan: Plan, journal: Journal): Plan {
  const methods = plan.methods.map((run): MethodRun => {
    const log = new RunLog(journal, run.id);
    if (!log.get('run') || isSameMethod(run, log, plan.engineVersion)) return run;
    const { row, engine, extent } = run.record;
    const mark = shortHash([run.method, row.seed, engine, run.phase === 'baseline' && extent], 6);
    const id = run.id.replace(/-r\d+$/, (repeat) => `-${mark}${repeat}`);
    return { ...run, id, record: { ...run.record, row: { ...row, run: id } } };
  });
  return { ...plan, methods };
}

/** For each run without records of its own: the run, no longer asked for, that did its work under another name. */
export function formerNames(plan: Plan, journal: Journal, earlier: Manifest): Map<string, string> {
  const asked = new Set(allRuns(plan).map(({ id }) => id));
  const retired = new Map(
    journal.runs.filter((id) => !asked.has(id)).map((id) => [id, new RunLog(journal, id)]),
  );
  const names = new Map<string, string>();
  if (retired.size === 0) return names;
  const isVacant = (log: RunLog): boolean => !log.get('run') || log.need('run').movedTo !== undefined;
  const variants = [...knownVariants(earlier).values()];

  function formerDiscovery({ settings, record }: DiscoveryRun): RunLog | undefined {
    const now = comparableSettings(settings, earlier.engineVersion);
    return variants
      .filter((variant) => forbiddenChanges(variant.settings, now).length === 0)
      .map(({ id }) => retired.get(`${id}-r${record.row.repeat}`))
      .find((log) => log && !isVacant(log) && ![...names.values()].includes(log.run));
  }

  for (const run of allRuns(plan).filter(({ id }) => isVacant(new RunLog(journal, id)))) {
    const former =
      'method' in run
        ? [...retired.values()].find((log) => isSameMethod(run, log, plan.engineVersion))
        : formerDiscovery(run);
    if (former) names.set(run.id, former.run);
  }
  return names;
}

/** Whether the solves in `log` are what `run` would find on the same instances. */
function isSameMethod(run: MethodRun, log: RunLog, engineVersion: number): boolean {
  const recorded = log.get('run');
  if (recorded?.row.kind !== 'benchmark') return false;
  const { row, engine, extent } = run.record;
  const inputs = log.all('input').map(({ name }) => name);
  const isSameProgram =
    run.source === undefined
      ? recorded.row.author === 'external' && [run.method.name, row.method].includes(recorded.row.method)
      : (recorded.row.task ?? DEFAULT_TASK) === row.task && inputs.join() === Object.keys(run.inputs).join();
  // A baseline's seeds go by an instance's place in the training set.
  const hasSameSeeds =
    recorded.row.seed === row.seed && (run.phase !== 'baseline' || recorded.extent === extent);
  return (
    isSameProgram &&
    hasSameSeeds &&
    recorded.row.problem === row.problem &&
    log.run.startsWith('baseline-') === run.id.startsWith('baseline-') &&
    differences({ ...recorded.engine, ...settingsOfVersion(engineVersion) }, engine).length === 0
  );
}
