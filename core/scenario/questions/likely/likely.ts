import { figure } from '../../../blocks/blocks';
import { formatNumber } from '../../../blocks/format';
import { indexOfPeriod, periodAt } from '../../../data/period';
import { baseOf, leadOf } from '../../comparison';
import { datatypes, isNatural } from '../../datatypes';
import { indicatorOf, seriesOf, variablesOf } from '../../indicator';
import { drawEach } from '../fan/draw-each';
import { summariseDraws } from '../fan/summarise';
import { withUnit } from '../paths';
import { defineQuestion, indexesAsked } from '../question';
import { likelySchema } from './request';

/** "How likely is debt above 70% of GDP in 2030?", for each scenario, and how that changes over time. */
export const likely = defineQuestion({
  schema: likelySchema,
  async answer(request, comparison, context) {
    const { against, scenarios } = comparison;
    const { timeline } = leadOf(comparison).frame;
    const [variable] = variablesOf(request.variable, comparison);
    const indicator = indicatorOf(variable, request, comparison);
    const bases = [...new Set(scenarios.length > 0 ? scenarios.map((one) => baseOf(one, comparison)) : [against])].map(
      (base) => ({ ...base, base }),
    );
    // The chance in what the scenarios are compared with is part of the answer.
    const asked = {
      scenario: [...new Map([...bases, ...scenarios].map((one) => [one.name, one])).values()],
      difference: scenarios,
      against: bases,
    }[indicator.side];
    const periods = indexesAsked(request, comparison).map((t) => periodAt(timeline, t));
    const period = periods.find((other) => other === request.period) ?? periods[periods.length - 1];
    const threshold = { variable, [request.side]: request.value };
    const found =
      request.value === undefined
        ? undefined
        : await drawEach(asked, [indicator], periods, request, comparison, context);
    const chances = asked.map(({ name, colour, dashed, frame, base = against }, i) => {
      const probability =
        found && summariseDraws(found.drawn[i], [], [threshold])[variable].thresholds?.[0].probability;
      return {
        series: {
          label: name,
          colour,
          dashed,
          values: periods.map((one) => figure(100 * (probability?.[one] ?? NaN))),
        },
        // The user needs to know the variable's size, to choose a threshold and to judge the answer.
        unshocked: figure(seriesOf(indicator, frame, base.frame, timeline)[indexOfPeriod(timeline, period)]),
      };
    });
    const { datatype, words, brief, side } = indicator;
    const measure =
      datatype === datatypes.level || (isNatural(request.datatype) && side === 'scenario') ? brief : words;
    const label = withUnit(
      { label: request.labels === 'names' ? variable : indicator.label, unit: measure },
      datatypes.level,
    );
    return { variable, label, periods, period, chances, foot: found?.foot };
  },
  present({ label: what, periods, period, chances, foot }, { side, value }, { id }) {
    if (value === undefined) return [];
    const event = `${what} ${side} ${value}`;
    const figures = chances.map(({ series: { label, values }, unshocked }) => {
      const note = `${formatNumber(unshocked)} without shocks`;
      const chance = values[periods.indexOf(period)];
      // What happened in one draw is not rounded to never, or to always.
      const isNearEnd = !!chance && chance < 100 && Math.min(chance, 100 - chance) <= 0.5;
      return { label, value: chance, decimals: Number(isNearEnd), unit: '%', note };
    });
    const series = chances.map((chance) => chance.series);
    return [
      { type: 'figures', id, title: `How likely is ${event} in ${period}?`, figures },
      {
        type: 'chart',
        id: `${id}-over-time`,
        title: `The chance of ${event}`,
        subtitle: '% of the draws, in each period',
        foot,
        panels: [{ form: 'series', x: periods, series, zeroLine: true, markers: [{ x: period, dashed: true }] }],
        columns: 1,
        size: 'small',
        legend: true,
      },
    ];
  },
});
