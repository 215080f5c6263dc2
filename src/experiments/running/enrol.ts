import { sum } from 'simple-statistics';
import type { Journal } from '../../results/journal.js';
import { mapInSlices } from '../../results/pace.js';
import type { RunRecord } from '../../results/records.js';
import { RunLog } from '../../results/run-log.js';
import { allRuns, casesOf, type Plan, type PlannedRun } from '../planning/planned-run.js';
import { recordPrompts } from '../resuming/recorded-prompts.js';
import { hasServerFaults } from './model-replies.js';
import type { Session } from './session.js';

/** Enters every run in the journal, as far as it has come. */
export async function enrolRuns(plan: Plan, session: Session): Promise<void> {
  await mapInSlices(allRuns(plan), (run) => {
    const log = new RunLog(session.parts.journal, run.id);
    const record = enrolled(run, log);
    if (record.row.status !== 'skipped') {
      for (const [name, hash] of Object.entries(run.inputs)) log.put('input', { name, hash });
      if ('texts' in run && run.texts) recordPrompts(log, run.texts);
      for (const { spec } of casesOf(run)) log.put('task', spec);
    }
    log.put('run', record);
    session.rows.set(run.id, record.row);
  });
}

function enrolled(run: PlannedRun, log: RunLog): RunRecord {
  const earlier = log.get('run');
  const { row, extent } = run.record;
  const hasBegun = earlier !== undefined && earlier.row.status !== 'skipped';
  const hasEnded = hasBegun && earlier.row.status !== 'unfinished' && earlier.extent === extent;
  // A folder of solutions is read anew, as files may have been added.
  if (hasEnded && !('method' in run && run.method.solutions) && !hasServerFaults(run, log)) {
    return {
      ...run.record,
      row: {
        ...earlier.row,
        method: row.method,
        task: row.task,
        ...('method' in run && { author: row.author }),
      },
      validated: earlier.validated,
    };
  }
  return {
    ...run.record,
    row: { ...row, status: run.skip && !hasBegun ? 'skipped' : 'unfinished', cause: run.skip },
  };
}

/** What earlier invocations paid, for runs that have been dropped too. */
export async function dollarsSpent(journal: Journal): Promise<number> {
  const byRun = await mapInSlices(journal.runs, (run) => {
    const log = new RunLog(journal, run);
    if (!log.get('run') || log.need('run').movedTo) return 0;
    return sum(log.all('reply').map((reply) => reply.dollars ?? reply.guessedDollars ?? 0));
  });
  return sum(byRun);
}
