import { createCanvas, Path2D, type Canvas, type SKRSContext2D } from '@napi-rs/canvas';
import { printable } from '../markup';
import { outlineOf, type Drawing, type Mark } from './drawing';
import { canvasFont } from './fonts';
import { paper } from './press';

function paint(context: SKRSContext2D, mark: Mark): void {
  context.save();
  if (mark.kind === 'group') {
    context.transform(mark.scale, 0, 0, mark.scale, mark.x, mark.y);
    for (const inner of mark.marks) paint(context, inner);
  } else if (mark.kind === 'text') {
    context.translate(mark.x, mark.y);
    context.rotate(((mark.angle ?? 0) * Math.PI) / 180);
    Object.assign(context, { font: canvasFont(mark), fillStyle: mark.colour, textAlign: mark.align ?? 'left' });
    context.fillText(printable(mark.text), 0, 0);
  } else if (mark.kind === 'path') {
    const path = new Path2D(mark.path);
    if (mark.clip) context.clip(new Path2D(outlineOf(mark.clip)));
    if (mark.fill) {
      context.fillStyle = mark.fill;
      context.fill(path);
    }
    if (mark.stroke) {
      Object.assign(context, { strokeStyle: mark.stroke, lineWidth: mark.thickness ?? 1, lineJoin: 'round' });
      context.setLineDash(mark.dashes ?? []);
      context.stroke(path);
    }
  }
  context.restore();
}

/** On the paper unless it is `clear`, with `density` dots to a pixel, or fewer where the picture is very large. */
export function canvasOf({ width, height, marks }: Drawing, density = 2, clear = false): Canvas {
  const scale = Math.min(density, 30_000 / Math.max(width, height), Math.sqrt(60e6 / (width * height)));
  const canvas = createCanvas(Math.max(1, Math.ceil(width * scale)), Math.max(1, Math.ceil(height * scale)));
  const context = canvas.getContext('2d');
  context.fillStyle = paper.surface;
  if (!clear) context.fillRect(0, 0, canvas.width, canvas.height);
  paint(context, { kind: 'group', x: 0, y: 0, scale, marks });
  return canvas;
}

export const pngOf = (drawing: Drawing, density?: number, clear?: boolean): Promise<Buffer> =>
  canvasOf(drawing, density, clear).encode('png');

export const jpegOf = (drawing: Drawing): Promise<Buffer> => canvasOf(drawing).encode('jpeg', 92);
