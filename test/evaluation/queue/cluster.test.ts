// Real `run` and `worker` processes on a real Redis.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fromCSV, not } from 'arquero';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { queueName } from '../../../src/evaluation/queue/protocol.js';
import { ENGINE_VERSION } from '../../../src/tasks/lns/engine/settings.js';
import { runCli, startCli } from '../../support/cli.js';
import { needs } from '../../support/needs.js';
import { startRedis } from '../../support/redis.js';
import { tempDir, tempFile } from '../../support/temp.js';
import { until } from '../../support/until.js';

const PASSWORD = 'hunter#2/secret';
const experiment = tempFile(
  'study.yaml',
  `problem: vrptw
model: model-free
training: {customers: 30, first: 3, iterations: 1500}
discovery: {initial_population: 6, elites: 2, offspring: 3, generations: 3}
`,
);

type Redis = Awaited<ReturnType<typeof startRedis>>;

const stoppers: (() => Promise<void>)[] = [];
test.after.each(async () => {
  for (const stop of stoppers.splice(0)) await stop();
});

const startRun = (out: string, queue: string, env = {}) =>
  startCli(['run', experiment, '--out', out, '--queue', queue], { env });

async function startWorker(url: string, env = {}) {
  const worker = startCli(['worker', '--queue', url, '--workers', '1'], { env });
  await until('the worker has joined', () => worker.output.stderr.includes('Taking jobs'));
  return worker;
}

/** All that a run found, without what depends on time and place. */
function findings(dir: string) {
  const read = (table: string) => readFileSync(join(dir, `${table}.csv`), 'utf8');
  const solves = fromCSV(read('solves')).select('candidate', 'instance', 'seed', 'objective').toCSV();
  return {
    candidates: read('candidates'),
    generations: fromCSV(read('generations')).select(not('solver_seconds')).toCSV(),
    solves: solves.split('\n').sort(),
  };
}

let local: ReturnType<typeof findings> | undefined;
function localFindings() {
  if (!local) {
    const out = tempDir();
    assert.is(runCli(['run', experiment, '--out', out, '--workers', '1']).status, 0);
    local = findings(out);
    assert.ok(local.solves.length > 30);
  }
  return local;
}

/** Runs the study on two workers, with `fault` in the middle, and expects exactly the local results. */
async function runThrough(fault: (scene: Scene) => Promise<void>, options = {}) {
  const redis = await startRedis({ password: PASSWORD, ...options });
  const env = { NODE_EXTRA_CA_CERTS: 'tls' in options ? redis.certificate : undefined };
  const workers = await Promise.all([startWorker(redis.url, env), startWorker(redis.url, env)]);
  const out = tempDir();
  const scene = { redis, workers, out, run: startRun(out, redis.url, env) };
  // After a failure too, or the file would never end.
  stoppers.push(async () => {
    for (const { child } of [scene.run, ...workers]) child.kill('SIGKILL');
    await redis.kill();
  });
  await fault(scene);
  const { status, stderr } = await scene.run.finished;
  assert.is(status, 0, stderr);
  assert.equal(findings(out), localFindings());

  const alive = workers.filter(({ child }) => child.kill());
  for (const { finished } of alive) assert.is((await finished).status, 0);
  await redis.kill();
  const files = readdirSync(out, { recursive: true, encoding: 'utf8' }).map((name) => join(out, name));
  const written = files.filter((file) => statSync(file).isFile()).map((file) => readFileSync(file, 'utf8'));
  const printed = [scene.run, ...workers].flatMap(({ output }) => Object.values(output));
  assert.not.match([...written, ...printed].join(), 'hunter');
  return stderr;
}

interface Scene {
  redis: Redis;
  workers: ReturnType<typeof startCli>[];
  out: string;
  run: ReturnType<typeof startCli>;
}

/** Freezes the workers once some jobs are done and each holds one, so that the run cannot outpace the fault. */
async function freezeMidJob({ redis, workers, run }: Scene): Promise<void> {
  await redis.inspect(async (client) => {
    const key = (name: string) => `vrpagent:${queueName(ENGINE_VERSION)}:${name}`;
    await until('both workers are in the middle of a job', async () => {
      assert.is(run.child.exitCode, null, run.output.stderr);
      if (Number(await client.get(key('id'))) < 20) return false;
      for (const { child } of workers) child.kill('SIGSTOP');
      if ((await client.llen(key('active'))) === 2) return true;
      thaw(workers);
    });
  });
}

function thaw(workers: Scene['workers']): void {
  for (const { child } of workers) child.kill('SIGCONT');
}

needs('cluster')("two workers give the local run's results, over TLS and with a password", async () => {
  await runThrough(async () => {}, { tls: true });
});

needs('cluster')('a worker killed in the middle of a job loses nothing', async () => {
  await runThrough(async (scene) => {
    await freezeMidJob(scene);
    scene.workers[0].child.kill('SIGKILL');
    await scene.workers[0].finished;
    thaw(scene.workers);
  });
});

needs('cluster')('a Redis that restarts with no memory loses nothing', async () => {
  const stderr = await runThrough(async (scene) => {
    await freezeMidJob(scene);
    await scene.redis.kill();
    thaw(scene.workers);
    await until('the run notices', () => scene.run.output.stderr.includes('Lost Redis'));
    await scene.redis.start();
  });
  assert.match(stderr, 'is back');
});

needs('cluster')('a coordinator that is killed and started again loses nothing', async () => {
  const stderr = await runThrough(async (scene) => {
    await freezeMidJob(scene);
    scene.run.child.kill('SIGKILL');
    await scene.run.finished;
    thaw(scene.workers);
    scene.run = startRun(scene.out, scene.redis.url);
  });
  assert.match(stderr, 'Resuming');
});

needs('cluster')(
  'a wrong password, an unknown certificate and a stopped server are named at once',
  async () => {
    const redis = await startRedis({ password: PASSWORD, tls: true });
    const trusted = { NODE_EXTRA_CA_CERTS: redis.certificate };
    const bare = `rediss://127.0.0.1:${redis.port}`;
    const expectRefusal = (url: string, env: Record<string, string>, status: number, cause: RegExp) => {
      const result = runCli(['worker', '--queue', url], { env });
      assert.is(result.status, status, result.stderr);
      assert.match(result.stderr, cause);
      assert.not.match(result.stderr, /hunter|\n\s+at /);
    };
    expectRefusal(redis.url.replace('secret', 'wrong'), trusted, 2, /WRONGPASS/);
    expectRefusal(bare, trusted, 2, /NOAUTH/);
    expectRefusal(redis.url, {}, 1, /NODE_EXTRA_CA_CERTS/);

    const worker = await startWorker(bare, { ...trusted, VRPAGENT_REDIS_PASSWORD: PASSWORD });
    await redis.kill();
    await until('the worker notices', () => worker.output.stderr.includes('Lost Redis'));
    worker.child.kill();
    assert.is((await worker.finished).status, 0);
    expectRefusal(redis.url, trusted, 1, /ECONNREFUSED/);
  },
);

test.run();
