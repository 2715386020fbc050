import type { DistributionPanel } from '../../blocks/blocks';
import { decimalsFor, formatNumber } from '../../blocks/format';
import { colourOf, translucent } from '../palette';
import { chartOptions, placeAxis, valueAxis } from './axes';
import { fiveNumbers, summaryLabels } from './five-numbers';
import type { MeasuredLook, Plan } from './plan';
import { valueRange } from './stack';
import { isFigure } from './ticks';

export function distributionPlan(panel: DistributionPanel, look: MeasuredLook): Plan {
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
    y: valueAxis(valueRange(panel), look, 'up'),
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
