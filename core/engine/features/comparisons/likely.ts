import { figure, type Block } from '../../../report/blocks';
import { datatypeInWords, sideOf } from '../../../scenario/datatypes';
import type { Display } from '../../../scenario/display';
import { thresholdInWords } from '../../../scenario/uncertainty/fan';
import { summariseDraws } from '../../../scenario/uncertainty/summarise';
import { nameInSentence } from '../../../scenario/views/scope';
import { defineChore } from '../../feature';
import { resolveCast, type Cast } from './cast';
import { drawCast } from './fans';
import { periodsShown } from './show';

/** "How likely is debt above 70% of GDP in 2030?", for each scenario, and how that changes over time. */
export const likelyChore = defineChore(
  'comparisons.likely',
  async ({ cast, display }: { cast: Cast; display: Display }, context) => {
    const { variable, value, side, datatype } = display.likely;
    if (!variable || value === undefined) return { blocks: [], warnings: [] };
    const resolved = await resolveCast(cast, context);
    const { against, vocabulary } = resolved;
    // The chance in what the scenarios are compared with is part of the answer.
    const withAgainst = sideOf(datatype) === 'scenario' && cast.scenarios.length > 0;
    const scope = withAgainst ? { ...resolved, scenarios: [against, ...resolved.scenarios] } : resolved;
    const whole = withAgainst ? { ...cast, scenarios: [cast.against, ...cast.scenarios] } : cast;

    const { frame } = resolved.scenarios[0] ?? against;
    const [name] = vocabulary.select(variable, frame);
    const periods = periodsShown(display, resolved);
    const period = periods.find((other) => other === display.likely.period) ?? periods[periods.length - 1];
    const reading = { datatype, denominator: display.denominator };
    const { drawn, foot, warnings } = await drawCast(
      whole,
      scope,
      { ...display.fan, names: [name], reading, periods },
      context,
    );

    const threshold = { variable: name, ...(side === 'above' ? { above: value } : { below: value }) };
    const chances = drawn.map((draws, i) => {
      const probability = summariseDraws(draws, [], [threshold])[name].thresholds?.[0].probability ?? {};
      const { name: label, colour } = (sideOf(datatype) !== 'against' && scope.scenarios[i]) || against;
      return {
        label,
        colour,
        values: periods.map((other) => figure(100 * (probability[other] ?? NaN))),
      };
    });
    const measure = datatype === 'level' ? '' : ` (${datatypeInWords(datatype, nameInSentence(against.name))})`;
    const question = `${vocabulary.describe(name)}${measure} ${thresholdInWords(threshold)}`;
    const blocks: Block[] = [
      {
        type: 'figures',
        id: 'likely',
        title: `How likely is ${question} in ${period}?`,
        figures: chances.map(({ label, values }) => ({
          label,
          value: values[periods.indexOf(period)],
          decimals: 0,
          unit: '%',
        })),
      },
      {
        type: 'chart',
        id: 'likely-over-time',
        title: `The chance of ${question}`,
        subtitle: '% of the draws, in each period',
        foot,
        panels: [{ form: 'series', unit: '%', x: periods, series: chances, markers: [{ x: period, dashed: true }] }],
        columns: 1,
        size: 'small',
        legend: true,
      },
    ];
    return { blocks, warnings };
  },
);
