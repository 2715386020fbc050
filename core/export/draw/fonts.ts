import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createCanvas, GlobalFonts } from '@napi-rs/canvas';
import type { Measure } from '../wrap';
import type { Font } from './drawing';
import { installedFaces } from './installed-fonts';
import { press } from './press';

const families = new Map<string, Map<string, Buffer>>();

/** The press's font, if it has one and that is installed. */
export function ownFaces(): Map<string, Buffer> | undefined {
  const { font } = press();
  if (!font) return undefined;
  const faces = families.get(font) ?? installedFaces(font);
  families.set(font, faces);
  return faces.has('regular') ? faces : undefined;
}

const files = new Map<string, Buffer>();

/** The name of the face, under which its file is known from now on. */
export function faceOf({ bold, italic }: Pick<Font, 'bold' | 'italic'>): string {
  const [own, style] = [ownFaces(), (bold ? '600SemiBold' : '400Regular') + (italic ? '_Italic' : '')];
  const face = `${own ? press().font : 'Inter'} ${style}`;
  if (!files.has(face)) {
    const file =
      own?.get([bold && 'bold', italic && 'italic'].filter(Boolean).join(' ')) ??
      own?.get('regular') ??
      readFileSync(createRequire(import.meta.url).resolve(`@expo-google-fonts/inter/${style}/Inter_${style}.ttf`));
    files.set(face, file);
    GlobalFonts.register(file, face);
  }
  return face;
}

export const fontFile = (face: string): Buffer => files.get(face) ?? Buffer.alloc(0);

// For scripts that Inter lacks: what Windows, macOS and Linux bring.
const fallbacks = [
  'Segoe UI',
  'Nirmala UI',
  'Microsoft YaHei',
  'Malgun Gothic',
  'Arial Unicode MS',
  'PingFang SC',
  'Noto Sans CJK SC',
  'Noto Sans Arabic',
  'Noto Sans Devanagari',
  'DejaVu Sans',
]
  .filter((family) => GlobalFonts.has(family))
  .map((family) => `, "${family}"`)
  .join('');

/** The font as a canvas takes it. */
export const canvasFont = (font: Font): string => `${font.size}px "${faceOf(font)}"${fallbacks}`;

function imprintOf(character: string): Buffer {
  const canvas = createCanvas(32, 32);
  Object.assign(canvas.getContext('2d'), { font: canvasFont({ size: 20 }) }).fillText(character, 4, 24);
  return canvas.data();
}

/** Whether no font on this computer has the character: it is then drawn as one that does not exist. */
export const isUndrawable = (character: string): boolean => imprintOf(character).equals(imprintOf('\u{10fffd}'));

const ruler = createCanvas(1, 1).getContext('2d');
const widths = new Map<string, number>();

export function measureIn(font: Font): Measure {
  const face = faceOf(font);
  return (written) => {
    const text = font.tabular ? written.replace(/[\d+−]/g, '4') : written;
    let width = widths.get(face + text);
    if (width === undefined) {
      if (widths.size > 50_000) widths.clear();
      ruler.font = canvasFont({ ...font, size: 100 });
      width = text ? ruler.measureText(text.replaceAll('\0', '')).width / 100 : 0;
      widths.set(face + text, width);
    }
    return width * font.size;
  };
}
