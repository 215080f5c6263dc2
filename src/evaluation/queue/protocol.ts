// What coordinators and workers agree on. Redis holds nothing that a coordinator cannot put there again,
// and every key of ours expires, so neither a restart nor a killed process needs a clean-up.
import { z } from 'zod';
import type { HarnessedJob } from '../harness.js';

/** How often each process shows that it is alive. */
export const BEAT_MS = 1000;
/** A process that has been silent for this long counts as gone. */
export const SILENCE_MS = 10_000;
/** How long instances and unread replies outlive their last use. */
export const KEEP_MS = 600_000;

/** Raised whenever a worker would misread a job. Under protocol 1, every job is run as an LNS; under 2, without its meter. */
export const PROTOCOL = 3;

/** One queue for each engine version and protocol, so that no other worker ever gets a job. */
export const queueName = (engineVersion: number): string => `engine-${engineVersion}-protocol-${PROTOCOL}`;
export const PREFIX = 'vrpagent';

export const KEYS = {
  workers: `${PREFIX}:workers`,
  refusal: (worker: string): string => `${PREFIX}:refusal:${worker}`,
  /** A key, and also a channel to which the coordinator listens for as long as its process lives. */
  alive: (coordinator: string): string => `${PREFIX}:${coordinator}:alive`,
  replies: (coordinator: string): string => `${PREFIX}:${coordinator}:replies`,
  instance: (coordinator: string, hash: string): string => `${PREFIX}:${coordinator}:instance:${hash}`,
};

/** A job as it travels: its instance is stored once, under its hash. */
export interface QueuedJob extends Omit<HarnessedJob, 'instance'> {
  readonly coordinator: string;
  readonly instanceHash: string;
}

const effort = z.object({
  seconds: z.number(),
  cpuSeconds: z.number().optional(),
  peakMegabytes: z.number().optional(),
  host: z.string(),
  speed: z.number().optional(),
});

export const replySchema = z.object({
  id: z.string(),
  result: z.discriminatedUnion('status', [
    effort.extend({
      status: z.literal('ok'),
      routes: z.unknown(),
      iterations: z.number().optional(),
      schedule: z.array(z.number()).readonly().optional(),
    }),
    effort.extend({
      status: z.enum(['compile-error', 'runtime-error', 'timeout', 'out-of-memory', 'infeasible']),
      cause: z.string(),
    }),
    /** The worker could not run the job, which says nothing about the operator. */
    z.object({ status: z.literal('worker-error'), host: z.string(), cause: z.string() }),
  ]),
});

export type Reply = z.infer<typeof replySchema>;

/** Undefined for a message of another shape, as from another release. */
export function parseMessage<T>(schema: z.ZodType<T>, text: string): T | undefined {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}
