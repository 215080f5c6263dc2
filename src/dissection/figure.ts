import { partsChart } from '../analysis/dissection/index.js';
import { loadResults } from '../analysis/load-results.js';
import { outputsOf } from '../analysis/study/outputs.js';
import type { Dissection } from '../results/dissection.js';

/** The notebook's figure, beside the results and without a kernel. */
export async function drawParts(dissection: Dissection, dir: string): Promise<void> {
  const results = await loadResults(dir, { trainingSolves: false });
  await outputsOf(results, dir, {}, String).draw('parts', partsChart(dissection));
}
