import type { Figure, SeriesPanel } from '../../blocks/blocks';
import { localPeriods } from '../../blocks/locale';
import { isSideways } from '../chart/stack';
import type { valueScales } from '../chart/value-axes';
import { extentOf, isFigure } from '../chart/ticks';
import { paper } from '../draw/press';
import { briefDecimals } from '../../blocks/format';
import { element, escaped } from '../markup';
import { asText } from '../palette';
import { columnName, workbookOf } from '../workbook';
import { axesXml } from './chart-axes';
import { columnsOf, type Column, type NativeLook } from './chart-columns';
import { lettering, numberFormat, set, tag } from './chart-markup';
import { fill, stroke } from './drawingml';
import { schemas } from './package';
import { datesOf } from './chart-years';

function reference(column: number, values: (string | Figure)[], firstRow = 2, format = 'General'): string {
  const kind = typeof values[0] === 'string' ? 'str' : 'num';
  const [from, to] = [firstRow, firstRow + values.length - 1].map((row) => `$${columnName(column)}$${row}`);
  const points = values.map((value, idx) =>
    typeof value === 'string' || isFigure(value) ? element('c:pt', { idx }, tag('v', escaped(String(value)))) : '',
  );
  return tag(
    `${kind}Ref`,
    tag('f', `Data!${from}${from === to ? '' : `:${to}`}`),
    tag(
      `${kind}Cache`,
      kind === 'num' ? tag('formatCode', format) : '',
      set('ptCount', values.length),
      points.join(''),
    ),
  );
}

/** A line to a label that was moved would read as a minus sign. */
const noLeaderLines = tag(
  'extLst',
  element(
    'c:ext',
    {
      uri: '{CE6537A1-D6FC-4f65-9D91-7224C49458BB}',
      'xmlns:c15': 'http://schemas.microsoft.com/office/drawing/2012/chart',
    },
    element('c15:showLeaderLines', { val: 0 }),
  ),
);

function seriesXml(column: Column, place: number, panel: SeriesPanel, look: NativeLook, endFormat: string): string {
  const { mark, colour, values, labelShift } = column;
  const dates = datesOf(panel);
  const numbers = typeof panel.x[0] === 'number';
  const shows = (value: number): string =>
    ['LegendKey', 'Val', 'CatName', 'SerName', 'Percent', 'BubbleSize']
      .map((part) => set(`show${part}`, part === 'Val' ? value : 0))
      .join('');
  const endLabel = tag(
    'dLbl',
    set('idx', values.length - 1),
    labelShift ? tag('layout', tag('manualLayout', set('x', 0), set('y', labelShift / look.height))) : '',
    endFormat,
    tag('spPr', fill(undefined)),
    lettering(look, asText(colour ?? paper.ink, paper), true),
    set('dLblPos', 'r'),
    shows(1),
  );
  const isLine = mark === 'line' || mark === 'point';
  const dots = mark === 'point' || values.filter(isFigure).length === 1;
  return tag(
    'ser',
    set('idx', place),
    set('order', place),
    tag('tx', reference(place + 1, [column.label], 1)),
    tag(
      'spPr',
      isLine
        ? stroke(mark === 'line' ? colour : undefined, panel.series.length > 10 ? 1 : 2, column.dashed)
        : fill(colour, column.opacity) + stroke(undefined),
    ),
    mark === 'bar' ? set('invertIfNegative', 0) : '',
    isLine
      ? tag(
          'marker',
          dots
            ? set('symbol', 'circle') + set('size', 5) + tag('spPr', fill(colour), stroke(colour))
            : set('symbol', 'none'),
        )
      : '',
    labelShift === undefined ? '' : tag('dLbls', endLabel, shows(0), noLeaderLines),
    tag(
      numbers ? 'xVal' : 'cat',
      reference(
        0,
        dates?.days ?? panel.x.map((x) => (typeof x === 'string' ? localPeriods(x, look.locale) : x)),
        2,
        dates?.format,
      ),
    ),
    tag(numbers ? 'yVal' : 'val', reference(place + 1, values)),
    isLine ? set('smooth', 0) : '',
  );
}

/** A chart that PowerPoint draws itself, and the workbook that opens when its data are edited. */
export function nativeChart(
  panel: SeriesPanel,
  scales: ReturnType<typeof valueScales>,
  look: NativeLook,
  hasShapes: boolean,
) {
  const columns = columnsOf(panel, scales.left.ends, look);
  const labelled = columns.filter(({ labelShift }) => labelShift !== undefined).map(({ values }) => values);
  const largest = Math.max(0, ...labelled.map((values) => Math.abs(values[values.length - 1] ?? 0)));
  const [low, high] = extentOf(labelled);
  const endFormat = numberFormat(
    look,
    largest,
    (unit) => panel.decimals ?? briefDecimals(largest / unit, (high - low) / unit),
  );
  const group = (name: string, marks: Column['mark'][], before: string, after = '', onRight = false): string => {
    const own = columns.flatMap((column, place) =>
      marks.includes(column.mark) && Boolean(column.onRight) === onRight
        ? [seriesXml(column, place, panel, look, endFormat)]
        : [],
    );
    return own.length > 0
      ? tag(
          name,
          before,
          set('varyColors', 0),
          ...own,
          after,
          set('axId', onRight ? 3 : 1),
          set('axId', onRight ? 4 : 2),
        )
      : '';
  };
  const charts =
    typeof panel.x[0] === 'number'
      ? group('scatterChart', ['line', 'point'], set('scatterStyle', 'lineMarker'))
      : group('areaChart', ['area'], set('grouping', panel.stacked || panel.bands?.length ? 'stacked' : 'standard')) +
        group(
          'barChart',
          ['bar'],
          set('barDir', isSideways(panel) ? 'bar' : 'col') + set('grouping', panel.stacked ? 'stacked' : 'clustered'),
          set('gapWidth', 30) + set('overlap', panel.stacked ? 100 : 0),
        ) +
        group('lineChart', ['line', 'point'], set('grouping', 'standard'), set('marker', 1)) +
        group('lineChart', ['line', 'point'], set('grouping', 'standard'), set('marker', 1), true);

  const { plot, width, height } = look;
  const layout = plot
    ? tag(
        'manualLayout',
        set('layoutTarget', 'inner'),
        set('xMode', 'edge'),
        set('yMode', 'edge'),
        set('x', plot.left / width),
        set('y', plot.top / height),
        set('w', (plot.right - plot.left) / width),
        set('h', (plot.bottom - plot.top) / height),
      )
    : '';
  const clear = tag('spPr', fill(undefined), stroke(undefined));
  const xml = element(
    'c:chartSpace',
    {
      'xmlns:c': `${schemas}/drawingml/2006/chart`,
      'xmlns:a': `${schemas}/drawingml/2006/main`,
      'xmlns:r': `${schemas}/officeDocument/2006/relationships`,
    },
    set('roundedCorners', 0),
    tag(
      'chart',
      set('autoTitleDeleted', 1),
      tag('plotArea', tag('layout', layout), charts, axesXml(panel, scales, look), clear),
      set('plotVisOnly', 1),
      set('dispBlanksAs', 'gap'),
    ),
    clear,
    element('c:externalData', { 'r:id': 'rId1' }, set('autoUpdate', 0)),
    hasShapes ? element('c:userShapes', { 'r:id': 'rId2' }) : '',
  );
  const dates = datesOf(panel);
  const rows = [
    [panel.xLabel ?? '', ...columns.map((column) => column.label)].map((value) => ({ value })),
    ...panel.x.map((x, i) => [
      { value: dates?.days[i] ?? x, format: dates?.format },
      ...columns.map((column) => ({ value: column.values[i] ?? null })),
    ]),
  ];
  return { xml, workbook: workbookOf([{ name: 'Data', rows }]) };
}
