// A headless Jupyter client: https://jupyter-client.readthedocs.io/en/latest/messaging.html
import { type ChildProcess, fork } from 'node:child_process';
import { createHmac, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Dealer, Subscriber } from 'zeromq';
import { WorkError } from '../../support/errors.js';
import { OPTIMISE_LATER } from '../../support/optimise-later.js';
import { endpoints } from './endpoints.js';
import type { Output } from './ipynb.js';
import { KERNEL_SCRIPT } from './kernel-spec.js';

const DELIMITER = '<IDS|MSG>';
const CHANNELS = ['shell', 'iopub', 'control', 'stdin', 'hb'];
const POLL_MILLISECONDS = 200;
const RESET_POLL_MILLISECONDS = 5;
/** Should the message that ends a cell's output be lost, the report goes on after this long. */
const OUTPUT_GRACE_MILLISECONDS = 10_000;

interface Message {
  readonly type: string;
  readonly parent: string;
  readonly content: Record<string, unknown>;
}

export interface KernelOptions {
  readonly cwd: string;
  readonly env: Record<string, string>;
  /** The longest that the start, or one cell, may take. */
  readonly timeoutSeconds: number;
}

/** One tslab process. Call `start` first and `stop` in any case. */
export class Kernel {
  private readonly key = randomUUID();
  private readonly folder = mkdtempSync(join(tmpdir(), 'vrpagent-kernel-'));
  // With no limit on its queue a send never blocks, so a kernel that does not read meets the deadline.
  private readonly shell = new Dealer({ linger: 0, receiveTimeout: POLL_MILLISECONDS, sendHighWaterMark: 0 });
  private readonly iopub = new Subscriber({
    linger: 0,
    receiveTimeout: POLL_MILLISECONDS,
    receiveHighWaterMark: 0,
  });
  private child?: ChildProcess;
  private log = '';

  constructor(private readonly options: KernelOptions) {}

  async start(): Promise<void> {
    const { cwd, env } = this.options;
    const { transport, ip, ports } = await endpoints(this.folder, CHANNELS.length);
    const connection = {
      transport,
      ip,
      key: this.key,
      ...Object.fromEntries(CHANNELS.map((channel, index) => [`${channel}_port`, ports[index]])),
    };
    const file = join(this.folder, 'connection.json');
    writeFileSync(file, JSON.stringify(connection));
    this.child = fork(KERNEL_SCRIPT, [file], {
      cwd,
      env: { ...process.env, ...env },
      execArgv: [...OPTIMISE_LATER],
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    this.child.stderr?.on('data', (text) => {
      this.log += text;
    });
    this.shell.connect(`${transport}://${ip}:${ports[0]}`);
    this.iopub.connect(`${transport}://${ip}:${ports[1]}`);
    this.iopub.subscribe();
    // What is published before the subscription arrives is lost, so ask until something is heard.
    const deadline = this.deadline();
    do {
      this.assertAlive(deadline);
      await this.send('kernel_info_request', {});
    } while (!(await receive(this.iopub)));
  }

  async execute(code: string): Promise<{ ok: boolean; outputs: Output[] }> {
    const id = await this.send('execute_request', { code, silent: false });
    const deadline = this.deadline();
    const outputs: Output[] = [];
    let reply: Message | undefined;
    while (reply?.parent !== id) {
      this.assertAlive(deadline);
      reply = await receive(this.shell);
    }
    const ok = reply.content.status === 'ok';
    for (let silent = 0; silent < OUTPUT_GRACE_MILLISECONDS; ) {
      const message = await receive(this.iopub);
      if (!message) silent += POLL_MILLISECONDS;
      if (message?.parent !== id) continue;
      if (message.content.execution_state === 'idle') return { ok, outputs };
      appendOutput(outputs, message);
    }
    return {
      ok,
      outputs: [...outputs, { output_type: 'stream', name: 'stderr', text: 'Some output was lost.\n' }],
    };
  }

  /** Forgets what the cells declared, and sets these variables. Loaded modules and globals stay as they are. */
  async reset(env: Record<string, string>): Promise<void> {
    const deadline = this.deadline();
    let isReset = false;
    this.child?.once('message', () => {
      isReset = true;
    });
    // A kernel that has died fails the send, and `assertAlive` says so.
    this.child?.send(env, () => {});
    while (!isReset) {
      this.assertAlive(deadline);
      await sleep(RESET_POLL_MILLISECONDS);
    }
  }

  async stop(): Promise<void> {
    this.shell.close();
    this.iopub.close();
    if (this.child?.kill('SIGKILL')) await once(this.child, 'exit');
    rmSync(this.folder, { recursive: true, force: true });
  }

  private deadline(): number {
    return Date.now() + this.options.timeoutSeconds * 1000;
  }

  private assertAlive(deadline: number): void {
    if (!this.child?.connected) throw new WorkError(`the kernel stopped\n${this.log}`.trim());
    if (Date.now() > deadline) throw new WorkError(`no answer within ${this.options.timeoutSeconds} s`);
  }

  private async send(type: string, content: object): Promise<string> {
    const header = { msg_id: randomUUID(), msg_type: type, session: 'report', username: '', version: '5.3' };
    const parts = [header, {}, {}, content].map((part) => JSON.stringify(part));
    const signature = createHmac('sha256', this.key).update(parts.join('')).digest('hex');
    await this.shell.send([DELIMITER, signature, ...parts]);
    return header.msg_id;
  }
}

/** The next message, or nothing within the socket's timeout. */
async function receive(socket: Dealer | Subscriber): Promise<Message | undefined> {
  try {
    const frames = (await socket.receive()).map(String);
    const [header, parent, , content] = frames
      .slice(frames.indexOf(DELIMITER) + 2)
      .map((part) => JSON.parse(part));
    return { type: header.msg_type, parent: parent.msg_id, content };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EAGAIN') return undefined;
    throw error;
  }
}

function appendOutput(outputs: Output[], { type, content }: Message): void {
  const last = outputs.at(-1);
  if (type === 'display_data') {
    outputs.push({ output_type: type, data: content.data as Record<string, string>, metadata: {} });
  } else if (type === 'stream') {
    if (last?.output_type === 'stream' && last.name === content.name) last.text += content.text;
    else outputs.push({ output_type: type, name: String(content.name), text: String(content.text) });
  }
}
