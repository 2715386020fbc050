import { quantileOfSorted } from '../../../numeric/summary';
import type { DistributionPanel, Figure } from '../../../blocks/blocks';
import { decimalsFor, formatNumber } from '../../../blocks/format';
import { colourOf, translucent } from '../../palette';
import { chartOptions, placeAxis, valueAxis } from '../axes';
import { someOf, type ChartForm, type MeasuredLook, type Plan } from '../plan';
import { extentOf, isFigure } from '../ticks';

const summaryLabels = ['Least', 'Lower quartile', 'Median', 'Upper quartile', 'Greatest'];

function fiveNumbers(values: number[]): Figure[] {
  const sorted = Float64Array.from(values.filter(isFigure)).sort();
  return [0, 0.25, 0.5, 0.75, 1].map((share) => (sorted.length > 0 ? quantileOfSorted(sorted, share) : null));
}

function distributionPlan(panel: DistributionPanel, look: MeasuredLook): Plan {
  const labels = panel.groups.map((group) => group.label);
  const colours = panel.groups.map((group) => colourOf(group.colour ?? 0, look.theme));
  const dataset = {
    data: panel.groups.map((group) => group.values.filter(isFigure)),
    backgroundColor: colours.map((colour) => translucent(colour, 0.3)),
    borderColor: colours,
    borderWidth: look.fontSize / 9,
    outlierBackgroundColor: colours,
    outlierBorderColor: colours,
    outlierRadius: look.fontSize / 6,
    meanRadius: 0,
    maxBarThickness: 6 * look.fontSize,
  };
  const scales = {
    x: placeAxis(labels, look, look.width - 4 * look.fontSize, true),
    y: valueAxis(distribution.range(panel), look, 'up'),
  };
  return {
    config: {
      type: panel.form === 'box' ? 'boxplot' : 'violin',
      data: { labels: labels.map((_, place) => place), datasets: [dataset] },
      options: chartOptions(scales, { top: look.fontSize / 2, right: look.fontSize / 2 }),
    },
    spots: ({ scales: { x }, chartArea: { top, bottom } }) =>
      panel.groups.map(({ label, values }, place) => {
        const decimals = decimalsFor(values);
        const entries = fiveNumbers(values).map((value, i) => ({
          label: summaryLabels[i],
          text: formatNumber(value, { decimals }),
          pick: { label },
        }));
        const [left, right] = [place - 0.5, place + 0.5].map((edge) => x.getPixelForValue(edge));
        return { left, right, top, bottom, title: label, entries: entries.reverse() };
      }),
  };
}

export const distribution: ChartForm<DistributionPanel> = {
  plan: distributionPlan,
  range: ({ groups }) => extentOf(groups.map((group) => group.values)),
  describe: ({ groups }) => `The spread of ${someOf(groups, (group) => group.label)}`,
  data: ({ groups }) => ({
    columns: ['', ...summaryLabels],
    rows: groups.map(({ label, values }) => [label, ...fiveNumbers(values)]),
  }),
};
