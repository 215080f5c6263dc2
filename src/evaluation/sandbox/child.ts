// The main thread of a sandbox process: one job at a time, until the parent ends it.
import { Script } from 'node:vm';
import { Worker } from 'node:worker_threads';
import { messageOf } from '../../support/errors.js';
import { tuneCompiler } from './compiler.js';
import { InstanceCache } from './instance-cache.js';
import type { Request, Response, Setup } from './protocol.js';
import { runJob } from './run-job.js';
import { type LoadedRunner, loadRunner } from './runners.js';
import { Watch } from './watch.js';

const watch = new Watch();
const instances = new InstanceCache();
const runners = new Map<number, LoadedRunner>();

function respond(response: Response): void {
  process.send?.(response);
}

function serve(request: Request, inside: Script): Response {
  try {
    watch.reset();
    tuneCompiler(request.budget);
    const instance = request.instance ?? instances.instance(request.instanceKey);
    if (!instance) throw new Error('the instance was not sent');
    if (request.runner) runners.set(request.runnerKey, loadRunner(request.runner));
    const runner = runners.get(request.runnerKey);
    if (!runner) throw new Error('the runner was not sent');
    const prepare = () => instances.prepared(request.instanceKey, instance, runner);
    const result = runJob(request, { inside, runner: runner.script, instance, prepare, watch });
    return { kind: 'done', report: { ...result, ...watch.usage() }, heldInstances: instances.keys() };
  } catch (error) {
    return { kind: 'broken', message: messageOf(error) };
  }
}

// Ctrl-C reaches the whole process group; what it means is for the parent to decide.
process.on('SIGINT', () => {});
process.on('disconnect', () => process.exit());
process.once('message', ({ insideScript, watchdogScript, parentPid }: Setup) => {
  const inside = new Script(insideScript, { filename: 'inside.js' });
  const workerData = { memory: watch.memory, parentPid };
  new Worker(watchdogScript, { eval: true, execArgv: [], workerData }).once('message', () => {
    process.on('message', (request: Request) => respond(serve(request, inside)));
    respond({ kind: 'ready' });
  });
});
