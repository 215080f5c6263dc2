// Bundles the tests once for a whole run. Loading hundreds of modules one by one takes longer than most tests.
import { existsSync, readFileSync } from 'node:fs';
import { SourceMap, type SourceMapping } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build, type Plugin, transform } from 'esbuild';
import { packagePath } from '../support/package-path.js';

const COUNTING_UVU = pathToFileURL(packagePath('src/tooling/counting-uvu.js')).href;
/** Packages of many small files. The others stay where they are, with their binaries and data. */
const BUNDLED = /^(zod|yaml|arquero|openai)(\/|$)/;
const SETTINGS = {
  target: 'node20',
  tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
  logLevel: 'error',
} as const;

const linking: Plugin = {
  name: 'linking',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^uvu$/ }, () => ({ path: COUNTING_UVU, external: true }));
    onResolve({ filter: /^[^./]/ }, ({ path, kind, importer }) =>
      kind === 'entry-point' || BUNDLED.test(path) || importer.includes('node_modules')
        ? undefined
        : { path, external: true },
    );
    // A module still finds the files beside its source.
    onLoad({ filter: /\.[jt]s$/ }, async ({ path }) => {
      const source = readFileSync(path, 'utf8');
      if (!source.includes('import.meta.url')) return undefined;
      const define = { 'import.meta.url': JSON.stringify(pathToFileURL(path).href) };
      const options = { ...SETTINGS, define, loader: 'ts', sourcefile: path, sourcemap: 'inline' } as const;
      return { contents: (await transform(source, options)).code, loader: 'js' };
    });
  },
};

/** Returns the module that plain Node runs for each file. `outdir` must lie in the package, to find its dependencies. */
export async function compile(files: readonly string[], outdir: string): Promise<string[]> {
  await build({
    ...SETTINGS,
    entryPoints: files.map((file, index) => ({ in: resolve(file), out: String(index) })),
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    // For the bundled packages that are CommonJS.
    banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
    sourcemap: 'external',
    sourcesContent: false,
    plugins: [linking],
  });
  return files.map((_, index) => join(outdir, `${index}.js`));
}

/** The text with its stack frames pointing at the sources. */
export function withSourcePositions(text: string): string {
  return text.replace(/(file:\/\/\S+?):(\d+):(\d+)/g, (frame, url, line, column) => {
    const file = `${fileURLToPath(url)}.map`;
    if (!existsSync(file)) return frame;
    const map = new SourceMap(JSON.parse(readFileSync(file, 'utf8')));
    const entry = map.findEntry(Number(line) - 1, Number(column) - 1) as Partial<SourceMapping>;
    const { originalSource, originalLine = 0, originalColumn = 0 } = entry;
    if (!originalSource) return frame;
    return `${resolve(dirname(file), originalSource)}:${originalLine + 1}:${originalColumn + 1}`;
  });
}
