import type { Image, Panel, SeriesPanel } from '../../blocks/blocks';
import type { Annotation } from '../chart/annotation';
import { seriesOf } from '../chart/chart-forms';
import { annotationsOf, headroomOf } from '../chart/guides';
import type { LegendEntry } from '../chart/legend';
import { hasSecondAxis, isSideways } from '../chart/stack';
import { isPeriods } from '../chart/ticks';
import { valueScales } from '../chart/value-axes';
import { pngOf } from '../draw/bitmap';
import type { Drawing } from '../draw/drawing';
import { measureIn } from '../draw/fonts';
import { paper, press } from '../draw/press';
import { element } from '../markup';
import { canBeNative, type NativeLook } from './chart-columns';
import { fromRoundYear, hasBars } from './chart-years';
import { extent, fill, geometry, namespaces, noInsets, paragraph, stroke, type Frame, type Run } from './drawingml';
import { nativeChart } from './native-chart';
import { officeType, schemas, type OfficePackage } from './package';

/** The panel, if an office program can draw it itself. */
export function editable(panel: Panel): SeriesPanel | undefined {
  const series = seriesOf(panel);
  return series && canBeNative(series) ? series : undefined;
}

const signs = { line: '▬', dashes: '▪▪▪', dot: '●', patch: '■' };

/** One legend for all panels, as a line of text that can be edited. */
export const legendRuns = (entries: LegendEntry[]): Run[] =>
  entries.flatMap(({ label, colour, shape }) => [
    { text: `${signs[shape]}\u00a0`, colour },
    { text: `${label.length < 40 ? label.replaceAll(' ', '\u00a0') : label}      ` },
  ]);

function frameOf(one: Annotation, radius: number): Frame {
  if (one.kind === 'dot')
    return { x: one.at[0] - radius, y: one.at[1] - radius, width: 2 * radius, height: 2 * radius };
  const [[x0, y0], [x1, y1]] =
    one.kind === 'rule'
      ? [one.from, one.to]
      : [
          [one.box.left, one.box.top],
          [one.box.right, one.box.bottom],
        ];
  return { x: Math.min(x0, x1), y: Math.min(y0, y1), width: Math.abs(x1 - x0), height: Math.abs(y1 - y0) };
}

/** As a shape inside the chart, which moves and grows with it. */
function shapeXml(one: Annotation, id: number, look: NativeLook): string {
  const frame = frameOf(one, look.fontSize / 3.2);
  const share = (name: string, value: number): string =>
    element(`cdr:${name}`, {}, Math.max(0, Math.min(1, value)).toFixed(5));
  const corner = (name: string, x: number, y: number): string =>
    element(`cdr:${name}`, {}, share('x', x / look.width), share('y', y / look.height));
  const rises = one.kind === 'rule' && (one.to[0] - one.from[0]) * (one.to[1] - one.from[1]) < 0;
  const paint =
    one.kind === 'rule'
      ? geometry('line') + stroke(one.colour, 0.75, one.dashed)
      : geometry(one.kind === 'dot' ? 'ellipse' : 'rect') +
        fill(one.kind === 'label' ? undefined : one.colour) +
        stroke(undefined);
  const text =
    one.kind === 'label' &&
    element(
      'cdr:txBody',
      {},
      element('a:bodyPr', { wrap: 'square', ...noInsets, anchor: 'ctr' }),
      paragraph(
        [{ text: one.text, size: look.fontSize, colour: one.colour, font: look.font ?? press().font }],
        look,
        '<a:pPr algn="l"/>',
      ),
    );
  // A label has room to spare, lest a wider font break it.
  const own = text ? { ...frame, width: Math.min(look.width - frame.x, 1.3 * frame.width + 8) } : frame;
  return element(
    'cdr:relSizeAnchor',
    {},
    corner('from', own.x, own.y),
    corner('to', own.x + own.width, own.y + own.height),
    element(
      'cdr:sp',
      {},
      element('cdr:nvSpPr', {}, element('cdr:cNvPr', { id, name: `Note ${id}` }), '<cdr:cNvSpPr/>'),
      element('cdr:spPr', {}, element('a:xfrm', { flipV: rises && 1 }, extent(own, look.unit)), paint),
      text || '',
    ),
  );
}

/** Adds a chart that can be edited, with its workbook, and gives the id of the link to it. */
export function embedChart(file: OfficePackage, from: string, given: SeriesPanel, room: NativeLook): string {
  const { width, height, fontSize: size } = room;
  const { panel, stride } = fromRoundYear(given, width / size - 8);
  const measured = { ...room, theme: paper, fontFamily: '', measure: measureIn({ size }) };
  const right = width - (hasSecondAxis(panel) ? 5.5 : hasBars(panel) ? 1 : 3.8) * size;
  const top = Math.max(0.7 * size, headroomOf(panel, measured, right - 4 * size));
  const scales = valueScales(panel, (height - top) / (2.9 * size), room.range);
  const left = Math.max(...scales.left.ticks.map(({ label }) => measured.measure(String(label)))) + 1.4 * size;
  const isAnnotated = [panel.markers, panel.spans, panel.notes, panel.levels].some((some) => some?.length);
  const isFixed = isPeriods(panel.x) || (isAnnotated && !isSideways(panel));
  const area = { left, top, right, bottom: height - (panel.xLabel || !isPeriods(panel.x) ? 3.8 : 2) * size };

  const inset = hasBars(panel) ? 0.5 : 0;
  const x = (at: number): number =>
    left + ((at + inset) * (right - left)) / Math.max(1, panel.x.length - 1 + 2 * inset);
  function y(value: number, onRight = false): number {
    const [low, high] = ((onRight && scales.right) || scales.left).ends;
    return area.bottom - ((value - low) / (high - low)) * (area.bottom - top);
  }
  const annotations = isFixed ? annotationsOf(panel, { area, x, y }, measured) : [];

  const look = { ...room, stride, plot: isFixed ? area : undefined };
  const { xml, workbook } = nativeChart(panel, scales, look, annotations.length > 0);
  const folder = from.split('/')[0];
  const chart = file.put(`${folder}/charts/chart#.xml`, officeType('drawingml.chart'), xml);
  file.link(
    chart,
    'package',
    file.put(
      `${folder}/embeddings/data#.xlsx`,
      'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
      workbook,
    ),
  );
  if (annotations.length > 0) {
    const names = {
      ...namespaces,
      'xmlns:c': `${schemas}/drawingml/2006/chart`,
      'xmlns:cdr': `${schemas}/drawingml/2006/chartDrawing`,
    };
    const shapes = element('c:userShapes', names, ...annotations.map((one, i) => shapeXml(one, i + 2, look)));
    file.link(
      chart,
      'chartUserShapes',
      file.put(`${folder}/drawings/drawing#.xml`, officeType('drawingml.chartshapes'), shapes),
    );
  }
  return file.link(from, 'chart', chart);
}

export const imageOf = async (drawing: Drawing, density = 2.5): Promise<Image> => ({
  format: 'png',
  data: (await pngOf(drawing, density, true)).toString('base64'),
  width: drawing.width,
  height: drawing.height,
});

export const embedImage = (file: OfficePackage, from: string, { format, data }: Image): string =>
  file.link(
    from,
    'image',
    file.put(
      `${from.split('/')[0]}/media/image#.${format === 'png' ? 'png' : 'jpeg'}`,
      format === 'png' ? 'image/png' : 'image/jpeg',
      Buffer.from(data, 'base64'),
    ),
  );
