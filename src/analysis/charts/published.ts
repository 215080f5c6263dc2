import type { ColumnTable } from 'arquero';
import { methodColors } from '../figures/colors.js';
import {
  percentOfPaperTime,
  standsBesidePublished,
  unconfirmedSetsNote,
} from '../findings/benchmark-tables.js';
import { percentAbove } from '../findings/contrast.js';
import { PUBLISHED_NOTE, publishedResults } from '../publication/index.js';
import { type DataRow, rowsOf, tableOf } from '../study/rows.js';
import { type Chart, zeroLine } from './chart.js';

const REFERENCE = 'VRPAgent';
/** The only other rows of Table 1 that come near the reference in every cell. */
const RIVALS = ['SISRs', 'NDS'];
const RIVAL_COLOR = '#777777';
const RIVAL_SHAPES = ['square', 'diamond'];

/** Each mean of a summary that may stand beside Table 1, as its gap to the paper's VRPAgent row. */
export function publishedChart(summary: ColumnTable): Chart {
  const published = publishedResults();
  const ours = rowsOf(summary).filter(standsBesidePublished);
  const rows = published
    .filter(({ method }) => method === REFERENCE)
    .flatMap(({ problem, customers, objective }) => {
      const isOfCell = (row: DataRow): boolean => row.problem === problem && row.customers === customers;
      if (!ours.some(isOfCell)) return [];
      const cell = `${problem.toUpperCase()}, ${customers.toLocaleString('en-US')}`;
      const point = (series: string, row: DataRow): DataRow => ({
        cell,
        series,
        gap: percentAbove(row.objective, objective),
      });
      const rivals = published.filter((row) => isOfCell(row) && RIVALS.includes(row.method));
      return [
        ...rivals.map((row) => point(reportedName(row.method), row)),
        ...ours.filter(isOfCell).map((row) => point(measuredName(row), row)),
      ];
    });
  const colorOf = methodColors(ours.map(({ method }) => method));
  const measuredColors = new Map(ours.map((row) => [measuredName(row), colorOf.get(row.method)]));
  const measured = [...measuredColors.keys()];
  const domain = [...measured, ...RIVALS.map(reportedName)];
  const colors = [...measuredColors.values(), ...RIVALS.map(() => RIVAL_COLOR)];
  const legend = { title: null, orient: 'bottom', direction: 'vertical', labelLimit: 280, rowPadding: 1 };
  return {
    spec: {
      data: tableOf(rows, ['cell', 'series', 'gap']),
      height: { step: 13 },
      layer: [
        zeroLine(),
        {
          mark: { type: 'point', size: 28 },
          encoding: {
            x: {
              field: 'gap',
              type: 'quantitative',
              title: `Gap to ${REFERENCE} as reported (%)`,
              scale: { padding: 6, nice: false },
              axis: { format: '~r', tickCount: 5 },
            },
            y: { field: 'cell', title: null, sort: null, axis: { ticks: false, domain: false, grid: true } },
            color: { field: 'series', scale: { domain, range: colors }, legend },
            shape: {
              field: 'series',
              scale: { domain, range: [...measured.map(() => 'circle'), ...RIVAL_SHAPES] },
              legend,
            },
          },
        },
      ],
    },
    width: 'single',
    caption: [
      'Means over whole test sets; lower is better. The paper gives only rounded means, so no gap is tested.',
      PUBLISHED_NOTE,
      ...unconfirmedSetsNote(ours),
    ].join(' '),
  };
}

function reportedName(method: string): string {
  return `${method}, reported, on other hardware`;
}

function measuredName(row: DataRow): string {
  return `${row.name}, measured in ${percentOfPaperTime(row)} % of the paper's time`;
}
