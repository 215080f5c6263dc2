import type { Spec } from '../figures/spec.js';
import { PALETTE } from '../figures/theme.js';
import { type Finding, type Findings, methodNote, sidesOf } from '../findings/index.js';
import { setName } from '../findings/names.js';
import { FAILURE_RULE } from '../findings/wording.js';
import { groupBy } from '../statistics/group-by.js';
import { tableOf } from '../study/rows.js';
import { type Chart, widthBeside, zeroLine } from './chart.js';

const VERDICTS = { domain: ['better', 'undecided', 'worse'] };

/** Each finding's gap and interval, in one panel for each reference and phase. */
export function forestChart(findings: Findings): Chart {
  const titleOf = (finding: Finding): string[] => [
    `Gap to ${sidesOf(findings, finding).reference} (%)`,
    finding.phase === 'source' ? 'in lines of code' : `on ${finding.phase} instances`,
    ...(hasFailure(finding) ? ['counting failed solves'] : []),
  ];
  const panels = groupBy(findings.rows, titleOf);
  const rows = panels.flatMap((own, panel) => {
    const names = rowNames(findings, own);
    return own.map(({ gap_percent: gap, low, high, verdict, unit, gaps }, row) => ({
      ...{ panel, name: names[row], gap, low, high, verdict },
      runs: unit === 'run' ? gaps : [],
    }));
  });
  return {
    spec: {
      data: tableOf(rows, ['panel', 'name', 'gap', 'low', 'high', 'verdict', 'runs']),
      vconcat: panels.map(([first], index) => panel(index, titleOf(first))),
      spacing: 10,
    },
    width: widthBeside(rows.map(({ name }) => name)),
    caption: [
      'Gaps with their intervals; one that crosses the dashed line is undecided.',
      rows.some(({ runs }) => runs.length > 0) && 'Grey ticks: single runs.',
      methodNote(findings),
      findings.rows.some(hasFailure) && FAILURE_RULE,
    ]
      .filter(Boolean)
      .join(' '),
  };
}

/** Such gaps are so large that they need a panel of their own. */
function hasFailure({ failures, reference_failures }: Finding): boolean {
  return failures + reference_failures > 0;
}

/** The method, and whatever else tells the rows of a panel apart. */
function rowNames(findings: Findings, rows: readonly Finding[]): string[] {
  const varies = (partOf: (row: Finding) => string | undefined): boolean =>
    new Set(rows.map(partOf)).size > 1;
  const setOf = ({ set = '' }: Finding): string => setName(findings.names, set);
  const differsWithinProblem = groupBy(rows, ({ problem }) => problem).some(
    (own) => new Set(own.map(setOf)).size > 1,
  );
  const differsWithinSet = groupBy(rows, setOf).some(
    (own) => new Set(own.map(({ budget }) => budget)).size > 1,
  );
  return rows.map((row) => {
    const problem =
      varies(({ problem }) => problem) && !(differsWithinProblem && setOf(row).includes(row.problem));
    const parts = [
      `${sidesOf(findings, row).method}${row.question === 'winner' ? "'s winner" : ''}`,
      problem && row.problem.toUpperCase(),
      differsWithinProblem && setOf(row),
      differsWithinSet && row.budget,
    ];
    return `${parts.filter(Boolean).join(', ')}${row.failures > 0 ? ` (${row.failures} of ${row.solves} failed)` : ''}`;
  });
}

function panel(index: number, title: string[]): Spec {
  const x = {
    type: 'quantitative',
    title,
    scale: { padding: 6, nice: false },
    axis: { format: '~r', tickCount: 4 },
  };
  const color = { field: 'verdict', scale: { ...VERDICTS, range: [PALETTE[0], '#555555', PALETTE[1]] } };
  const shape = {
    field: 'verdict',
    scale: { ...VERDICTS, range: ['triangle-left', 'circle', 'triangle-right'] },
  };
  return {
    height: { step: 12 },
    layer: [
      zeroLine(),
      {
        transform: [{ filter: `datum.panel === ${index}` }],
        encoding: {
          y: {
            field: 'name',
            title: null,
            sort: null,
            axis: { labelLimit: 280, ticks: false, domain: false },
          },
        },
        layer: [
          {
            mark: { type: 'rule', strokeWidth: 1.2 },
            encoding: { x: { field: 'low', ...x }, x2: { field: 'high' }, color: color },
          },
          {
            transform: [{ flatten: ['runs'] }],
            mark: { type: 'tick', color: '#999999', size: 6, thickness: 0.6, opacity: 1 },
            encoding: { x: { field: 'runs', ...x } },
          },
          { mark: { type: 'point', size: 28 }, encoding: { x: { field: 'gap', ...x }, color, shape } },
        ],
      },
    ],
  };
}
