import { counted, listInWords } from '../../common/words';
import type { NetworkBlock, Panel, Series, SeriesPanel } from '../../blocks/blocks';
import { formatNumber } from '../../blocks/format';
import { isFigure } from './ticks';

function course(series: Series, { x }: SeriesPanel): string {
  const [first, last] = [series.values.findIndex(isFigure), series.values.findLastIndex(isFigure)];
  if (first < 0) return `${series.label} has no figures`;
  const at = (i: number): string => {
    const place = x[i];
    return `${formatNumber(series.values[i])} at ${typeof place === 'number' ? formatNumber(place) : place}`;
  };
  return first === last ? `${series.label} is ${at(first)}` : `${series.label} goes from ${at(first)} to ${at(last)}`;
}

function content(panel: Panel): string {
  const some = <Item>(items: Item[], say: (item: Item) => string): string =>
    listInWords(
      items.map((item, i) => (i < 6 ? say(item) : '')),
      6,
    );
  switch (panel.form) {
    case 'series':
      return some(panel.series, (series) => course(series, panel));
    case 'heat':
      return `A heat map of ${counted(panel.y.length, 'row')} and ${counted(panel.x.length, 'column')}`;
    case 'intervals':
      return some(
        panel.rows,
        ({ label, estimate, outer }) =>
          `${label} is ${formatNumber(estimate)} (${formatNumber(outer[0])} to ${formatNumber(outer[1])})`,
      );
    case 'waterfall':
      return some(panel.steps, ({ label, value }) => `${label} adds ${formatNumber(value)}`);
    default:
      return `The spread of ${some(panel.groups, (group) => group.label)}`;
  }
}

/** The panel in a sentence, for those who cannot see it. */
export function describePanel(panel: Panel): string {
  const name = [panel.title, panel.unit].filter(Boolean).join(', ');
  return `${name ? `${name}: ` : ''}${content(panel)}.`;
}

export function describeNetwork({ nodes, edges }: NetworkBlock): string {
  const focus = nodes.find((node) => node.focus);
  return `A network of ${counted(nodes.length, 'node')} and ${counted(edges.length, 'arrow')}${focus ? ` around ${focus.label}` : ''}.`;
}
