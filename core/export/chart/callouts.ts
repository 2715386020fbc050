import type { SeriesPanel } from '../../blocks/blocks';
import { colourOf } from '../palette';
import { wrap } from '../wrap';
import { lineOf, pixelOf, type Annotation, type Plot, type Point } from './annotation';
import type { Box, MeasuredLook } from './plan';
import { isOnRight, layersOf } from './stack';
import { isFigure } from './ticks';

/** Points along every line and through every bar, which a label should not cover. */
function inkOf(panel: SeriesPanel, plot: Plot): Point[] {
  const pixels = panel.x.map((x, i) => plot.x(typeof x === 'number' ? x : i));
  const layers = layersOf(panel);
  const along = ([x0, y0]: Point, [x1, y1]: Point): Point[] => {
    const count = Math.min(200, Math.ceil(Math.hypot(x1 - x0, y1 - y0) / 4)) || 1;
    return Array.from({ length: count }, (_, k) => [x0 + ((x1 - x0) * k) / count, y0 + ((y1 - y0) * k) / count]);
  };
  return panel.series.flatMap((series) => {
    const point = (i: number, value = series.values[i]): Point => [
      pixels[i],
      plot.y(value ?? 0, isOnRight(series, panel)),
    ];
    return series.values.flatMap((value, i) => {
      if (!isFigure(value)) return [];
      const layer = layers.get(series)?.[value < 0 ? 1 : 0];
      if (layer) return along(point(i, layer.lower[i]), point(i, layer.upper[i]));
      return along(point(i), point(isFigure(series.values[i + 1]) ? i + 1 : i));
    });
  });
}

/** Levels and notes at a point, each with its label where it covers least. */
export function calloutsOf(panel: SeriesPanel, plot: Plot, look: MeasuredLook): Annotation[] {
  const notes = (panel.notes ?? []).filter(({ series }) => series !== undefined);
  const { area } = plot;
  const { theme, fontSize, measure } = look;
  const line = lineOf(look);
  const ink = notes.length > 0 || panel.levels?.some(({ label }) => label) ? inkOf(panel, plot) : [];
  const taken: Box[] = [];
  const drawn: Annotation[] = [];

  function label(words: string, colour: string, corners: (width: number, height: number) => Point[]): Box {
    const lines = wrap(words, Math.max(8 * fontSize, 0.45 * (area.right - area.left)), measure, 4);
    const [width, height] = [Math.max(...lines.map(measure)), lines.length * line];
    const boxes = corners(width, height).map(([x, y]): Box => {
      const [left, top] = [
        Math.max(area.left, Math.min(x, area.right - width)),
        Math.max(area.top, Math.min(y, area.bottom - height)),
      ];
      return { left, top, right: left + width, bottom: top + height };
    });
    const cost = ({ left, right, top, bottom }: Box): number =>
      ink.filter(([x, y]) => x > left - 4 && x < right + 4 && y > top - 2 && y < bottom + 2).length +
      1000 *
        taken.filter((other) => other.left < right && left < other.right && other.top < bottom && top < other.bottom)
          .length;
    const costs = boxes.map(cost);
    const box = boxes[costs.indexOf(Math.min(...costs))];
    taken.push(box);
    lines.forEach((text, i) =>
      drawn.push({
        kind: 'label',
        text,
        colour,
        box: { ...box, top: box.top + i * line, bottom: box.top + (i + 1) * line },
      }),
    );
    return box;
  }

  for (const { y, label: words } of panel.levels ?? []) {
    const at = plot.y(y);
    if (at < area.top - 1 || at > area.bottom + 1) continue;
    drawn.push({ kind: 'rule', from: [area.left, at], to: [area.right, at], colour: theme.muted, dashed: true });
    const corners = (width: number, height: number): Point[] =>
      [0, 1, 0.25, 0.5, 0.75].flatMap((share) =>
        [at - height - 1, at + 1]
          .filter((top, i) => (i === 0 ? top >= area.top : top + height <= area.bottom || at - height - 1 < area.top))
          .map((top): Point => [area.left + 4 + share * (area.right - area.left - width - 8), top]),
      );
    if (words) label(words, theme.muted, corners);
  }
  for (const { x, text, series: name } of notes) {
    const series = panel.series.find((one) => one.label === name);
    const [across, value] = [
      pixelOf(panel, plot, x),
      series?.values[panel.x.findIndex((one) => String(one) === String(x))],
    ];
    if (!series || across === undefined || !isFigure(value)) continue;
    const at: Point = [across, Math.max(area.top, Math.min(area.bottom, plot.y(value, isOnRight(series, panel))))];
    const box = label(text, theme.ink, (width, height) =>
      [1.2, 2.5, 4, 6].flatMap((ems) =>
        [at[1] - ems * fontSize - height, at[1] + ems * fontSize].flatMap((top) =>
          [0.5, 0, 1].map((share): Point => [at[0] - share * width, top]),
        ),
      ),
    );
    const to: Point = [Math.max(box.left, Math.min(box.right, at[0])), Math.max(box.top, Math.min(box.bottom, at[1]))];
    const colour = colourOf(series.colour ?? panel.series.indexOf(series), theme);
    drawn.push({ kind: 'rule', from: at, to, colour: theme.muted }, { kind: 'dot', at, colour });
  }
  return drawn;
}
