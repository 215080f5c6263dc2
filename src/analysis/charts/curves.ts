// The paper's training curves, and beside them the same operators on the validation set.
import { InputError } from '../../support/errors.js';
import { suggestion } from '../../support/suggest.js';
import type { Spec } from '../figures/spec.js';
import { widthIn, X_AXES, type XAxis } from '../figures/style.js';
import { GENERATION_AXIS, SHORT_LABELS } from '../figures/theme.js';
import { heldOutSolves } from '../findings/held-out.js';
import { listed } from '../statistics/wording.js';
import { COSTS } from '../study/effort.js';
import { type DataRow, tableOf } from '../study/rows.js';
import type { Study } from '../study/study.js';
import type { Chart } from './chart.js';
import { type Curves, curvesOf, FEWEST_RUNS_FOR_BAND, type Setting } from './curve-data.js';

const COLUMNS = ['block', 'method', 'phase', 'generation', 'x', 'mean', 'low', 'high', 'n'];
const Y_TITLES: Record<string, string> = {
  training: 'Training objective',
  validation: 'Validation objective',
};
/** More lines than `most` are dealt out to rows of at most `dealt`, which share their scales. */
const LINES = { most: 7, dealt: 4 };
/** In points, with its axis. */
const NARROWEST_PANEL = 140;

/** The lines that share a legend: one panel for each phase. */
interface Block extends Setting {
  readonly title?: string;
  /** All of its setting, also where that fills several blocks. */
  readonly extent: readonly DataRow[];
}

/** Each generation's best in training and on validation, with the baselines that met the same instances. */
export function curveChart(study: Study, { x = 'generations' }: { x?: XAxis } = {}): Chart {
  const asked = study.style.xAxis ?? x;
  if (!X_AXES.includes(asked))
    throw new InputError(`There is no x-axis "${asked}"; ${suggestion(asked, X_AXES)}`);
  const curves = curvesOf(study, asked);
  const blocks = blocksOf(study, curves.settings);
  const points = blocks.flatMap(({ points }, block) => points.map((point): DataRow => ({ ...point, block })));
  const phases = [...new Set(points.map(({ phase }) => phase))];
  const width = phases.length > 1 || blocks.length > 1 ? 'double' : 'single';
  const panelsOf = (block: Block, index: number, lines: Lines): Spec[] =>
    phases.map((phase) => panel(block, index, phase, curves.axis, lines));
  const linesOf = (shown: Block[]): Lines =>
    study.lines(
      tableOf(
        [...shown.flatMap(({ points }) => points), ...shown.flatMap((each) => each.baselines)],
        ['method'],
      ),
    );

  const isOneLineEach = blocks.length > 1 && blocks.every(({ methods }) => methods.length === 1);
  const across = Math.floor(widthIn(study.style, width) / NARROWEST_PANEL);
  const layout =
    isOneLineEach && blocks.length <= across
      ? {
          hconcat: blocks.map((block, index) => ({
            vconcat: panelsOf(block, index, linesOf(blocks)).map((view, row) =>
              row === 0 ? { ...view, title: block.title } : view,
            ),
            spacing: 8,
          })),
        }
      : {
          vconcat: blocks.map((block, index) => ({
            title: block.title && { text: block.title, anchor: 'start' },
            hconcat: panelsOf(block, index, linesOf([block])),
          })),
          resolve: { scale: { color: 'independent', strokeDash: 'independent' } },
          spacing: 10,
        };
  return {
    spec: { data: tableOf(points, COLUMNS), ...layout },
    width,
    caption: captionOf(study, curves, asked),
  };
}

type Lines = ReturnType<Study['lines']>;

function blocksOf(study: Study, settings: readonly Setting[]): Block[] {
  const problems = new Set(settings.map(({ problem }) => problem));
  const isOneLineEach = settings.every(({ methods }) => methods.length === 1);
  return settings.flatMap((setting) => {
    const { problem, methods, points, baselines } = setting;
    const withoutProblem = (method: string): string =>
      method
        .split(', ')
        .filter((part) => part !== problem)
        .join(', ');
    // What a title says the legend need not, so that one variant has one colour in every block.
    const isTitled = settings.length > 1;
    const lineOf = (method: string): string => {
      if (!isTitled) return method;
      return (!isOneLineEach && withoutProblem(method)) || 'discovered';
    };
    const titleParts = [
      problems.size > 1 && problem.toUpperCase(),
      isOneLineEach && study.name(withoutProblem(methods[0])),
    ];
    const rows = methods.length > LINES.most ? Math.ceil(methods.length / LINES.dealt) : 1;
    return Array.from({ length: rows }, (_, row): Block => {
      const own = methods.filter((_, index) => Math.floor((index * rows) / methods.length) === row);
      return {
        ...setting,
        methods: own,
        points: points
          .filter(({ method }) => own.includes(method))
          .map((each) => ({ ...each, method: lineOf(each.method) })),
        title: (isTitled && titleParts.filter(Boolean).join(', ')) || undefined,
        extent: [...points, ...baselines],
      };
    });
  });
}

function panel(block: Block, index: number, phase: string, axis: XAxis, lines: Lines): Spec {
  const ofPhase = (rows: readonly DataRow[]): DataRow[] => rows.filter((row) => row.phase === phase);
  const rangeOf = (values: number[]): number[] | undefined =>
    values.length > 0 ? [Math.min(...values), Math.max(...values)] : undefined;
  const scores = ofPhase(block.extent).flatMap(({ mean, low = mean, high = mean }) => [low, high]);
  const y = {
    type: 'quantitative',
    title: Y_TITLES[phase],
    scale: { domain: rangeOf(scores), nice: false, padding: 5 },
    // A label that stood out above its panel would lift that panel's title.
    axis: { labelBound: true },
  };
  const spent = block.extent.flatMap(({ x }) => x ?? []);
  const x =
    axis === 'generations'
      ? { ...GENERATION_AXIS, field: 'x' }
      : {
          field: 'x',
          type: 'quantitative',
          title: COSTS[axis],
          scale: { domain: [0, Math.max(...spent)], nice: false, padding: 4 },
          axis: { ...SHORT_LABELS, tickCount: 4 },
        };
  const { color } = lines;
  // Without a second generation there is no line, so the methods stand side by side, each with its interval.
  const isSnapshot = block.extent.every(({ generation }) => !generation);
  const side = { field: 'method', sort: null, title: 'Generation 0', axis: { labels: false, ticks: false } };
  return {
    height: 105,
    layer: [
      {
        transform: [{ filter: `datum.block === ${index} && datum.phase === '${phase}'` }],
        encoding: { x: isSnapshot ? side : x },
        layer: [
          {
            mark: isSnapshot ? { type: 'bar', size: 10, opacity: 0.2 } : { type: 'area', opacity: 0.1 },
            encoding: { y: { field: 'low', ...y }, y2: { field: 'high' }, color },
          },
          { mark: 'line', encoding: { y: { field: 'mean', ...y }, ...lines } },
          {
            transform: [
              { joinaggregate: [{ op: 'max', field: 'generation', as: 'last' }], groupby: ['method'] },
              { filter: 'datum.generation === datum.last' },
            ],
            mark: { type: 'point', size: 10 },
            encoding: { y: { field: 'mean', ...y }, color },
          },
        ],
      },
      {
        data: { values: ofPhase(block.baselines) },
        mark: 'rule',
        encoding: { y: { field: 'mean', ...y }, ...lines },
      },
    ],
  };
}

function captionOf(study: Study, { settings, axis, leftOut }: Curves, asked: XAxis): string {
  const points = settings.flatMap((setting) => setting.points);
  const named = (rows: readonly DataRow[]): string =>
    listed([...new Set(rows.map(({ method }) => study.name(method)))]);
  const baselines = settings.flatMap((setting) => setting.baselines);
  const isValidated = points.some(({ phase }) => phase === 'validation');
  const validation = heldOutSolves(study, 'validation');
  const seen = new Set(validation.filter(({ seen_in }) => seen_in).map(({ instance }) => instance)).size;
  const hasHole =
    points.some(({ phase }) => phase === 'training') &&
    isValidated &&
    2 * points.filter(({ phase }) => phase === 'validation').length < points.length;
  const isHalved = study.manifest?.config.variants.some(
    ({ settings }) => (settings.discovery as { halving?: object } | undefined)?.halving,
  );
  const measure = asked === 'generations' ? asked : asked.replace('-', ' ');
  return [
    "Each generation's fittest operator on the training instances, which chose it and so flatter it",
    isValidated ? ', and on the validation instances, which did not steer the search.' : '.',
    seen > 0 && isValidated && ` But ${seen} of those are also training instances.`,
    ' Lower is better. Lines are means over runs',
    points.some(({ low }) => low !== undefined)
      ? '; bands are 95 % t intervals over runs on these very instances, and are no test.'
      : `; a band needs ${FEWEST_RUNS_FOR_BAND} runs.`,
    axis !== 'generations' && ` Each generation is drawn at the mean ${measure} spent by its end.`,
    baselines.length > 0 && ` Level lines: ${named(baselines)}, on the same instances and budget.`,
    isHalved &&
      " Under halving, a training objective is an estimate for generation 0's instances, and can rise.",
    hasHole && ' A generation has no validation point unless the best of every run solved that set.',
    !isValidated &&
      validation.length > 0 &&
      ' These results have no validation curve; running the same command again adds it.',
    axis !== asked && ` No run has a count of ${measure}, so the axis shows generations.`,
    leftOut.length > 0 && ` Left out, having no count of ${measure}: ${listed(leftOut.map(study.name))}.`,
  ]
    .filter(Boolean)
    .join('');
}
