import { availableParallelism, cpus, totalmem } from 'node:os';
import type { Machine } from './manifest.js';

const BETWEEN_PROCESSORS = ' and ';

export function thisMachine(): Machine {
  return {
    cpu: cpus()[0]?.model.trim() ?? 'unknown',
    cores: availableParallelism(),
    gigabytes: Math.round(totalmem() / 2 ** 30),
    platform: `${process.platform}-${process.arch}`,
    node: process.versions.node,
  };
}

/** `cpu` names every processor that a study's times were taken on, the first one first. */
export function processorsOf({ cpu }: Machine): string[] {
  return cpu.split(BETWEEN_PROCESSORS);
}

export function withProcessorsOf(machine: Machine, others: readonly (Machine | undefined)[]): Machine {
  const processors = [machine, ...others].flatMap((each) => (each ? processorsOf(each) : []));
  return { ...machine, cpu: [...new Set(processors)].join(BETWEEN_PROCESSORS) };
}
