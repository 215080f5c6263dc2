// `vrpagent/analysis`: all that the notebooks use. It reads results and never runs a search.
// With this, tslab can name the type of a table also in a notebook that does not import arquero.
export type { ColumnTable } from 'arquero';
export type { Chart } from './charts/chart.js';
export { costChart } from './charts/cost.js';
export { curveChart } from './charts/curves.js';
export { forestChart } from './charts/forest.js';
export { type GapPanel, gapPanelsOf } from './charts/gap-panels.js';
export { lineageChart } from './charts/lineage.js';
export { publishedChart } from './charts/published.js';
export * from './dissection/index.js';
export { saveFigure } from './figures/save.js';
export type { Style, Width, XAxis } from './figures/style.js';
export { type FigureOptions, type RenderedFigure, renderFigure, type Spec } from './figures/svg.js';
export { GENERATION_AXIS, SHORT_LABELS } from './figures/theme.js';
export { measuredTable, publishedTable, setsTable } from './findings/benchmark-tables.js';
export * from './findings/index.js';
export { summariseTests } from './findings/test-summary.js';
export { type LoadOptions, loadResults, type Results, type ResultTables } from './load-results.js';
export * from './publication/index.js';
export { saveRouteMap } from './route-map.js';
export * from './statistics/index.js';
export { baselineOf, lineageOf, paretoFront, usageOf, winnersOf } from './study/discoveries.js';
export { type Cost, effortOf } from './study/effort.js';
export {
  type DataRow,
  distinct,
  gapInWords,
  meanWithInterval,
  observations,
  partsOf,
  rowsOf,
} from './study/rows.js';
export { openStudy, type Study, type StudyOptions } from './study/study.js';
