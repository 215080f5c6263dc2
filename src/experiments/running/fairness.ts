import { sum } from 'simple-statistics';
import { processorsOf } from '../../results/machine.js';
import type { Machine } from '../../results/manifest.js';
import type { EffortSums } from '../../results/tables/effort.js';
import { unequalHosts } from '../../support/unequal-hosts.js';

/** What makes time-limited results hard to compare. Iteration budgets are immune to all of it. */
export function fairnessWarnings(efforts: readonly EffortSums[]): string[] {
  const warnings: string[] = [];
  const [timed, starved] = [sum(efforts.map((each) => each.timed)), sum(efforts.map((each) => each.starved))];
  if (starved > 0) {
    warnings.push(
      `${starved} of ${timed} time-limited solves were starved by a busy machine: see the column starved in solves.csv.`,
    );
  }
  const hosts = new Map<string, { solves: number; speeds: number }>();
  for (const { host, solves, speeds } of efforts.flatMap((each) => each.hosts)) {
    const sofar = hosts.get(host) ?? { solves: 0, speeds: 0 };
    hosts.set(host, { solves: sofar.solves + solves, speeds: sofar.speeds + speeds });
  }
  const unequal = unequalHosts([...hosts].map(([host, { solves, speeds }]) => [host, speeds / solves]));
  return unequal ? [...warnings, unequal.warning] : warnings;
}

/** Machines may share a host name, and then their speeds alone do not tell them apart. */
export function processorWarnings(machine: Machine): string[] {
  const [first, ...later] = processorsOf(machine);
  if (later.length === 0) return [];
  return [`The study began on ${first}, and made further time-limited solves on ${later.join(' and ')}.`];
}
