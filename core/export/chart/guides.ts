import type { Colour, SeriesPanel } from '../../blocks/blocks';
import { wordIn } from '../../blocks/locale';
import { asText, colourOf, translucent } from '../palette';
import { shorten } from '../wrap';
import { isNumberLine, lineOf, pixelOf, type Annotation, type Plot } from './annotation';
import { calloutsOf } from './callouts';
import type { Box, MeasuredLook } from './plan';

function spansOf(panel: SeriesPanel, plot: Plot, look: MeasuredLook) {
  const { left, right } = plot.area;
  const half = isNumberLine(panel) ? 0 : (plot.x(1) - plot.x(0)) / 2;
  const lastActual = panel.x.findIndex((one) => one === panel.actualsEnd);
  const ahead = lastActual < 0 ? [] : panel.x.slice(lastActual + 1);
  // The forecast's shade takes the place of any other that reaches into it.
  const spans = (panel.spans ?? []).filter(({ to }) => !ahead.some((period) => period === to));
  if (ahead.length > 0)
    spans.push({ from: ahead[0], to: ahead[ahead.length - 1], label: wordIn(look.locale, 'Forecast') });
  return spans.flatMap(({ from, to, label }) => {
    const [start, end] = [pixelOf(panel, plot, from), pixelOf(panel, plot, to)];
    if (start === undefined && end === undefined) return [];
    return { left: Math.max(left, (start ?? left) - half), right: Math.min(right, (end ?? right) + half), label };
  });
}

/** Its markers, and its notes at a period. */
export const markersOf = ({ markers = [], notes = [] }: SeriesPanel): NonNullable<SeriesPanel['markers']> => [
  ...markers,
  ...notes.flatMap(({ x, text, series }) => (series === undefined ? { x, label: text, dashed: true } : [])),
];

/** Spans and markers. Their labels stand in `rows` lines over the plot, where they hide nothing. */
function guidesOf(panel: SeriesPanel, plot: Plot, look: MeasuredLook, rows: number): Annotation[] {
  const { area } = plot;
  const [line, gap] = [lineOf(look), look.fontSize / 3];
  const taken: Box[] = [];
  const drawn: Annotation[] = [];

  function label(words: string | undefined, at: number, colour: string): Box | undefined {
    if (!words) return undefined;
    const edge = Math.max(area.right, look.width - gap);
    const text = shorten(words, Math.max(edge - at, at) - 2 * gap, look.measure);
    const width = look.measure(text) + gap;
    const sides = [at, at - width - gap].filter((left) => left >= 0 && left + width <= edge);
    const tops = Array.from({ length: rows }, (_, row) => area.top - (row + 1) * line);
    for (const [left, top] of sides.flatMap((side) => tops.map((one) => [side, one]))) {
      if (taken.some((other) => other.top === top && other.left < left + width + gap && left < other.right + gap))
        continue;
      const box = { left, right: left + width, top, bottom: top + line };
      taken.push(box);
      drawn.push({ kind: 'label', text, colour, box: { ...box, left: left + gap } });
      return box;
    }
    return undefined;
  }

  // From the right, so that a line passes the start of the labels under its own, and not their middle.
  const markers = markersOf(panel).flatMap((marker) => {
    const at = pixelOf(panel, plot, marker.x);
    return at === undefined ? [] : { ...marker, at };
  });
  const shown = (colour?: Colour): string => (colour === undefined ? look.theme.muted : colourOf(colour, look.theme));
  const labelled = markers
    .sort((a, b) => b.at - a.at)
    .map((marker) => ({ ...marker, box: label(marker.label, marker.at, asText(shown(marker.colour), look.theme)) }));
  for (const { left, right, label: words } of spansOf(panel, plot, look)) {
    drawn.unshift({ kind: 'shade', box: { ...area, left, right }, colour: translucent(look.theme.baseline, 0.11) });
    label(words, left, look.theme.muted);
  }
  for (const { at, box, dashed, colour } of labelled.reverse()) {
    const rule = (top: number, bottom: number) =>
      drawn.push({ kind: 'rule', from: [at, top], to: [at, bottom], colour: shown(colour), dashed });
    const isCrossing = box && taken.some((other) => other.top > box.top && other.left + 1 < at && at < other.right);
    if (box && isCrossing) rule(box.top, box.bottom);
    rule(box && !isCrossing ? box.top : area.top, area.bottom);
  }
  return drawn;
}

/** The room over a plot of about that length which the labels of its spans and markers need. */
export function headroomOf(panel: SeriesPanel, look: MeasuredLook, length: number): number {
  if (!panel.markers && !panel.spans && !panel.notes && !panel.actualsEnd) return look.fontSize / 2;
  const numbers = isNumberLine(panel) ? (panel.x as number[]) : [0, panel.x.length - 1];
  const [first, last] = [numbers.reduce((a, b) => Math.min(a, b)), numbers.reduce((a, b) => Math.max(a, b))];
  // A little shorter, as the labels must still fit once the axes have taken their room.
  const area = { left: 4 * look.fontSize, right: 3 * look.fontSize + length, top: 0, bottom: 0 };
  const x = (at: number): number => area.left + ((at - first) / (last - first || 1)) * (area.right - area.left);
  const guides = guidesOf(
    panel,
    { area, x, y: () => 0 },
    look,
    Math.max(1, Math.floor((0.35 * look.height) / lineOf(look))),
  );
  return Math.max(look.fontSize / 2, ...guides.map((guide) => (guide.kind === 'label' ? 1 - guide.box.top : 0)));
}

export const annotationsOf = (panel: SeriesPanel, plot: Plot, look: MeasuredLook): Annotation[] => [
  ...guidesOf(panel, plot, look, Math.floor((plot.area.top + 0.5) / lineOf(look))),
  ...calloutsOf(panel, plot, look),
];
