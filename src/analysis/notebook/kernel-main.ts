// Starts tslab's kernel on the connection file given, such that cells in any folder can import this
// package and its arquero. tslab alone looks only in node_modules, where a checkout does not have itself.
import Module, { createRequire } from 'node:module';
import { join, posix } from 'node:path';
import { ensureFreshBuild } from '../../support/fresh-build.js';
import { packagePath } from '../../support/package-path.js';

const require = createRequire(import.meta.url);
const { sys } = createRequire(require.resolve('tslab'))('@tslab/typescript-for-tslab');
const SHARED = /^(vrpagent|arquero)(\/|$)/;
const DOC_COMMENT = /^[ \t]*\/\*\*.*?\*\//gms;

/** Cells are type-checked: shows the compiler both packages as if they were installed beside the notebook. */
function shareTypes(): void {
  const modules = `${posix.join(process.cwd().replaceAll('\\', '/'), 'node_modules')}/`;
  const folders: Record<string, string> = {
    vrpagent: packagePath(''),
    arquero: join(require.resolve('arquero'), '../..'),
  };
  const forward = (path: string): string => {
    const name = path.startsWith(modules) ? SHARED.exec(path.slice(modules.length))?.[1] : undefined;
    return name ? join(folders[name], path.slice(modules.length + name.length)) : path;
  };
  for (const method of ['fileExists', 'directoryExists', 'readFile', 'realpath']) {
    const original = sys[method];
    sys[method] = (path: string, ...rest: unknown[]) => original(forward(path), ...rest);
  }
}

/** Only an editor shows the documentation of Node and the language, and parsing it is a third of the start. */
function skipDocumentation(): void {
  const { readFile } = sys;
  sys.readFile = (path: string, ...rest: unknown[]): string | undefined => {
    const text = readFile(path, ...rest);
    return /\/(@types\/node|typescript-for-tslab)\/.*\.d\.ts$/.test(path)
      ? text?.replace(DOC_COMMENT, '')
      : text;
  };
}

/** Answers `Kernel.reset`. */
function resetOnRequest(): void {
  const executors = require('tslab/dist/executor.js');
  const { createExecutor } = executors;
  executors.createExecutor = (...args: unknown[]): unknown => {
    const executor = createExecutor(...args);
    process.on('message', (env: Record<string, string>) => {
      executor.reset();
      Object.assign(process.env, env);
      process.send?.('reset');
    });
    return executor;
  };
}

function shareModules(): void {
  const original = Module.prototype.require;
  const resolved = (id: string): string => (SHARED.test(id) ? require.resolve(id) : id);
  Module.prototype.require = function (this: Module, id: string) {
    return original.call(this, resolved(id));
  } as typeof original;
}

/**
 * tslab binds its sockets on other threads while it already waits on them. A client that connects at that
 * moment can have its wake-up swallowed, and the kernel then never reads a message.
 */
function bindOnThisThread(): void {
  require('tslab/dist/jupyter.js').ZmqServer.prototype.bindSocket = function (
    this: { connInfo: { transport: string; ip: string } },
    socket: { bindSync(address: string): void },
    port: number,
  ): void {
    socket.bindSync(`${this.connInfo.transport}://${this.connInfo.ip}:${port}`);
  };
}

/**
 * tslab publishes without waiting. Unless told never to wait, zeromq puts off every 513th message, and throws
 * at any that follows before it has gone.
 */
function publishAtOnce(): void {
  const { prototype } = require('tslab/dist/jupyter.js').ZmqServer;
  const { bindSocket } = prototype;
  prototype.bindSocket = function (this: { iopub: object }, socket: object, port: number): void {
    if (socket === this.iopub) Object.assign(socket, { sendTimeout: 0, sendHighWaterMark: 0 });
    bindSocket.call(this, socket, port);
  };
}

const [configPath] = process.argv.slice(2);
// Under `report` the parent has just built, and holds a channel that closes when it dies.
if (process.connected) {
  process.on('disconnect', () => process.exit());
  skipDocumentation();
  resetOnRequest();
} else ensureFreshBuild();
shareTypes();
shareModules();
bindOnThisThread();
publishAtOnce();
// Loaded after the build, so that it shares its modules with the cells.
(await import('./printing.js')).printForNotebooks();
require('tslab/dist/main.js').startKernel({ configPath, enableFindLocal: false });
