import { figure, type Block, type Figure, type Series, type SeriesPanel } from '../../../blocks/blocks';
import { counted } from '../../../common/words';
import { indexOfOrdinal, periodsPerYear } from '../../../data/period';
import type { SeriesResult } from '../../../job/results';
import { mean } from '../../../numeric/summary';
import { actualsEndFinder, knownFinder, withOutturns } from '../../actuals';
import { datatypes, datatypeSchema } from '../../datatypes';
import { indicatorsOf, seriesOf } from '../../indicator';
import { indexesIn, seriesAt, spanOf } from '../../periods';
import { modelOf } from '../../setup';
import { defineQuestion } from '../question';
import { measureFields, requestSchema } from '../request';
import { rootMeanSquare } from './tracking';

export interface TrackRecord {
  actual: SeriesResult;
  /** By forecast, from its own last actual period on. */
  forecasts: Record<string, SeriesResult>;
  /** Forecast less outturn, by how many periods ahead it was. */
  errors: { horizon: number; count: number; meanError: Figure; rmse: Figure }[];
}

/** Forecasts against what happened. The scenarios are the forecasts, and `against` has the latest outturns. */
export const trackRecord = defineQuestion({
  schema: requestSchema('trackRecord', { ...measureFields, datatype: datatypeSchema.default(datatypes.outlook) }),
  answer(request, comparison): Record<string, TrackRecord> {
    const { against, scenarios } = comparison;
    const { timeline } = against.frame;
    const happened = withOutturns(against);
    const isKnown = knownFinder(against.setup, against.observed);
    const years = periodsPerYear[timeline.frequency];
    const rounds = [...scenarios, against].map(({ name, frame, setup, observed }) => {
      const [shift, endOf] = [indexOfOrdinal(timeline, frame.timeline.first), actualsEndFinder(setup, observed)];
      // A series that was given no outturns for years was still forecast from about the date of the others.
      const earliest = Math.max(...modelOf(setup).endogenous.map(endOf)) - years;
      const origin = (variable: string): number => Math.max(endOf(variable), earliest) + shift;
      return { name, frame, last: setup.window.end + shift, origin };
    });
    const { indicators } = indicatorsOf(request, { ...comparison, scenarios: [], window: against.setup.window });
    const origins = indicators.flatMap(({ name }) => rounds.map(({ origin }) => origin(name)));
    const usual = {
      start: Math.max(0, Math.min(...origins) - 2 * years),
      end: Math.min(against.setup.window.end, Math.max(...origins) + 3 * years),
    };
    const indexes = indexesIn(spanOf(request, timeline, usual));

    const records = indicators.map((indicator): [string, TrackRecord] => {
      const actual = seriesOf(indicator, happened, happened).map((value, t) =>
        isKnown(indicator.name, t) ? value : NaN,
      );
      const byHorizon: number[][] = [];
      const forecasts = rounds.map(({ name, frame, last, origin }) => {
        const from = origin(indicator.name);
        const path = seriesOf(indicator, frame, frame, timeline).map((value, t) =>
          t >= from && t <= last ? value : NaN,
        );
        path.forEach(
          (value, t) =>
            t > from && Number.isFinite(value - actual[t]) && (byHorizon[t - from] ??= []).push(value - actual[t]),
        );
        return [name, seriesAt(timeline, indexes, path)];
      });
      const errors = byHorizon.flatMap((all, horizon) => ({
        horizon,
        count: all.length,
        meanError: figure(mean(all)),
        rmse: figure(rootMeanSquare(all)),
      }));
      return [
        indicator.name,
        { actual: seriesAt(timeline, indexes, actual), forecasts: Object.fromEntries(forecasts), errors },
      ];
    });
    return Object.fromEntries(records);
  },
  present(answer, _, { id, units }): Block[] {
    const records = Object.entries(answer).map(([name, record]) => ({ name, ...units(name), ...record }));
    const panels = records.slice(0, 12).map(({ name, label, brief, actual, forecasts }): SeriesPanel => {
      const lines = Object.entries(forecasts).map(([round, path], i, { length }): Series => ({
        label: round,
        values: Object.values(path),
        // As in any chart of two rounds, the latest has the first colour and the one before it is grey.
        colour: i === length - 2 ? 'baseline' : Math.max(0, length - 2 - i),
        dashed: true,
      }));
      const happened = Object.values(actual);
      // A line would not show a figure that stands alone.
      const isAlone = (value: Figure, i: number) =>
        value !== null && (happened[i - 1] ?? happened[i + 1] ?? null) === null;
      const mark = happened.some(isAlone) ? 'point' : 'line';
      const series: Series[] = [...lines, { label: 'What happened', values: happened, colour: 'ink', mark }];
      return { form: 'series', key: name, title: label, unit: brief, x: Object.keys(actual), series };
    });
    const chart: Block = {
      type: 'chart',
      id,
      title: 'The forecasts against what happened',
      panels,
      columns: Math.min(3, panels.length),
      size: panels.length > 1 ? 'small' : 'medium',
      legend: true,
    };
    const rows = records.flatMap(({ name, label, brief, errors }) =>
      errors.map(({ horizon, count, meanError, rmse }, i) => ({
        key: name,
        cells: [i > 0 ? '' : brief ? `${label}, ${brief}` : label, counted(horizon, 'period'), count, meanError, rmse],
      })),
    );
    if (rows.length === 0) return [{ ...chart, foot: 'No forecast has been followed by an outturn yet.' }];
    const columns = [
      { label: 'Variable' },
      { label: 'Ahead' },
      { label: 'Forecasts', decimals: 0 },
      { label: 'Mean error' },
      { label: 'Root mean square error' },
    ];
    const foot = 'An error is the forecast less the latest outturn. A few forecasts say little about the next.';
    return [chart, { type: 'table', id: `${id}-errors`, title: 'The errors, by horizon', foot, columns, rows }];
  },
});
