import { resolve } from 'node:path';
import pLimit from 'p-limit';
import { readSolutionFromFolder, runExternalSolver } from '../../evaluation/external/index.js';
import { closedArcWarning } from '../../problems/closed-arcs.js';
import type { RecordedOutcome } from '../../results/records.js';
import { startInTurn } from '../../support/take-turns.js';
import { type DiscoveryRun, instanceSeed, type MethodRun, repeatSeed } from '../planning/planned-run.js';
import type { Answer, SolveRequest } from './solver.js';
import type { Tools } from './tools.js';

export const TEST_FAILURE = 'in the test, ';

/** One run's solves in a comparison. */
export interface Entrant {
  readonly name: string;
  readonly repeat: number;
  readonly requests: readonly SolveRequest[];
  readonly isExternal: boolean;
  solve(request: SolveRequest): Promise<Answer>;
  finish(failure: string | undefined): void;
}

export function methodEntrant(run: MethodRun, { session, solver }: Tools): Entrant {
  const { method, source, phase } = run;
  const open = session.open(run);
  return {
    name: run.id,
    repeat: run.record.row.repeat,
    requests: run.solves.map((each) => ({ ...each, phase })),
    isExternal: source === undefined,
    solve(request) {
      if (source !== undefined) return solver.solveWithOperator(open, request, source);
      const { instance, spec, seed } = request;
      const config = method.solver;
      if (config && spec.budget && 'seconds' in spec.budget) {
        const options = { seconds: spec.budget.seconds, seed, signal: session.halted };
        return solver.solveOutside(open, request, () => runExternalSolver(config, instance, options), false);
      }
      const folder = resolve(session.parts.baseDir, String(method.solutions));
      return solver.solveOutside(open, request, async () => readSolutionFromFolder(folder, instance), true);
    },
    finish: (cause) => session.updateRow(open.log, { status: cause ? 'failed' : 'finished', cause }),
  };
}

/** The chosen winner of a discovery, on the test instances with the seeds that its rivals get. */
export function winnerEntrant(run: DiscoveryRun, { session, solver }: Tools): Entrant {
  const open = session.open(run);
  const { log } = open;
  const candidate = String(log.need('run').row.winner);
  const source = log.text(String(log.need('candidate', candidate).source));
  const seed = repeatSeed(run.settings.seed, 1);
  return {
    name: run.id,
    repeat: 1,
    requests: run.test.map((each) => ({ ...each, phase: 'test', candidate, seed: instanceSeed(seed, each) })),
    isExternal: false,
    solve: (request) => solver.solveWithOperator(open, request, source),
    finish: (failure) => session.updateRow(log, { cause: failure && `${TEST_FAILURE}${failure}` }),
  };
}

/**
 * Solves instance by instance, with the entrants taking turns to go first, so that a slow spell of the machine
 * falls on all alike. External solvers always run here, and share the cores with operators unless those are queued.
 */
export async function compare(
  entrants: readonly Entrant[],
  { session }: Tools,
  cores: number,
  isQueued: boolean,
): Promise<void> {
  const slots = pLimit(cores);
  const rounds = new Map<string, [Entrant, SolveRequest][]>();
  for (const entrant of entrants.toSorted((a, b) => a.repeat - b.repeat)) {
    for (const request of entrant.requests) {
      const key = `${entrant.repeat} ${request.spec.id}`;
      rounds.set(key, [...(rounds.get(key) ?? []), [entrant, request]]);
    }
  }

  async function solve(entrant: Entrant, request: SolveRequest): Promise<RecordedOutcome> {
    const { outcome } = await entrant.solve(request);
    const warning = outcome.routes && closedArcWarning(request.instance, outcome.routes);
    if (warning) session.parts.notify(`Warning: ${entrant.name} on ${request.spec.instance}: ${warning}`);
    return outcome;
  }

  const outcomes = new Map(entrants.map((entrant) => [entrant, [] as Promise<RecordedOutcome>[]]));
  for (const [index, round] of [...rounds.values()].entries()) {
    startInTurn(round, index, ([entrant, request]) =>
      outcomes
        .get(entrant)
        ?.push(isQueued && !entrant.isExternal ? solve(entrant, request) : slots(solve, entrant, request)),
    );
  }
  await Promise.all(
    [...outcomes].map(async ([entrant, pending]) => {
      const failures = (await Promise.all(pending)).filter(({ status }) => status !== 'ok');
      entrant.finish(
        failures[0] &&
          `${failures.length} of ${pending.length} solves failed; the first: ${failures[0].cause}`,
      );
    }),
  );
}
