// The command line of the build, as an installed package has it: it starts in half the time of the source.
import { main } from '../../dist/cli/main.js';
import { optimiseLater } from '../../dist/support/optimise-later.js';

optimiseLater();
await main(process.argv.slice(2));
