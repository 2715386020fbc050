import type { Figure, Series, SeriesPanel } from '../../blocks';
import { bandColour } from '../../chart/legend';
import type { Box, Range } from '../../chart/plan';
import { isSideways, valueRange } from '../../chart/stack';
import { extentOf, isFigure, isPeriods, periodTicks, roundTicks } from '../../chart/ticks';
import { paper } from '../../draw/lettering';
import { decimalsFor } from '../../format';
import { element, escaped, xmlDeclaration } from '../../markup';
import { asText, colourOf, mix } from '../../palette';
import { columnName, workbookOf } from '../workbook';

/** A column of the chart's workbook, and how PowerPoint draws it. */
interface Column extends Pick<Series, 'label' | 'values' | 'dashed'> {
  mark: NonNullable<Series['mark']>;
  /** None for the unseen floor that a fan stands on. */
  colour?: string;
  opacity?: number;
  /** The last figure is written beside the line. */
  labelled?: boolean;
}

export interface NativeLook {
  width: number;
  height: number;
  fontSize: number;
  range?: Range;
  /** The plot's place in the frame, where shapes must line up with it. */
  plot?: Box;
}

/** The edges of the bands from the lowest up, if each band lies inside the next wider. */
function fanEdges({ bands = [] }: SeriesPanel): { label: string; values: Figure[] }[] | undefined {
  const total = (values: Figure[]): number => values.reduce<number>((sum, value) => sum + (value ?? 0), 0);
  const widening = bands.toSorted((a, b) => total(a.upper) - total(a.lower) - total(b.upper) + total(b.lower));
  const edges = [
    ...widening.toReversed().map(({ label, lower }) => ({ label: `${label}, lower`, values: lower })),
    ...widening.map(({ label, upper }) => ({ label: `${label}, upper`, values: upper })),
  ];
  const above = (value: Figure, below: Figure): boolean => (value === null ? below === null : below !== null && value >= below);
  return edges.every(({ values }, k) => k === 0 || values.every((value, i) => above(value, edges[k - 1].values[i]))) ? edges : undefined;
}

/** PowerPoint has one stack of areas to a chart, which piles up across zero, and only lines on a number line. */
export function canBeNative(panel: SeriesPanel): boolean {
  const areas = panel.series.filter((series) => series.mark === 'area');
  const bands = panel.bands ?? [];
  if (panel.series.length === 0 || panel.series.length > 100 || panel.x.length === 0) return false;
  if (typeof panel.x[0] === 'number') return bands.length === 0 && !panel.markers?.length && !panel.spans?.length && panel.series.every(({ mark = 'line' }) => mark === 'line' || mark === 'point');
  const [low, high] = extentOf(areas.map((series) => series.values));
  if (panel.stacked && low < 0 && high > 0) return false;
  return bands.length === 0 || (areas.length === 0 && bands.every((band) => band.colour === bands[0].colour) && fanEdges(panel) !== undefined);
}

function columnsOf(panel: SeriesPanel, ticks: number[], look: NativeLook): Column[] {
  const last = panel.x.length - 1;
  const ends = panel.series.filter(({ mark = 'line' }) => mark === 'line').map((series) => series.values[last]);
  const closest = ((ticks[ticks.length - 1] - ticks[0]) * 1.2 * look.fontSize) / (look.height - 3 * look.fontSize);
  // PowerPoint does not move labels apart, so they are written only where none would touch.
  const labelled = isPeriods(panel.x) && ends.filter(isFigure).sort((a, b) => a - b).every((end, i, all) => i === 0 || end - all[i - 1] >= closest);
  const edges = fanEdges(panel) ?? [];
  const fan = edges.map(({ label, values }, k): Column => {
    if (k === 0) return { label, values, mark: 'area' };
    const depth = Math.min(k, edges.length - k);
    return {
      label: `Up to ${label}`,
      values: values.map((value, i) => (value === null ? null : value - (edges[k - 1].values[i] ?? 0))),
      mark: 'area',
      colour: bandColour((panel.bands ?? [])[0], paper),
      opacity: 1 - 0.83 ** depth,
    };
  });
  const series = panel.series.map(({ label, values, dashed, mark = 'line', colour }, place): Column => {
    const opacity = mark === 'area' && !panel.stacked ? 0.35 : 1;
    return { label, values, dashed, mark, opacity, colour: colourOf(colour ?? place, paper), labelled: labelled && mark === 'line' && isFigure(values[last]) };
  });
  const levels = (panel.levels ?? []).map(({ y, label = 'Level' }): Column => ({ label, values: panel.x.map(() => y), mark: 'line', dashed: true, colour: paper.muted }));
  return [...series, ...levels, ...fan];
}

const set = (name: string, val: string | number): string => element(`c:${name}`, { val });
const tag = (name: string, ...content: string[]): string => element(`c:${name}`, {}, ...content);

function fill(colour: string | undefined, opacity = 1): string {
  if (!colour) return '<a:noFill/>';
  return `<a:solidFill><a:srgbClr val="${colour.slice(1, 7)}"><a:alpha val="${Math.round(opacity * 100_000)}"/></a:srgbClr></a:solidFill>`;
}

const stroke = (colour: string | undefined, points = 0.75, dashed = false): string =>
  `<a:ln w="${Math.round(points * 12_700)}">${fill(colour)}${dashed ? '<a:prstDash val="sysDash"/>' : ''}<a:round/></a:ln>`;

const lettering = (look: NativeLook, colour: string, bold = false, level = true): string =>
  tag('txPr', `<a:bodyPr${level ? ' rot="0" vert="horz"' : ''}/><a:lstStyle/><a:p><a:pPr><a:defRPr sz="${Math.round(75 * look.fontSize)}" b="${Number(bold)}">${fill(colour)}</a:defRPr></a:pPr><a:endParaRPr/></a:p>`);

function numberFormat(largest: number, decimalsOf: (unit: number) => number): string {
  const [unit, ending] = largest >= 1e12 ? [1e12, ',,,,"tn"'] : largest >= 1e9 ? [1e9, ',,,"bn"'] : largest >= 1e6 ? [1e6, ',,"m"'] : [1, ''];
  const decimals = decimalsOf(unit);
  return element('c:numFmt', { formatCode: `#,##0${decimals > 0 ? `.${'0'.repeat(decimals)}` : ''}${ending}`, sourceLinked: 0 });
}

function reference(column: number, values: (string | Figure)[], firstRow = 2): string {
  const kind = typeof values[0] === 'string' ? 'str' : 'num';
  const [from, to] = [firstRow, firstRow + values.length - 1].map((row) => `$${columnName(column)}$${row}`);
  const points = values.map((value, idx) => (typeof value === 'string' || isFigure(value) ? element('c:pt', { idx }, tag('v', escaped(String(value)))) : ''));
  return tag(`${kind}Ref`, tag('f', `Data!${from}${from === to ? '' : `:${to}`}`), tag(`${kind}Cache`, set('ptCount', values.length), points.join('')));
}

function seriesXml(column: Column, place: number, panel: SeriesPanel, look: NativeLook, largest: number): string {
  const { mark, colour, values } = column;
  const numbers = typeof panel.x[0] === 'number';
  const shows = (value: number): string =>
    ['LegendKey', 'Val', 'CatName', 'SerName', 'Percent', 'BubbleSize'].map((part) => set(`show${part}`, part === 'Val' ? value : 0)).join('');
  const format = numberFormat(largest, (unit) => Math.max(0, decimalsFor([largest / unit + 1e-12]) - 1));
  const endLabel = tag('dLbl', set('idx', values.length - 1), format, tag('spPr', fill(undefined)), lettering(look, asText(colour ?? paper.ink, paper), true), set('dLblPos', 'r'), shows(1));
  const isLine = mark === 'line' || mark === 'point';
  const dots = mark === 'point' || values.filter(isFigure).length === 1;
  return tag(
    'ser',
    set('idx', place),
    set('order', place),
    tag('tx', reference(place + 1, [column.label], 1)),
    tag('spPr', isLine ? stroke(mark === 'line' ? colour : undefined, panel.series.length > 10 ? 1 : 2, column.dashed) : fill(colour, column.opacity) + stroke(undefined)),
    mark === 'bar' ? set('invertIfNegative', 0) : '',
    isLine ? tag('marker', dots ? set('symbol', 'circle') + set('size', 5) + tag('spPr', fill(colour), stroke(colour)) : set('symbol', 'none')) : '',
    column.labelled ? tag('dLbls', endLabel, shows(0)) : '',
    tag(numbers ? 'xVal' : 'cat', reference(0, panel.x)),
    tag(numbers ? 'yVal' : 'val', reference(place + 1, values)),
    isLine ? set('smooth', 0) : '',
  );
}

function axesXml(panel: SeriesPanel, ticks: number[], look: NativeLook): string {
  const [numbers, sideways] = [typeof panel.x[0] === 'number', isSideways(panel)];
  const step = ticks[1] - ticks[0];
  const largest = Math.max(...ticks.map(Math.abs));
  const start = (id: number, position: string, scaling: string): string => set('axId', id) + tag('scaling', scaling) + set('delete', 0) + set('axPos', position);
  const labels = (position: string): string => set('majorTickMark', 'none') + set('minorTickMark', 'none') + set('tickLblPos', position);
  const marks = isPeriods(panel.x) ? periodTicks(panel.x, look.width / look.fontSize / (/\D/.test(panel.x[0]) ? 1.1 : 0.75)) : [];
  const skip = marks.length > 1 ? marks[1].value - marks[0].value : undefined;
  const title = panel.xLabel && tag('title', tag('tx', tag('rich', `<a:bodyPr/><a:p><a:r><a:rPr sz="${Math.round(75 * look.fontSize)}" b="0">${fill(paper.muted)}</a:rPr><a:t>${escaped(panel.xLabel)}</a:t></a:r></a:p>`)), set('overlay', 0));
  const across = tag(
    numbers ? 'valAx' : 'catAx',
    start(1, sideways ? 'l' : 'b', set('orientation', sideways ? 'maxMin' : 'minMax')),
    title || '',
    labels('low'),
    tag('spPr', stroke(paper.muted)),
    lettering(look, paper.muted, false, skip !== undefined),
    set('crossAx', 2),
    set('crosses', 'autoZero'),
    skip ? set('auto', 0) + set('tickLblSkip', skip) + set('noMultiLvlLbl', 1) : '',
  );
  const up = tag(
    'valAx',
    start(2, sideways ? 'b' : 'l', set('orientation', 'minMax') + set('max', ticks[ticks.length - 1]) + set('min', ticks[0])),
    tag('majorGridlines', tag('spPr', stroke(mix(paper.grid, paper.axis, 0.1)))),
    numberFormat(largest, (unit) => Math.max(0, Math.ceil(-Math.log10(step / unit) - 1e-9))),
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

export const hasBars = (panel: SeriesPanel): boolean => panel.series.some((series) => series.mark === 'bar');

/** A chart that PowerPoint draws itself, and the workbook that opens when its data are edited. */
export function nativeChart(panel: SeriesPanel, look: NativeLook): { xml: string; workbook: Uint8Array } {
  const ticks = roundTicks(extentOf([valueRange(panel), look.range ?? []]), Math.min(7, look.height / (2.9 * look.fontSize))).map((tick) => tick.value);
  const columns = columnsOf(panel, ticks, look);
  const largest = Math.max(0, ...columns.map(({ labelled, values }) => (labelled ? Math.abs(values[values.length - 1] ?? 0) : 0)));
  const group = (name: string, marks: Column['mark'][], before: string, after = ''): string => {
    const own = columns.flatMap((column, place) => (marks.includes(column.mark) ? [seriesXml(column, place, panel, look, largest)] : []));
    return own.length > 0 ? tag(name, before, set('varyColors', 0), ...own, after, set('axId', 1), set('axId', 2)) : '';
  };
  const charts =
    typeof panel.x[0] === 'number'
      ? group('scatterChart', ['line', 'point'], set('scatterStyle', 'lineMarker'))
      : group('areaChart', ['area'], set('grouping', panel.stacked || panel.bands?.length ? 'stacked' : 'standard')) +
        group('barChart', ['bar'], set('barDir', isSideways(panel) ? 'bar' : 'col') + set('grouping', panel.stacked ? 'stacked' : 'clustered'), set('gapWidth', 30) + set('overlap', panel.stacked ? 100 : 0)) +
        group('lineChart', ['line', 'point'], set('grouping', 'standard'), set('marker', 1));

  const { plot, width, height } = look;
  const layout = plot
    ? tag('manualLayout', set('layoutTarget', 'inner'), set('xMode', 'edge'), set('yMode', 'edge'), set('x', plot.left / width), set('y', plot.top / height), set('w', (plot.right - plot.left) / width), set('h', (plot.bottom - plot.top) / height))
    : '';
  const clear = tag('spPr', fill(undefined), stroke(undefined));
  const schemas = 'http://schemas.openxmlformats.org';
  const xml = element(
    'c:chartSpace',
    { 'xmlns:c': `${schemas}/drawingml/2006/chart`, 'xmlns:a': `${schemas}/drawingml/2006/main`, 'xmlns:r': `${schemas}/officeDocument/2006/relationships` },
    set('roundedCorners', 0),
    tag('chart', set('autoTitleDeleted', 1), tag('plotArea', tag('layout', layout), charts, axesXml(panel, ticks, look), clear), set('plotVisOnly', 1), set('dispBlanksAs', 'gap')),
    clear,
    element('c:externalData', { 'r:id': 'rId1' }, set('autoUpdate', 0)),
  );
  const rows = [[panel.xLabel ?? ' ', ...columns.map((column) => column.label)], ...panel.x.map((x, i) => [x, ...columns.map((column) => column.values[i] ?? null)])];
  return { xml: xmlDeclaration + xml, workbook: workbookOf([{ name: 'Data', rows: rows.map((row) => row.map((value) => ({ value }))) }]) };
}
