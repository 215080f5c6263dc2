// The rows of the tables, from journal records. A change in what they hold must raise `RENDERING` in sections.ts.
import type { OwnColumns } from '../columns.js';
import type { CaseSpec, ReplyRecord, RunRecord, SolveRecord } from '../records.js';
import { type Phase, SET_OF } from '../reported.js';
import type { LlmCallRow, SolveRow } from '../rows.js';
import { wasStarved } from './effort.js';

/** The cells that open each of a run's rows. */
export function sharedCells({ row, factors }: RunRecord): Record<string, unknown> {
  const { run, method, repeat, problem, author, model, strategy } = row;
  return { run, method, repeat, problem, author, model, strategy, ...factors };
}

/** By the id of a case. */
export function seenBefore(
  { seenIn }: RunRecord,
  phase: Phase,
): Readonly<Record<string, SolveRow['seen_in']>> | undefined {
  const set = SET_OF[phase];
  return set === 'validation' || set === 'test' ? seenIn?.[set] : undefined;
}

export function solveRow(solve: SolveRecord, spec: CaseSpec, run: RunRecord): OwnColumns<SolveRow> {
  const { phase, candidate, seed, source, outcome, reused } = solve;
  const { objective } = outcome;
  const { bestKnown } = spec;
  const budget: { seconds?: number; iterations?: number; metered?: true } = spec.budget ?? {};
  return {
    phase,
    candidate,
    set: spec.set,
    set_size: spec.setSize,
    instance: spec.instance,
    customers: spec.customers,
    seed,
    budget_seconds: budget.seconds,
    budget_iterations: budget.iterations,
    metered: budget.metered,
    status: outcome.status,
    cause: outcome.cause,
    objective,
    best_known: bestKnown,
    gap_percent:
      objective !== undefined && bestKnown ? (100 * (objective - bestKnown)) / bestKnown : undefined,
    routes: outcome.routeCount,
    iterations: outcome.iterations,
    seconds: source || spec.budget ? outcome.seconds : undefined,
    cpu_seconds: outcome.cpuSeconds,
    host: outcome.host,
    speed: outcome.speed,
    rounding: spec.convention,
    schedule: outcome.schedule?.join(' '),
    routes_hash: outcome.routesHash,
    reused,
    starved: wasStarved(solve, spec) || undefined,
    seen_in: seenBefore(run, phase)?.[spec.id],
  };
}

export function callRow({
  id,
  candidate,
  generation,
  purpose,
  reply,
  dollars,
  seconds,
}: ReplyRecord): OwnColumns<LlmCallRow> {
  return {
    call: id,
    candidate,
    generation,
    purpose,
    finish: reply.finish,
    input_tokens: reply.usage.inputTokens,
    cached_tokens: reply.usage.cachedTokens,
    output_tokens: reply.usage.outputTokens,
    thinking_tokens: reply.usage.thinkingTokens,
    dollars,
    seconds,
    served_model: reply.servedModel,
  };
}
