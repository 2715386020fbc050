import type { SeriesPanel } from '../../../blocks/blocks';
import { isSideways } from '../../chart/stack';
import { isPeriods, periodTicks } from '../../chart/ticks';
import { paper } from '../../draw/lettering';
import { element, escaped } from '../../markup';
import { mix } from '../../palette';
import type { NativeLook } from './chart-columns';
import { fill, lettering, numberFormat, set, stroke, tag } from './chart-markup';
import { datesOf, hasBars } from './chart-years';

export function axesXml(panel: SeriesPanel, ticks: number[], look: NativeLook): string {
  const [numbers, sideways] = [typeof panel.x[0] === 'number', isSideways(panel)];
  const step = ticks[1] - ticks[0];
  const largest = Math.max(...ticks.map(Math.abs));
  const start = (id: number, position: string, scaling: string): string =>
    set('axId', id) + tag('scaling', scaling) + set('delete', 0) + set('axPos', position);
  const labels = (position: string): string =>
    set('majorTickMark', 'none') + set('minorTickMark', 'none') + set('tickLblPos', position);
  const dates = datesOf(panel);
  const marks = isPeriods(panel.x) ? periodTicks(panel.x, look.width / look.fontSize / 1.1) : [];
  const skip = look.stride ?? (marks.length > 1 ? marks[1].value - marks[0].value : undefined);
  const spacing = dates
    ? set('auto', 0) +
      set('lblOffset', 100) +
      set('baseTimeUnit', dates.perYear === 1 ? 'years' : 'months') +
      set('majorUnit', Math.ceil((skip ?? 1) / dates.perYear)) +
      set('majorTimeUnit', 'years')
    : skip && set('auto', 0) + set('tickLblSkip', skip) + set('noMultiLvlLbl', 1);
  const title =
    panel.xLabel &&
    tag(
      'title',
      tag(
        'tx',
        tag(
          'rich',
          `<a:bodyPr/><a:p><a:r><a:rPr sz="${Math.round(75 * look.fontSize)}" b="0">${fill(paper.muted)}</a:rPr><a:t>${escaped(panel.xLabel)}</a:t></a:r></a:p>`,
        ),
      ),
      set('overlay', 0),
    );
  const across = tag(
    numbers ? 'valAx' : dates ? 'dateAx' : 'catAx',
    start(1, sideways ? 'l' : 'b', set('orientation', sideways ? 'maxMin' : 'minMax')),
    title || '',
    dates ? element('c:numFmt', { formatCode: 'yyyy', sourceLinked: 0 }) : '',
    labels('low'),
    tag('spPr', stroke(paper.muted)),
    lettering(look, paper.muted, false, dates !== undefined),
    set('crossAx', 2),
    set('crosses', 'autoZero'),
    spacing || '',
  );
  const up = tag(
    'valAx',
    start(
      2,
      sideways ? 'b' : 'l',
      set('orientation', 'minMax') + set('max', ticks[ticks.length - 1]) + set('min', ticks[0]),
    ),
    tag('majorGridlines', tag('spPr', stroke(mix(paper.grid, paper.axis, 0.1)))),
    numberFormat(largest, (unit) => Math.max(0, Math.ceil(-Math.log10(step / unit) - 1e-9)), '0'),
    labels(sideways ? 'high' : 'low'),
    tag('spPr', stroke(undefined)),
    lettering(look, paper.muted),
    set('crossAx', 1),
    set('crosses', 'autoZero'),
    set('crossBetween', hasBars(panel) ? 'between' : 'midCat'),
    set('majorUnit', Number(step.toPrecision(12))),
  );
  return across + up;
}
