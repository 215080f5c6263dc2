import { existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { messageOf, WorkError } from '../../support/errors.js';
import { ensureFreshBuild } from '../../support/fresh-build.js';
import { packagePath } from '../../support/package-path.js';
import { type Cell, type Notebook, readNotebook, sourceOf } from './ipynb.js';
import { Kernel } from './kernel.js';

export interface NotebookRun {
  /** With fresh outputs, up to the cell that failed. */
  readonly notebook: Notebook;
  /** Names the file, the cell and the cause. */
  readonly failure?: string;
}

const CELL_SECONDS = 600;

/** Runs a notebook's cells in order on a kernel of their own, in the notebook's folder. The file is only read. */
export async function runNotebook(
  file: string,
  env: Record<string, string>,
  timeoutSeconds: number = CELL_SECONDS,
): Promise<NotebookRun> {
  const notebook = readNotebook(file);
  ensureFreshBuild();
  const kernel = new Kernel({ cwd: dirname(file), env, timeoutSeconds });
  try {
    return await runCells(file, notebook, kernel, () => kernel.start());
  } finally {
    await kernel.stop();
  }
}

/**
 * Spares most notebooks the start of a kernel, which takes longer than their cells. Only the package's own code
 * shares one: it leaves nothing behind, whereas a user's may change a global or a module. Call `stop` in any case.
 */
export class SharedKernels {
  private readonly idle: { readonly cwd: string; readonly kernel: Kernel }[] = [];

  /** As `runNotebook`. Every call must give the same names in `env`. */
  async run(file: string, env: Record<string, string>): Promise<NotebookRun> {
    const [notebook, cwd] = [readNotebook(file), dirname(file)];
    const isShareable = hasShippedCode(file, notebook);
    const place = isShareable ? this.idle.findIndex((each) => each.cwd === cwd) : -1;
    const used = place < 0 ? undefined : this.idle.splice(place, 1)[0].kernel;
    if (!used) {
      ensureFreshBuild();
      // An idle kernel makes room, so that there are never more than notebooks may run at once.
      await this.idle.pop()?.kernel.stop();
    }
    const kernel = used ?? new Kernel({ cwd, env, timeoutSeconds: CELL_SECONDS });
    let run: NotebookRun | undefined;
    try {
      run = await runCells(file, notebook, kernel, () => (used ? kernel.reset(env) : kernel.start()));
      return run;
    } finally {
      if (isShareable && run && !run.failure) this.idle.push({ cwd, kernel });
      else await kernel.stop();
    }
  }

  async stop(): Promise<void> {
    await Promise.all(this.idle.splice(0).map(({ kernel }) => kernel.stop()));
  }
}

function hasShippedCode(file: string, notebook: Notebook): boolean {
  const shipped = packagePath(`notebooks/${basename(file)}`);
  const codeOf = (each: Notebook): string[] => codeCells(each).map(sourceOf);
  return existsSync(shipped) && isDeepStrictEqual(codeOf(notebook), codeOf(readNotebook(shipped)));
}

function codeCells({ cells }: Notebook): Cell[] {
  return cells.filter((cell) => cell.cell_type === 'code');
}

async function runCells(
  file: string,
  notebook: Notebook,
  kernel: Kernel,
  prepare: () => Promise<void>,
): Promise<NotebookRun> {
  const code = codeCells(notebook);
  for (const cell of code) Object.assign(cell, { outputs: [], execution_count: null });
  let place = 'at the start';
  try {
    await prepare();
    for (const [index, cell] of code.entries()) {
      place = `code cell ${index + 1}`;
      const { ok, outputs } = await kernel.execute(sourceOf(cell));
      Object.assign(cell, { outputs, execution_count: index + 1 });
      if (!ok) throw new WorkError(errorTextOf(cell));
    }
    return { notebook };
  } catch (error) {
    if (!(error instanceof WorkError)) throw error;
    return { notebook, failure: `${file}, ${place}: ${messageOf(error)}` };
  }
}

/** tslab reports compile errors and exceptions alike on standard error. */
function errorTextOf({ outputs = [] }: Cell): string {
  const text = outputs
    .map((output) => ('name' in output && output.name === 'stderr' ? output.text : ''))
    .join('');
  // The excerpt before the message and the stack after it are of the compiled cell, which the user never wrote.
  return text
    .replace(/^evalmachine\.[\s\S]*?\^\n/m, '')
    .replace(/\n\s+at [\s\S]*/, '')
    .trim();
}
