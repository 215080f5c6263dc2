// `npm run test:committed [-- figures | replay]`: the checks of results/committed that are too long for `npm test`.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { replayResults } from '../../src/experiments/replay/index.js';
import { packagePath } from '../../src/support/package-path.js';
import { runCli } from '../support/cli.js';
import { tempDir } from '../support/temp.js';

const RESULTS = packagePath('results/committed');
const FIGURES = packagePath('figures/committed');

function filesUnder(dir: string): string[] {
  const names = readdirSync(dir, { recursive: true, encoding: 'utf8' });
  return names.filter((name) => statSync(join(dir, name)).isFile());
}

function figures(): string[] {
  console.log('Drawing results/committed again...');
  const out = tempDir();
  const { status, stderr } = runCli(['report', 'results/committed', '--out', out], { cwd: packagePath('') });
  if (status !== 0) return [`report failed:\n${stderr}`];
  const names = [...new Set([...filesUnder(FIGURES), ...filesUnder(out)])].sort();
  console.log(`${names.length} files compared`);
  return names.flatMap((name) => {
    const [committed, drawn] = [join(FIGURES, name), join(out, name)];
    if (!existsSync(committed)) return [`figures/committed/${name} is drawn, but is not there`];
    if (!existsSync(drawn)) return [`figures/committed/${name} is no longer drawn`];
    return readFileSync(committed).equals(readFileSync(drawn)) ? [] : [`figures/committed/${name} differs`];
  });
}

async function replay(): Promise<string[]> {
  const faults: string[] = [];
  for (const name of readdirSync(RESULTS)) {
    const options = { sample: 1, shortestWithin: Infinity, workers: 1 };
    const { rows, solvedAgain, mismatches } = await replayResults(join(RESULTS, name), options);
    console.log(`${name}: ${solvedAgain} of ${rows} solved again`);
    if (solvedAgain === 0) faults.push(`${name}: has no solve that can be replayed`);
    for (const mismatch of mismatches) faults.push(`${name}: ${mismatch}`);
  }
  return faults;
}

const CHECKS = new Map<string, () => string[] | Promise<string[]>>(Object.entries({ figures, replay }));
const faults: string[] = [];
for (const name of process.argv.length > 2 ? process.argv.slice(2) : CHECKS.keys()) {
  const found = (await CHECKS.get(name)?.()) ?? [`there is no check ${name}: name figures or replay`];
  for (const fault of found) faults.push(fault);
}
console.log(faults.length > 0 ? faults.map((fault) => `FAIL ${fault}`).join('\n') : 'ok');
process.exitCode = faults.length > 0 ? 1 : 0;
