import type { SeriesPanel } from '../../blocks/blocks';
import { isSideways } from '../chart/stack';
import { isPeriods, periodTicks } from '../chart/ticks';
import type { ValueScale, valueScales } from '../chart/value-axes';
import { paper } from '../draw/press';
import { element, escaped } from '../markup';
import { mix } from '../palette';
import type { NativeLook } from './chart-columns';
import { lettering, numberFormat, set, tag, typeOf } from './chart-markup';
import { stroke } from './drawingml';
import { datesOf, hasBars } from './chart-years';

function titleXml(text: string | undefined, look: NativeLook, turned = false): string {
  if (!text) return '';
  const run = `<a:r>${typeOf(look, paper.muted, false, 'a:rPr')}<a:t>${escaped(text)}</a:t></a:r>`;
  return tag(
    'title',
    tag('tx', tag('rich', `<a:bodyPr${turned ? ' rot="5400000" vert="horz"' : ''}/><a:p>${run}</a:p>`)),
    set('overlay', 0),
  );
}

/** The axes are numbered 1 and 2, and those of the series on the right 3 and 4. */
export function axesXml(panel: SeriesPanel, { left, right }: ReturnType<typeof valueScales>, look: NativeLook): string {
  const [numbers, sideways] = [typeof panel.x[0] === 'number', isSideways(panel)];
  const start = (id: number, position: string, scaling: string, hidden = false): string =>
    set('axId', id) + tag('scaling', scaling) + set('delete', Number(hidden)) + set('axPos', position);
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
  const across = (id: number): string =>
    tag(
      numbers ? 'valAx' : dates ? 'dateAx' : 'catAx',
      start(id, sideways ? 'l' : 'b', set('orientation', sideways ? 'maxMin' : 'minMax'), id > 1),
      id > 1 ? '' : titleXml(panel.xLabel, look),
      dates ? element('c:numFmt', { formatCode: 'yyyy', sourceLinked: 0 }) : '',
      labels('low'),
      tag('spPr', stroke(paper.muted)),
      lettering(look, paper.muted, false, dates !== undefined),
      set('crossAx', id + 1),
      set('crosses', 'autoZero'),
      spacing || '',
    );
  function up(id: number, { ticks, ends: [min, max] }: ValueScale): string {
    const step = Number((ticks.length > 1 ? ticks[1].value - ticks[0].value : max - min).toPrecision(12));
    const decimalsOf = (unit: number): number =>
      (
        Number((step / unit).toPrecision(6))
          .toFixed(12)
          .replace(/0+$/, '')
          .split('.')[1] ?? ''
      ).length;
    return tag(
      'valAx',
      start(id, id > 2 ? 'r' : sideways ? 'b' : 'l', set('orientation', 'minMax') + set('max', max) + set('min', min)),
      id > 2
        ? titleXml(panel.rightUnit, look, true)
        : tag('majorGridlines', tag('spPr', stroke(mix(paper.grid, paper.axis, 0.1)))),
      numberFormat(look, Math.max(-min, max), decimalsOf, '0'),
      labels(id > 2 || sideways ? 'high' : 'low'),
      tag('spPr', stroke(undefined)),
      lettering(look, paper.muted),
      set('crossAx', id - 1),
      set('crosses', id > 2 ? 'max' : 'autoZero'),
      set('crossBetween', hasBars(panel) ? 'between' : 'midCat'),
      set('majorUnit', step),
    );
  }
  return across(1) + up(2, left) + (right ? across(3) + up(4, right) : '');
}
