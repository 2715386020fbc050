import { element, escaped } from '../markup';
import { rounded, splitColour, type Drawing, type Mark } from './drawing';
import { press } from './press';

export const fontStack = (): string => `'${press().font || 'Inter'}', 'Segoe UI', 'Helvetica Neue', Arial, sans-serif`;

const anchors = { left: undefined, center: 'middle', right: 'end' };

function paint(role: 'fill' | 'stroke', colour?: string): Record<string, string | number | false> {
  if (!colour) return role === 'fill' ? { fill: 'none' } : {};
  const [hex, opacity] = splitColour(colour);
  return { [role]: hex, [`${role}-opacity`]: opacity < 1 && opacity };
}

function markup(mark: Mark): string {
  if (mark.kind === 'image') return '';
  if (mark.kind === 'group') {
    const transform = `translate(${rounded(mark.x)} ${rounded(mark.y)})${mark.scale === 1 ? '' : ` scale(${mark.scale})`}`;
    return mark.marks.length > 0 ? element('g', { transform }, mark.marks.map(markup).join('')) : '';
  }
  if (mark.kind === 'path' && mark.clip) {
    const { left, top, right, bottom } = mark.clip;
    const [x, y, width, height] = [left, top, right - left, bottom - top].map(rounded);
    return element(
      'svg',
      { x, y, width, height, viewBox: [x, y, width, height].join(' ') },
      markup({ ...mark, clip: undefined }),
    );
  }
  if (mark.kind === 'path') {
    return element('path', {
      d: mark.path,
      ...paint('fill', mark.fill),
      ...paint('stroke', mark.stroke),
      'stroke-width': mark.thickness && rounded(mark.thickness),
      'stroke-dasharray': mark.dashes?.map(rounded).join(' ') || undefined,
      'data-series': mark.series,
    });
  }
  const [x, y] = [rounded(mark.x), rounded(mark.y)];
  const attributes = {
    x,
    y,
    ...paint('fill', mark.colour),
    'font-size': rounded(mark.size),
    'font-weight': mark.bold && 600,
    'font-style': mark.italic && 'italic',
    'text-anchor': anchors[mark.align ?? 'left'],
    transform: mark.angle ? `rotate(${mark.angle} ${x} ${y})` : undefined,
    'data-series': mark.series,
  };
  return element('text', attributes, escaped(mark.text));
}

/** Text stays text, which can be searched and edited. */
export function svgOf(drawing: Drawing, description: string, more: Record<string, string | undefined> = {}): string {
  const [width, height] = [Math.ceil(drawing.width), Math.ceil(drawing.height)];
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: 'img',
    'aria-label': description,
    'font-family': fontStack(),
    'stroke-linejoin': 'round',
    ...more,
  };
  return element(
    'svg',
    attributes,
    element('rect', { width, height, fill: '#ffffff' }),
    drawing.marks.map(markup).join(''),
  );
}
