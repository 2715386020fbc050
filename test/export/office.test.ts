import { posix } from 'node:path';
import { createCanvas } from '@napi-rs/canvas';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { beforeAll, describe, expect, test } from 'vitest';
import { plainText } from '../../core/blocks/blocks';
import { measureIn } from '../../core/export/draw/fonts';
import { childrenOf, find, findAll, parseXml } from '../../core/export/office/package';
import { wrap } from '../../core/export/wrap';
import { writeBlocks } from '../../core/export/write/write-blocks';
import { faultsOfPackage } from './office-package';
import { partsOf, pdfPages, textsOf } from './read-back';
import { annotated, everyBlock, lines, table } from './samples';

const image = {
  format: 'png',
  width: 40,
  height: 20,
  data: createCanvas(40, 20).toBuffer('image/png').toString('base64'),
};
const heading = (text, notes?) => ({ type: 'heading', id: text, text, notes });
const blocks = [
  ...everyBlock.slice(0, 5),
  heading(
    'A title that states its finding at some length, and so takes more than one line of the slide to do it',
    'Say this.\nThen this.',
  ),
  annotated,
  heading('Side by side'),
  { type: 'image', id: 'photo', image, description: 'A bridge' },
  { ...table, beside: true },
];
const house = {
  logo: image,
  colours: ['#8b1a1a'],
  font: 'Georgia',
  footer: 'Ministry of Finance',
  marking: 'Draft',
  paper: 'Letter',
  numbers: '1.234,5',
};
const fileOf = async (format, more = {}) =>
  (await writeBlocks({ title: 'Budget options', blocks, ...more }, `a.${format}`))[0];
const write = async (format, more = {}) => (await fileOf(format, more)).bytes;
const slidesOf = (bytes) => partsOf(bytes, /slides\/slide\d+\.xml$/);

const made = {};
beforeAll(async () => {
  for (const format of ['pptx', 'docx']) made[format] = await write(format, { house });
});

/** One of our own files, changed as an organisation's might differ, and with a macro. */
function templateOf(format, change = (_path, xml) => xml) {
  const parts = unzipSync(made[format]);
  const folder = format === 'pptx' ? 'ppt' : 'word';
  for (const [path, bytes] of Object.entries(parts)) {
    if (!/\.(xml|rels)$/.test(path)) continue;
    let xml = strFromU8(bytes);
    if (posix.dirname(path) === `${folder}/_rels`)
      xml = xml.replace(
        '</Rel',
        '<Relationship Id="macro" Type="http://schemas.microsoft.com/office/2006/relationships/vbaProject" Target="vbaProject.bin"/></Rel',
      );
    if (path === '[Content_Types].xml')
      xml = xml
        .replace(/"[^"]*\.main\+xml"/, '"application/vnd.ms-office.template.macroEnabled.main+xml"')
        .replace('<Default', '<Default Extension="bin" ContentType="application/vnd.ms-office.vbaProject"/><Default');
    parts[path] = strToU8(change(path, xml));
  }
  parts[`${folder}/vbaProject.bin`] = strToU8('Sub Auto_Open');
  return { name: `house.${format}`, data: Buffer.from(zipSync(parts)).toString('base64') };
}

describe.each(['pptx', 'docx'])('%s', (format) => {
  const field = format === 'pptx' ? 'slidesTemplate' : 'wordTemplate';

  test('is a sound package, in the house’s style', () => {
    expect(faultsOfPackage(made[format])).toEqual([]);
    const all = partsOf(made[format], /\.xml$/).join('');
    for (const part of ['Ministry of Finance', 'Draft', 'Georgia', '8b1a1a', '1.234,50', 'descr="A bridge"'])
      expect(all).toContain(part);
  });

  test('in a template has its styles, and neither its macros nor its old content', async () => {
    const template = templateOf(format, (_, xml) =>
      xml
        .replaceAll('Heading1', 'berschrift1')
        .replace('<a:off x="533400" y="1257300"', '<a:off x="533401" y="1257300"'),
    );
    const bytes = await write(format, { blocks: [heading('New'), lines], house: { [field]: template } });
    expect(faultsOfPackage(bytes)).toEqual([]);
    expect(Object.keys(unzipSync(bytes)).join()).not.toContain('vba');
    const all = partsOf(bytes, /\.(xml|rels)$/).join('');
    expect(all).not.toMatch(/vba|macroEnabled|Headline effects|Say this|Deficit/);
    expect(all).toContain(format === 'pptx' ? '<p:xfrm><a:off x="533401"' : '<w:pStyle w:val="berschrift1"');
    expect(partsOf(bytes, /charts\/chart\d+\.xml$/)).toHaveLength(4);
    expect(partsOf(bytes, /charts\/chart\d+\.xml$/)[0]).toContain(
      format === 'pptx' ? 'schemeClr val="accent1"' : '8b1a1a',
    );
  });

  test('refuses a template that cannot be used, with the reason', async () => {
    const withData = (bytes) =>
      write(format, { house: { [field]: { name: 'house', data: Buffer.from(bytes).toString('base64') } } });
    await expect(withData([0xd0, 0xcf, 0x11, 0xe0])).rejects.toThrow('before 2007');
    await expect(withData('words')).rejects.toThrow('It is not a');
    await expect(withData(zipSync({ mimetype: strToU8('application/vnd.oasis') }))).rejects.toThrow('OpenDocument');
    await expect(withData(made[format === 'pptx' ? 'docx' : 'pptx'])).rejects.toThrow('another kind of file');
    const empty = templateOf(format, (_, xml) => xml.replace(/<p:ph [^>]*>(<\/p:ph>)?|<w:sectPr.*<\/w:sectPr>/g, ''));
    await expect(write(format, { house: { [field]: empty } })).rejects.toThrow(
      /a place for a title|how large its pages/,
    );
  });
});

describe('slides', () => {
  test('have their notes, and no two have one title', () => {
    expect(textsOf(partsOf(made.pptx, /notesSlide\d+\.xml$/).join(''), 'a:t')).toEqual(['Say this.', 'Then this.']);
    const titles = slidesOf(made.pptx).map((slide) => textsOf(slide, 'a:t')[0]);
    expect(new Set(titles).size).toBe(titles.length);
  });

  test('keep every shape on the slide, and every text in its box', async () => {
    const wordy = plainText('t', Array(14).fill('A sentence of some length, which says what was found. '.repeat(4)), {
      foot: 'A note. '.repeat(60),
    });
    const long = { ...table, rows: Array(9).fill(table.rows).flat() };
    for (const slide of slidesOf(await write('pptx', { blocks: [...blocks, heading('More'), wordy, long] }))) {
      for (const shape of childrenOf(find(parseXml(slide), 'cSld/spTree'))) {
        const [[off], [ext]] = [findAll(shape, 'off'), findAll(shape, 'ext')];
        if (!off) continue;
        const [y, width, height] = [off.getAttribute('y'), ext.getAttribute('cx'), ext.getAttribute('cy')].map(
          (emus) => emus / 9525,
        );
        expect(y + height).toBeLessThanOrEqual(720);
        const heights = childrenOf(find(shape, 'txBody'))
          .slice(1)
          .map((paragraph) => {
            const size = Math.min(...findAll(paragraph, 'rPr').map((run) => run.getAttribute('sz') / 75));
            return 1.2 * size * wrap(paragraph.textContent, width, measureIn({ size })).length;
          });
        expect(heights.reduce((a, b) => a + b, 0)).toBeLessThanOrEqual(height + 1);
      }
    }
  });

  test.each([17, 21, 22, 23, 41])('never hold the last rows of a table of %i alone', async (count) => {
    const rows = Array.from({ length: count }, (_, i) => ({ cells: [`Row ${i}`, 1, 2, 0.5] }));
    const counts = slidesOf(await write('pptx', { blocks: [{ ...table, rows }] }))
      .slice(1)
      .map((slide) => slide.match(/Row \d/g).length);
    expect(counts.reduce((a, b) => a + b)).toBe(count);
    expect(Math.max(...counts) - Math.min(...counts)).toBeLessThanOrEqual(1);
  });
});

test('a block that is written alone says its title once', async () => {
  const alone = { title: table.title, blocks: [table] };
  expect(partsOf(await write('docx', alone), /document\.xml$/)[0].match(/Headline effects/g)).toHaveLength(1);
  expect(pdfPages(await write('pdf', alone))[0].filter((text) => text === table.title)).toHaveLength(1);
});

describe('PDF', () => {
  test('has the house’s paper, marking, footer and marks on every page, and says that it lacks the font', async () => {
    const { bytes, warnings } = await fileOf('pdf', { house: { ...house, font: 'No Such Family' } });
    for (const page of pdfPages(bytes)) expect(page).toEqual(expect.arrayContaining(['Draft', 'Ministry of Finance']));
    expect(pdfPages(bytes).flat()).toContain('1.234,50');
    expect(Buffer.from(bytes).toString('latin1')).toContain('/MediaBox [0 0 612 792]');
    expect(warnings).toEqual([expect.stringContaining('No Such Family was not found')]);
  });

  test('warns of characters that no font has', async () => {
    const warningsOf = async (text) => (await fileOf('pdf', { blocks: [plainText('t', [text])] })).warnings;
    expect(await warningsOf('Türkiye, Ελλάδα, CO₂ − 1\u00a0234')).toBeUndefined();
    // Unicode has not assigned this one.
    expect(await warningsOf('GDP \u{50a00}')).toEqual([
      expect.stringContaining('No font on this computer has \u{50a00}'),
    ]);
  });
});
