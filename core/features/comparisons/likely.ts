import { indexOfPeriod } from '../../data/period';
import { figure, type Block } from '../../blocks/blocks';
import { formatNumber } from '../../blocks/format';
import { datatypeInWords, readSeries, sideOf } from '../../scenario/datatypes';
import type { Display } from '../../scenario/display';
import { thresholdInWords } from '../../scenario/uncertainty/fan';
import { summariseDraws } from '../../scenario/uncertainty/summarise';
import { leadOf, nameInSentence } from '../../scenario/views/scope';
import { defineChore } from '../../engine/feature';
import { resolveCast, type Cast } from './cast';
import { drawEach } from './draws';
import { filledDisplay, labelsOf, periodsShown } from './shown';

/** "How likely is debt above 70% of GDP in 2030?", for each scenario, and how that changes over time. */
export const likelyChore = defineChore(
  'comparisons.likely',
  async ({ cast, display }: { cast: Cast; display: Display }, context) => {
    const { variable, value, side } = display.likely;
    if (!variable) return { blocks: [], warnings: [] };
    const scope = await resolveCast(cast, context);
    const { against, scenarios, vocabulary } = scope;
    const { datatype, denominator } = filledDisplay({ ...display, datatype: display.likely.datatype }, scope);
    // The chance in what the scenarios are compared with is part of the answer.
    const asked = { scenario: [against, ...scenarios], difference: scenarios, against: [against] }[sideOf(datatype)];

    const { frame } = leadOf(scope);
    const { timeline } = frame;
    const [name] = vocabulary.select(variable, frame);
    const periods = periodsShown(display, scope);
    const period = periods.find((other) => other === display.likely.period) ?? periods[periods.length - 1];
    const reading = { datatype, denominator };
    // The user needs to know the variable's size, to choose a threshold and to judge the answer.
    const unshocked = asked.map(({ frame }) => {
      const series = readSeries(name, reading, frame, against.frame, timeline);
      return formatNumber(series[indexOfPeriod(timeline, period)]);
    });
    if (value === undefined) {
      const guide = `Without shocks it is ${unshocked[0]} in ${period}, in “${asked[0].name}”.`;
      return { blocks: [], warnings: [], guide };
    }

    const { drawn, foot, warnings } = await drawEach(asked, { names: [name], reading, display }, scope, context);

    const threshold = { variable: name, ...(side === 'above' ? { above: value } : { below: value }) };
    const chances = drawn.map((draws, i) => {
      const probability = summariseDraws(draws, [], [threshold])[name].thresholds?.[0].probability ?? {};
      const { name: label, colour, dashed } = asked[i];
      return { label, colour, dashed, values: periods.map((other) => figure(100 * (probability[other] ?? NaN))) };
    });
    const measure = datatype === 'level' ? '' : ` (${datatypeInWords(datatype, nameInSentence(against.name))})`;
    const question = `${labelsOf(display, scope)(name)}${measure} ${thresholdInWords(threshold)}`;
    const blocks: Block[] = [
      {
        type: 'figures',
        id: 'likely',
        title: `How likely is ${question} in ${period}?`,
        figures: chances.map(({ label, values }, i) => ({
          label,
          value: values[periods.indexOf(period)],
          decimals: 0,
          unit: '%',
          note: `${unshocked[i]} without shocks`,
        })),
      },
      {
        type: 'chart',
        id: 'likely-over-time',
        title: `The chance of ${question}`,
        subtitle: '% of the draws, in each period',
        foot,
        panels: [
          {
            form: 'series',
            x: periods,
            series: chances,
            zeroLine: true,
            markers: [{ x: period, dashed: true }],
          },
        ],
        columns: 1,
        size: 'small',
        legend: true,
      },
    ];
    return { blocks, warnings };
  },
);
