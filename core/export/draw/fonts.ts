import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { createCanvas, GlobalFonts } from '@napi-rs/canvas';
import type { Measure } from '../wrap';
import type { Font } from './drawing';

export function faceOf({ bold, italic }: Pick<Font, 'bold' | 'italic'>): string {
  return (bold ? '600SemiBold' : '400Regular') + (italic ? '_Italic' : '');
}

const files = new Map<string, Buffer>();

export function fontFile(face: string): Buffer {
  let file = files.get(face);
  if (!file) {
    file = readFileSync(createRequire(import.meta.url).resolve(`@expo-google-fonts/inter/${face}/Inter_${face}.ttf`));
    files.set(face, file);
    GlobalFonts.register(file, `Inter${face}`);
  }
  return file;
}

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
export function canvasFont(font: Font): string {
  fontFile(faceOf(font));
  return `${font.size}px Inter${faceOf(font)}${fallbacks}`;
}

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
