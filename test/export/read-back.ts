import { unzipSync, strFromU8, unzlibSync } from 'fflate';

const entities = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", '#39': "'" };

export const unescaped = (xml: string) => xml.replace(/&(amp|lt|gt|quot|apos|#39);/g, (_, name) => entities[name]);

/** The text of each element of that name. */
export const textsOf = (xml: string, name: string) =>
  [...xml.matchAll(new RegExp(`<${name}(?: [^>]*)?>([^<]*)</${name}>`, 'g'))].map((match) => unescaped(match[1]));

/** The parts of an Office file whose paths match, as text. */
export const partsOf = (bytes: Uint8Array, pattern: RegExp) =>
  Object.entries(unzipSync(bytes))
    .filter(([path]) => pattern.test(path))
    .map(([, part]) => strFromU8(part));

/** Each page's pieces of text, read through the fonts' own maps to Unicode as a reader's search does. */
export function pdfPages(bytes: Uint8Array): string[][] {
  const file = Buffer.from(bytes).toString('latin1');
  const object = (id: string) => file.slice(file.indexOf(`\n${id} 0 obj\n`)).split('\nendobj\n', 1)[0];
  const linked = (text: string, key: string) => object(new RegExp(`/${key} (\\d+) 0 R`).exec(text)[1]);
  const stream = (text: string) =>
    strFromU8(unzlibSync(Buffer.from(/stream\n([^]*)\nendstream/.exec(text)[1], 'latin1')));
  const characters = (font: string) =>
    [...stream(linked(font, 'ToUnicode')).matchAll(/\[(.*)\]/g)]
      .flatMap(([, list]) => [...list.matchAll(/<([^>]*)>/g)])
      .map(([, codes]) => String.fromCharCode(...(codes.match(/\w{4}/g) ?? []).map((code) => parseInt(code, 16))));

  return [...file.matchAll(/\/Type \/Page\n[^]*?endobj/g)].map(([page]) => {
    const fonts = new Map();
    return [...stream(linked(page, 'Contents')).matchAll(/\/(F\d+) [\d.]+ Tf\n([^]*?)ET/g)].map(([, font, shown]) => {
      if (!fonts.has(font)) fonts.set(font, characters(linked(linked(page, 'Resources'), font)));
      const glyphs = [...shown.matchAll(/<(\w*)>/g)].flatMap(([, run]) => run.match(/\w{4}/g) ?? []);
      return glyphs
        .map((glyph) => fonts.get(font)[parseInt(glyph, 16)])
        .join('')
        .trim();
    });
  });
}
