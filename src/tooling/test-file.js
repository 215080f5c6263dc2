// Runs one test file, and writes its counts to a second file when the process ends.
import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { counts } from './counting-uvu.js';

const [file, countsFile] = process.argv.slice(2);
process.on('exit', () => writeFileSync(countsFile, JSON.stringify(counts)));

await import(pathToFileURL(file).href);
