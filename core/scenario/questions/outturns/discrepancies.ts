import { plainText } from '../../../blocks/blocks';
import { periodAt } from '../../../data/period';
import type { SeriesResult } from '../../../job/results';
import { leadOf } from '../../comparison';
import { discrepanciesOf } from '../../steps/observe/discrepancies';
import { defineQuestion, indexesAsked } from '../question';
import { requestSchema } from '../request';
import { seriesTable } from '../series-table';

export const discrepancies = defineQuestion({
  schema: requestSchema('discrepancies', {}),
  answer(request, comparison): Record<string, SeriesResult> {
    const { setup, frame, observed } = leadOf(comparison);
    const asked = new Set(indexesAsked(request, comparison));
    const series = discrepanciesOf(setup, frame, observed).flatMap(({ name, gaps }) => {
      const cells = gaps.filter(({ t }) => asked.has(t)).map(({ t, gap }) => [periodAt(frame.timeline, t), gap]);
      return cells.length > 0 ? [[name, Object.fromEntries(cells)]] : [];
    });
    return Object.fromEntries(series);
  },
  present(answer, _, wording) {
    const periods = [...new Set(Object.values(answer).flatMap(Object.keys))].sort();
    const filled = (series: SeriesResult) =>
      Object.fromEntries(periods.map((period) => [period, series[period] ?? null]));
    if (periods.length === 0)
      return [plainText(wording.id, [`${wording.scenario} has no outturns of endogenous variables.`])];
    return [
      seriesTable(
        Object.entries(answer).map(([name, series]) => [name, filled(series)]),
        'Outturn less solution',
        wording,
        4,
      ),
    ];
  },
});
