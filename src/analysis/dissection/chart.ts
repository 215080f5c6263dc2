import type { Dissection, PartRow } from '../../results/dissection.js';
import { type Chart, zeroLine } from '../charts/chart.js';
import { PALETTE } from '../figures/theme.js';
import { tableOf } from '../study/rows.js';
import { isMeasured, METHOD, settingOf } from './wording.js';

const LONGEST_LINE = 78;
const CODE = { font: 'DejaVu Sans Mono', size: 5.5, widthOfCharacter: 3.32 };
const KINDS = { removal: 'taken out', lower: 'constant lowered', raise: 'constant raised' };
/** In percent. An operator that does nothing is hundreds off, and would squeeze all others together. */
const FARTHEST = 10;
const TICKS = [-10, -3, -1, -0.3, 0, 0.3, 1, 3, 10];
const VERDICTS = { better: PALETTE[0], undecided: '#999999', worse: PALETTE[1], 'breaks it': 'black' };

/** The operator's lines, each with what its changes do. */
export function partsChart(dissection: Dissection): Chart {
  const { parts, source } = dissection;
  const labelOf = labeller(source, parts);
  const measured = parts.filter(isMeasured);
  const gaps = measured.flatMap(({ verdict, gap_percent, low, high }) =>
    (verdict === 'undecided' ? [gap_percent] : [low, high]).map(Number),
  );
  const [least, most] = [
    Math.max(-FARTHEST, Math.min(-0.3, ...gaps)),
    Math.min(FARTHEST, Math.max(0.3, ...gaps)),
  ];
  const edge = 1.5 * most;
  const rows = parts
    .filter((part) => isMeasured(part) || part.verdict === 'fails' || part.verdict === 'same')
    .map(({ line, kind, verdict, gap_percent, low, high }) => ({
      label: labelOf(line),
      kind: kind === 'lower' || kind === 'raise' ? KINDS[kind] : KINDS.removal,
      ...(verdict === 'fails' && { verdict: 'breaks it', gap: edge }),
      ...(verdict === 'same' && { verdict: 'undecided', gap: 0 }),
      ...(gap_percent !== undefined && { verdict, gap: gap_percent }),
      ...(verdict !== 'undecided' && { low, high }),
    }));
  const labels = [...new Set(parts.map(({ line }) => labelOf(line)))];
  const x = {
    type: 'quantitative',
    title: 'Gap to the original (%)',
    scale: { type: 'symlog', constant: 0.3, domain: [least, edge], nice: false, clamp: true },
    axis: {
      values: TICKS.filter((tick) => tick >= least && tick <= most),
      tickCount: TICKS.length,
      format: '~r',
      labelOverlap: false,
    },
  };
  const color = {
    field: 'verdict',
    scale: { domain: Object.keys(VERDICTS), range: Object.values(VERDICTS) },
  };
  const shape = {
    field: 'kind',
    scale: { domain: Object.values(KINDS), range: ['circle', 'triangle-down', 'triangle-up'] },
    legend: { symbolFillColor: '#555555', symbolStrokeWidth: 0 },
  };
  const margin = CODE.widthOfCharacter * Math.max(0, ...labels.map(({ length }) => length)) + 4;
  const axis = {
    ...{
      labelFont: CODE.font,
      labelFontSize: CODE.size,
      labelAlign: 'left',
      labelPadding: margin,
      labelLimit: 0,
    },
    ...{ ticks: false, domain: false, grid: true },
  };
  return {
    spec: {
      data: tableOf(rows, ['label', 'kind', 'verdict', 'gap', 'low', 'high']),
      height: { step: 7.5 },
      layer: [
        zeroLine(),
        {
          encoding: { y: { field: 'label', title: null, scale: { domain: labels }, axis } },
          layer: [
            { mark: 'rule', encoding: { x: { field: 'low', ...x }, x2: { field: 'high' }, color } },
            { mark: { type: 'point', size: 16 }, encoding: { x: { field: 'gap', ...x }, color, shape } },
          ],
        },
      ],
    },
    width: 'double',
    caption:
      `What each part does. ${settingOf(dissection)} A line whose removal lies far to the right matters; a minus marks ` +
      'one where the simplified operator has lost something. Only decided changes have their interval drawn, and those ' +
      `that break the operator, or are beyond the scale, stand at its edge. ${METHOD}`,
  };
}

/** Comments go, and so does whatever the font may lack. SVG would collapse plain spaces. */
function labeller(source: string, parts: readonly PartRow[]): (line: number) => string {
  const lines = source.split('\n');
  const digits = String(lines.length).length;
  return (line) => {
    const code = lines[line - 1]
      .replace(/\s+\/\/.*/, '')
      .replaceAll('\t', '  ')
      .replace(/[^ -~]/g, '?')
      .trimEnd();
    const shown = code.length > LONGEST_LINE ? `${code.slice(0, LONGEST_LINE - 1)}…` : code;
    const mark = parts.some((part) => part.line === line && part.removed) ? '−' : ' ';
    return `${String(line).padStart(digits, '0')}${mark} ${shown}`.replaceAll(' ', '\u00a0');
  };
}
