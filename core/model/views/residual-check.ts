import { counted } from '../../common/words';
import type { Frame } from '../../data/frame';
import { periodsOf, type Span } from '../../data/period';
import { figure, plainText, type Block, type Panel } from '../../blocks/blocks';
import { describerOf, descriptionOf } from '../descriptions';
import type { ModelDocument } from '../document';
import { withDefaults } from '../frames';
import { compileModel } from '../model';
import { residuals } from '../residuals';
import { ownDecimals } from './figures';

/** A stored solution is rounded, so residuals below this share of the value count as none. */
const negligible = 1e-6;
const smallValue = 0.01;
const mostCharts = 4;

/** The window; but where the frame has no endogenous values in it, as before a forecast, the history before it. */
export function spanWorthChecking(document: ModelDocument, { columns }: Frame, window: Span): Span {
  const { endogenous, maxLag } = compileModel(document.equations);
  const isFilled = endogenous.some((name) =>
    columns
      .get(name)
      ?.subarray(window.start, window.end + 1)
      .some(Number.isFinite),
  );
  return isFilled || window.start <= maxLag ? window : { start: maxLag, end: window.start - 1 };
}

/** Which equations do not hold on a frame, the worst first. */
export function residualCheck(document: ModelDocument, data: Frame, span: Span): Block[] {
  const model = compileModel(document.equations);
  const { frame } = withDefaults(model, data);
  const describe = describerOf(document);
  const periods = periodsOf(frame.timeline, span);
  const checks = model.endogenous.map((name) => {
    const gaps = residuals(model, frame, name, span);
    const values = frame.columns.get(name)?.subarray(span.start) ?? [];
    const shares = gaps.map(
      (gap, i) => Math.abs(gap) / Math.max(Math.abs(values[i]), Math.abs(values[i] - gap), smallValue),
    );
    const worst = shares.reduce((most, share, i) => (share > shares[most] || Number.isNaN(shares[most]) ? i : most), 0);
    return { name, gaps, worst, share: shares[worst], unknown: shares.filter(Number.isNaN).length };
  });
  const failing = checks.filter(({ share }) => share > negligible).sort((a, b) => b.share - a.share);
  const unchecked = checks.filter(({ share, unknown }) => unknown > 0 && !(share > negligible));
  const range = `${periods[0]} to ${periods.at(-1)}`;
  const verdict = [
    failing.length > 0 &&
      `${failing.length} of ${counted(checks.length, 'equation')} ${failing.length === 1 ? 'does' : 'do'} not hold from ${range}. A residual is the value less its equation’s right side.`,
    unchecked.length > 0 &&
      `${counted(unchecked.length, 'equation')} cannot be checked in every period from ${range}, for a missing value or a function out of its range.`,
  ].filter((line) => line !== false);
  if (verdict.length === 0) {
    return [
      plainText('verdict', [`Every equation holds from ${range}, to within a millionth of its value.`], {
        tone: 'good',
      }),
    ];
  }

  const panels = failing.slice(0, mostCharts).map(({ name, gaps }): Panel => {
    const values = Array.from(gaps, figure);
    return {
      form: 'series',
      title: describe(name),
      key: name,
      x: periods,
      zeroLine: true,
      series: [{ label: 'Residual', mark: 'bar', colour: 'accent', values }],
    };
  });
  const rows = [...failing, ...unchecked].map(({ name, gaps, worst, share, unknown }) => ({
    key: name,
    cells: [
      name,
      descriptionOf(document, name),
      ...(share > negligible ? [ownDecimals(gaps[worst]), periods[worst], 100 * share] : [null, '', null]),
      unknown,
    ],
  }));
  const columns = [
    { label: 'Variable' },
    { label: 'Description' },
    { label: 'Worst' },
    { label: 'In' },
    { label: '% of value', decimals: 4 },
    { label: 'Periods unchecked', decimals: 0 },
  ];
  return [
    plainText('verdict', verdict, { tone: 'warning' }),
    ...(panels.length > 0
      ? [
          {
            type: 'chart',
            id: 'largest',
            title: 'The largest residuals',
            size: 'small',
            legend: false,
            panels,
          } as const,
        ]
      : []),
    { type: 'table', id: 'residuals', title: 'Residuals', columns, rows },
  ];
}
