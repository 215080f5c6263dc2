import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { chooseProfile } from '../analysis/choose-profile.js';
import { parseWidth, type Style, X_AXES } from '../analysis/figures/style.js';
import { InputError, WorkError } from '../support/errors.js';
import { optimiseLater } from '../support/optimise-later.js';
import { collect } from './options.js';

interface Options extends Style {
  readonly out?: string;
  readonly combine?: string;
  readonly profile?: string;
  readonly notebook?: string[];
  readonly updateNotebooks?: boolean;
}

export function register(program: Command): void {
  program
    .command('report')
    .description('run the notebooks, and write findings, figures, tables and one HTML page')
    .argument('[RESULTS_DIR...]', "an experiment's results, or a folder of many (default: results)")
    .option('--combine <NAME>', 'compare the folders as one study of this name')
    .option('--out <DIR>', 'where to write (default: the same path under figures/ as under results/)')
    .option(
      '--profile <NAME>',
      "which profile's results of an experiment (default: smoke only if there is no other)",
    )
    .option(
      '--width <WIDTH>',
      'of every figure, such as 5.5in; or of narrow and wide ones: 84mm,174mm',
      parseWidth,
    )
    .option('--font <NAME>', "of every figure: an installed font's name, or a font file")
    .option('--no-footer', 'leave the small print off the figures; their caption files have it')
    .addOption(
      new Option('--x-axis <MEASURE>', 'what curves are drawn over (default: generations)').choices(X_AXES),
    )
    .option('--notebook <NAME>', "run this notebook in place of the experiment's own; repeatable", collect)
    .option('--update-notebooks', 'also store the outputs in notebooks/')
    .action(report);
}

async function report(given: string[], options: Options): Promise<void> {
  optimiseLater();
  const { out, combine, profile, notebook, updateNotebooks, width, font, footer, xAxis } = options;
  const named = given.length > 0 ? given : ['results'];
  const isDefault = given.length === 0 && profile === undefined;
  const dirs = isDefault ? named : named.map((dir) => folderToDraw(dir, profile, named));
  const { writeReport } = await import('../analysis/report/report.js');
  const { page, folders, failures } = await writeReport(dirs, {
    out,
    combine,
    notebooks: notebook,
    updateNotebooks,
    // Commander makes `footer` true by default, which must not overrule a notebook's own style.
    style: { width, font, footer: footer && undefined, xAxis },
    onProgress: (message) => console.error(message),
  });
  for (const folder of folders) console.log(`Figures and tables: ${folder}`);
  if (page) console.log(`Report: ${page}`);
  if (failures.length > 0) throw new WorkError(failures.join('\n'));
  if (!page)
    console.log(`There are no results in ${dirs.join(' or ')} yet: make some with \`vrpagent run\`.`);
}

function folderToDraw(dir: string, profile: string | undefined, named: string[]): string {
  const chosen = chooseProfile(dir, profile);
  // Who names the smoke results beside the later ones wants both.
  if (chosen?.notice && named.some((other) => other !== dir && resolve(other) === resolve(chosen.dir)))
    return dir;
  if (chosen?.notice) console.error(`${chosen.notice} --profile picks one.`);
  if (chosen) return chosen.dir;
  if (!(existsSync(dir) && statSync(dir).isDirectory())) {
    throw new InputError(`${dir}: there is no such folder of results`);
  }
  if (profile !== undefined)
    throw new InputError(`${dir}: --profile needs one experiment's folder, not a folder of many`);
  return dir;
}
