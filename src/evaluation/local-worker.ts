import { hostname } from 'node:os';
import { WorkError } from '../support/errors.js';
import { oneLine } from '../support/one-line.js';
import { iterationsOf } from '../tasks/budget.js';
import { hostSpeed } from './calibrate.js';
import { causeOf } from './cause.js';
import { type CompiledOperator, compileOperator } from './compile.js';
import type { Job, Outcome } from './executor.js';
import { type Harness, type HarnessedJob, harnessOf } from './harness.js';
import { SandboxProcess } from './sandbox/process.js';
import type { Report } from './sandbox/protocol.js';
import { verifyClaim } from './verify.js';

const ATTEMPTS = 3;
/** A process that has grown to this size is replaced, so that its garbage burdens no later job. */
const RETIRE_MEGABYTES = 640;

/** Comparisons go instance by instance, so a worker meets their operators in turns. */
const KEPT_OPERATORS = 256;
const recentlyCompiled = new Map<string, Awaited<ReturnType<typeof compileOperator>>>();

async function compileOnce(source: string): ReturnType<typeof compileOperator> {
  const compiled = recentlyCompiled.get(source) ?? (await compileOperator(source));
  recentlyCompiled.delete(source);
  recentlyCompiled.set(source, compiled);
  for (const oldest of recentlyCompiled.keys()) {
    if (recentlyCompiled.size <= KEPT_OPERATORS) break;
    recentlyCompiled.delete(oldest);
  }
  return compiled;
}

/** Runs one job at a time in a sandbox process, which it starts on demand and replaces when it dies. */
export class LocalWorker {
  private sandbox?: SandboxProcess;
  private closed = false;

  async run(job: HarnessedJob): Promise<Outcome> {
    const harness = job.harness ?? (await harnessOf(job));
    const machine = { host: hostname(), speed: hostSpeed() };
    const compiled = await compileOnce(job.source);
    if ('cause' in compiled) {
      return {
        status: 'compile-error',
        cause: oneLine(compiled.cause),
        seconds: 0,
        cpuSeconds: 0,
        ...machine,
      };
    }
    const report = await this.runInSandbox(compiled, job, harness);
    const { seconds, cpuSeconds, peakMegabytes } = report;
    const effort = { seconds, cpuSeconds, peakMegabytes, ...machine };
    if (report.status !== 'found')
      return { status: report.status, cause: causeOf(report, compiled), ...effort };
    const { schedule, routesJson } = report;
    const iterations = iterationsOf(schedule);
    return verifyClaim(job, { routes: JSON.parse(routesJson), iterations, schedule, ...effort }, harness);
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.sandbox?.kill();
  }

  // A process that is killed from outside says nothing about the operator, so the job runs again.
  private async runInSandbox(
    { code }: CompiledOperator,
    job: Job,
    harness: Harness,
  ): Promise<Report & { seconds: number }> {
    for (let attempt = 1; !this.closed; attempt++) {
      if (!this.sandbox?.alive) this.sandbox = new SandboxProcess();
      const report = await this.sandbox.run(code, job, harness);
      if (report.status !== 'lost') {
        if ((report.peakMegabytes ?? 0) > RETIRE_MEGABYTES) await this.sandbox.kill();
        return report;
      }
      if (attempt < ATTEMPTS) continue;
      if (report.crashed) {
        return {
          status: 'runtime-error',
          cause: 'the operator crashed its process',
          seconds: report.seconds,
        };
      }
      throw new WorkError(`a sandbox process ended ${ATTEMPTS} times on one job (${report.detail})`);
    }
    throw new WorkError('the evaluation was stopped');
  }
}
