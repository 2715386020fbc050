import { z } from 'zod';
import { figure, type Block, type Figure, type SeriesPanel } from '../../../blocks/blocks';
import { Refusal } from '../../../common/refusal';
import { counted } from '../../../common/words';
import { valuesOn, withColumns, type Frame } from '../../../data/frame';
import type { Span } from '../../../data/period';
import type { SeriesResult } from '../../../job/results';
import { companionOf } from '../../../model/companions';
import { solve } from '../../../model/solve/solve';
import { mean } from '../../../numeric/summary';
import { leadOf } from '../../comparison';
import { datatypes, datatypeSchema, sideOf } from '../../datatypes';
import { indicatorsOf, seriesOf } from '../../indicator';
import { indexesIn, rangeInWords, seriesAt, spanOf } from '../../periods';
import { modelOf, type Setup } from '../../setup';
import { defineQuestion } from '../question';
import { measureFields, requestSchema } from '../request';

const schema = requestSchema('tracking', {
  ...measureFields,
  datatype: datatypeSchema.default(datatypes.outlook),
  mode: z.enum(['dynamic', 'static', 'rolling']).default('dynamic'),
  horizon: z.int().min(1).optional(),
  addFactors: z.boolean().default(false),
});

type Request = z.output<typeof schema>;

type Tracked = Record<'simulated' | 'actual', SeriesResult> &
  Record<'meanError' | 'rmse' | 'mape' | 'theilU', Figure> & { count: number };

export function withoutJudgement(setup: Setup, frame: Frame): Frame {
  const model = modelOf(setup);
  const zeros = new Float64Array(frame.timeline.length);
  const isJudgement = (name: string): boolean =>
    ['addFactor', 'shift', 'relativeShift', 'fixSwitch'].includes(companionOf(model, name)?.kind ?? '');
  return withColumns(
    frame,
    model.exogenous.filter(isJudgement).map((name) => [name, zeros]),
  );
}

/** The spans that are solved, each from the actuals before it, and the periods that are read from each. */
function forecastsOver({ start, end }: Span, { mode, horizon }: Request): { span: Span; read: number[] }[] {
  if (mode === 'dynamic') return [{ span: { start, end }, read: indexesIn({ start, end }) }];
  const ahead = mode === 'static' ? 1 : horizon;
  if (!ahead) throw new Refusal('A rolling forecast needs "horizon", a number of periods.', { field: 'horizon' });
  if (start + ahead - 1 > end)
    throw new Refusal(`The span is shorter than the horizon of ${counted(ahead, 'period')}.`, { field: 'horizon' });
  return indexesIn({ start: start + ahead - 1, end }).map((t) => ({
    span: { start: t - ahead + 1, end: t },
    read: [t],
  }));
}

export const rootMeanSquare = (values: number[]): number => Math.sqrt(mean(values.map((value) => value * value)));

function modeInWords({ mode, horizon = 1 }: Request): string {
  return mode === 'dynamic'
    ? 'One solve over the whole span'
    : `${counted(mode === 'static' ? 1 : horizon, 'period')} ahead`;
}

/** How closely the model follows history. Theil's U is against a forecast of no change. */
export const tracking = defineQuestion({
  schema,
  defaultScenario: 'data',
  answer(request, comparison, { progress }): Record<string, Tracked> {
    const { setup, frame: actuals } = leadOf(comparison);
    if (sideOf(request.datatype) !== 'scenario')
      throw new Refusal('A level, a growth rate or a share can be tracked. Choose one of those.', {
        field: 'datatype',
      });
    const { timeline } = actuals;
    const { indicators } = indicatorsOf(request, comparison);
    const model = modelOf(setup);
    const only = indicators
      .flatMap(({ name, gdp }) => [name, gdp?.name ?? name])
      .filter((name) => model.equations.has(name));
    const bare = request.addFactors ? actuals : withoutJudgement(setup, actuals);
    const forecasts = forecastsOver(spanOf(request, timeline, comparison.window), request)
      .map(({ span, read }, i, all) => {
        progress(i / all.length, 'Forecasting the past');
        const { frame } = solve(model, bare, span, setup.options, { only });
        const solved = indicators.map((indicator) => seriesOf(indicator, frame, frame));
        return read.map((t) => ({ t, origin: span.start - 1, values: solved.map((series) => series[t]) }));
      })
      .flat();
    const indexes = forecasts.map(({ t }) => t);

    const tracked = indicators.map((indicator, k): [string, Tracked] => {
      const actual = seriesOf(indicator, actuals, actuals);
      const simulated = valuesOn(timeline, actuals, indicator.name).map(() => NaN);
      for (const { t, values } of forecasts) simulated[t] = values[k];
      const known = forecasts.filter(({ t, origin }) => Number.isFinite(actual[t] + actual[origin]));
      const errors = known.map(({ t }) => simulated[t] - actual[t]);
      const rmse = rootMeanSquare(errors);
      return [
        indicator.name,
        {
          simulated: seriesAt(timeline, indexes, simulated),
          actual: seriesAt(timeline, indexes, actual),
          count: known.length,
          meanError: figure(mean(errors)),
          rmse: figure(rmse),
          mape: figure(100 * mean(known.map(({ t }, i) => Math.abs(errors[i] / actual[t])))),
          theilU: figure(rmse / rootMeanSquare(known.map(({ t, origin }) => actual[origin] - actual[t]))),
        },
      ];
    });
    return Object.fromEntries(tracked);
  },
  present(answer, request, { id, units }): Block[] {
    const tracked = Object.entries(answer).map(([name, found]) => ({ name, ...units(name), ...found }));
    const x = Object.keys(tracked[0].simulated);
    const subtitle = [
      modeInWords(request),
      request.addFactors ? 'With add factors' : 'Without add factors',
      rangeInWords(x),
    ].join(' · ');
    const panels = tracked.slice(0, 12).map(({ name, label, brief, actual, simulated }): SeriesPanel => ({
      form: 'series',
      key: name,
      title: label,
      unit: brief,
      x,
      series: [
        { label: 'What happened', values: Object.values(actual), colour: 'ink' },
        { label: 'The model', values: Object.values(simulated), colour: 0, dashed: true },
      ],
    }));
    const columns = [
      { label: 'Variable' },
      { label: 'Periods', decimals: 0 },
      { label: 'Mean error' },
      { label: 'Root mean square error' },
      { label: 'Theil’s U', decimals: 2 },
    ];
    const rows = tracked.map(({ name, label, brief, count, meanError, rmse, theilU }) => ({
      key: name,
      cells: [brief ? `${label}, ${brief}` : label, count, meanError, rmse, theilU],
    }));
    const foot =
      'An error is the model less what happened. Theil’s U is below 1 where the model does better than a forecast of no change.';
    return [
      {
        type: 'chart',
        id,
        title: 'How the model tracks history',
        subtitle,
        panels,
        columns: Math.min(3, panels.length),
        size: 'small',
        legend: true,
      },
      { type: 'table', id: `${id}-errors`, title: 'The errors', subtitle, foot, columns, rows },
    ];
  },
});
