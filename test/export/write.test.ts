import * as XLSX from '@e965/xlsx';
import { loadImage } from '@napi-rs/canvas';
import { unzipSync } from 'fflate';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { plainText } from '../../core/blocks/blocks';
import { forClipboard } from '../../core/export/clipboard';
import { blocksAsText } from '../../core/export/write/text';
import { writeBlocks } from '../../core/export/write/write-blocks';
import { faultsOfPackage } from './office-package';
import { partsOf, pdfPages, textsOf, unescaped } from './read-back';
import { awkwardNames, everyBlock, lines, network, table, years } from './samples';

async function write(format, blocks = everyBlock) {
  const [{ bytes }] = await writeBlocks({ title: awkwardNames[1], blocks, scenarios: awkwardNames }, `a.${format}`);
  if (/^(pptx|docx|xlsx)$/.test(format)) expect(faultsOfPackage(bytes)).toEqual([]);
  return bytes;
}
const asText = (bytes) => new TextDecoder().decode(bytes);
const figures = ['−0.81', '1,234.50', '<0.001', '(0.50)'];
const gdp = lines.panels[0].series[0].values;

const long = {
  type: 'table',
  id: 'long',
  columns: [{ label: 'Name' }, ...years.map((label) => ({ label, decimals: 1 }))],
  rows: Array.from({ length: 50 }, (_, i) => ({ cells: [`Row ${i}`, ...years.map((_, j) => 100 * i + j + 0.5)] })),
};
const longFigures = long.rows.flatMap((row) => row.cells.slice(1));
const decimalsIn = (texts) =>
  texts
    .filter((text) => /\.5$/.test(text))
    .map((text) => Number(text.replace(',', '')))
    .sort((a, b) => a - b);

describe('PDF', () => {
  test('holds the names and figures as text in embedded fonts, with vector charts and page numbers', async () => {
    const bytes = await write('pdf', [...everyBlock, plainText('odd', ['constructor __proto__'])]);
    const pages = pdfPages(bytes);
    expect(pages.flat()).toEqual(
      expect.arrayContaining([...awkwardNames, ...figures, '−41.6', 'constructor __proto__']),
    );
    pages.forEach((page, i) => expect(page).toContain(`Page ${i + 1} of ${pages.length}`));
    expect(asText(bytes)).toContain('/FontFile2');
    expect(asText(bytes)).not.toMatch(/\/Subtype \/Image|Helvetica/);
  });

  test('breaks a long, wide table across pages, repeating its head and losing no figure', async () => {
    const pages = pdfPages(await write('pdf', [long]));
    expect(pages.length).toBeGreaterThan(2);
    for (const page of pages) expect(page).toContain('Name');
    expect(decimalsIn(pages.flat())).toEqual(longFigures);
  });
});

test('a table that goes on over pages or slides says again which caption its rows stand under', async () => {
  const block = { ...long, rows: [{ style: 'caption', cells: ['In levels'] }, ...long.rows] };
  for (const page of pdfPages(await write('pdf', [block]))) expect(page).toContain('In levels');
  for (const slide of partsOf(await write('pptx', [block]), /slides\/slide(?!1\.)\d+\.xml$/))
    expect(slide).toContain('In levels');
});

test('only a title that stands right under its section’s heading gives way to it', () => {
  const titled = (section) => plainText('t', ['Words'], { section, title: 'Fit' });
  expect(blocksAsText([titled('Fit'), titled('Fit'), titled('Tests')]).match(/Fit/g)).toHaveLength(3);
});

describe('PowerPoint', () => {
  test('has real tables, and native charts whose workbooks hold the figures, zeros included', async () => {
    const bytes = await write('pptx');
    const slides = partsOf(bytes, /slides\/slide\d+\.xml$/);
    const tableSlide = slides.find((slide) => slide.includes('<a:tbl>'));
    expect(textsOf(tableSlide, 'a:t')).toEqual(expect.arrayContaining([...awkwardNames, ...figures]));
    expect(slides.join('')).not.toMatch(/<b>|<\/a:r><a:pPr/);

    const charts = partsOf(bytes, /charts\/chart\d+\.xml$/);
    expect(charts).toHaveLength(8);
    expect(textsOf(charts[0], 'c:v')).toEqual(expect.arrayContaining([...awkwardNames, String(gdp[20])]));
    // The labels of two lines that end together are moved apart.
    expect(charts[0].match(/<c:dLbl>/g)).toHaveLength(4);
    expect(charts[0]).toMatch(/<c:dLbl><c:idx val="20"><\/c:idx><c:layout>/);
    const [, embedded] = Object.entries(unzipSync(bytes)).find(([path]) => path.endsWith('.xlsx'));
    const [head, ...rows] = XLSX.utils.sheet_to_json(XLSX.read(embedded).Sheets.Data, { header: 1 });
    expect(head.slice(1)).toEqual(awkwardNames);
    expect(rows.map((row) => row[1])).toEqual(gdp);
    expect(rows.map((row) => XLSX.SSF.format('yyyy', row[0]))).toEqual(years);
  });

  test('carries a long table over several slides', async () => {
    const slides = partsOf(await write('pptx', [long]), /slides\/slide\d+\.xml$/);
    expect(decimalsIn(textsOf(slides.join(''), 'a:t'))).toEqual(longFigures);
  });
});

test('Word has the names and figures in real tables, and charts that can be edited', async () => {
  const bytes = await write('docx', [...everyBlock.slice(0, 5), network]);
  const [document] = partsOf(bytes, /^word\/document\.xml$/);
  expect(textsOf(document.slice(document.indexOf('Headline effects')), 'w:t')).toEqual(
    expect.arrayContaining([...awkwardNames, ...figures]),
  );
  expect(document).toContain('<w:tblHeader');
  expect(textsOf(partsOf(bytes, /charts\/chart1\.xml$/)[0], 'c:v')).toEqual(
    expect.arrayContaining([...awkwardNames, String(gdp[20])]),
  );
  expect(document).toContain('descr="A network of');
});

test('in a PDF, no page ends between a heading with its lead-in and their chart', async () => {
  const text = (id, count) => ({ type: 'text', id, paragraphs: Array(count).fill({ runs: [{ text: id }] }) });
  const pages = pdfPages(
    await write('pdf', [text('Before', 26), { type: 'heading', id: 'h', text: 'Effects' }, text('Lead', 1), lines]),
  );
  expect(pages.map((page) => page.includes('Effects'))).toEqual([false, true]);
});

test('in Word, a heading and its lead-in stay with their chart', async () => {
  const heading = { type: 'heading', id: 'h', text: 'Effects' };
  const text = (words) => ({ type: 'text', id: 't', paragraphs: words ? [{ runs: [{ text: words }] }] : [] });
  const loose = async (words) =>
    String(partsOf(await write('docx', [heading, text(words), lines]), /word\/document\.xml/))
      .split('Effects')[1]
      .split('<w:drawing>')[0]
      .split('<w:p>')
      .slice(1, -1)
      .filter((paragraph) => !/<w:keepNext\/>|"Heading\d"/.test(paragraph)).length;
  expect([await loose(''), await loose('Output falls.'), await loose('Long. '.repeat(90))]).toEqual([0, 0, 2]);
  // One row that cannot be split holds the chart with its legend, so no program can part them.
  const [xml] = partsOf(await write('docx', [heading, lines]), /word\/document\.xml/);
  expect(xml.split('Effects')[1]).toMatch(/^[^P]*<\/w:p><w:tbl>.*?<w:cantSplit\/>/);
});

describe('Excel', () => {
  test('has a sheet for each table and chart, numbers as numbers, and no formula', async () => {
    const { Sheets: sheets } = XLSX.read(await write('xlsx'));
    const rows = XLSX.utils.sheet_to_json(sheets['Headline effects'], { header: 1, blankrows: false });
    expect(rows.slice(5, 8).map((row) => row.slice(0, 2))).toEqual([
      ['=1+1', -0.8125],
      ['<b>x</b>', 2.25],
      ['50% & \\more', 0.5],
    ]);
    expect([sheets['Headline effects'].B8.w, sheets['Headline effects'].B9.w]).toEqual(['2.25***', '(0.50)']);
    const chart = XLSX.utils.sheet_to_json(sheets['Effects of the tax'], { header: 1, range: 4 });
    expect(chart[0].slice(1, 5)).toEqual(awkwardNames);
    expect(chart.slice(1, 22).map((row) => row[1])).toEqual(gdp);
    expect(
      Object.values(sheets)
        .flatMap(Object.values)
        .filter((cell) => cell.f),
    ).toEqual([]);
  });

  test('calls a table without a title after its heading', async () => {
    const untitled = { ...table, title: undefined, subtitle: '2026–2040' };
    const heading = { type: 'heading', id: 'heading', text: 'Sources' };
    const { SheetNames: names, Sheets: sheets } = XLSX.read(await write('xlsx', [untitled, heading, untitled, table]));
    expect(names).toEqual(['2026–2040', 'Sources', table.title, 'Notes']);
    expect(sheets.Sources.A2.v).toBe('2026–2040');
  });

  test('gives sheets names that Excel accepts', async () => {
    const titles = ["'a/b: [c]?", 'x'.repeat(40), 'X'.repeat(40), 'History', 'bell\u0007'];
    const { SheetNames: names } = XLSX.read(
      await write(
        'xlsx',
        titles.map((title) => ({ ...table, title })),
      ),
    );
    expect(names).toEqual(['a b c', 'x'.repeat(31), `${'X'.repeat(27)} (2)`, 'History (2)', 'bell', 'Notes']);
  });
});

test('CSV keeps every digit, and no text opens as a formula', async () => {
  const { data } = Papa.parse(asText(await write('csv', [table])));
  expect(data[3]).toEqual(["'=1+1", '-0.8125', '1234.5', '0.0001']);
  expect(data.slice(4, 7).map((row) => row[0])).toEqual(awkwardNames.slice(1));
});

test('the clipboard gets bare numbers in the user’s notation', () => {
  const { text, html } = forClipboard([table], ',');
  expect(text.split('\n')[3]).toBe("'=1+1\t-0,8125\t1234,5\t0,0001");
  expect(html).toContain('x:num="-0.8125"');
  expect(textsOf(html, 'td')).toEqual(expect.arrayContaining(awkwardNames));
});

test('LaTeX escapes users’ text, and passes on no command that is not mathematics', async () => {
  const intruder = {
    type: 'equation',
    id: 'odd',
    text: 'y = x',
    sides: { left: { type: 'variable', name: '}\\input{other}' }, right: { type: 'number', value: 1 } },
  };
  const source = asText(await write('tex', [...everyBlock, intruder]));
  expect(source).toContain('=1+1 & \\ensuremath{-}0.81 & 1,234.50 & \\textless{}0.001 \\\\');
  expect(source).toContain('\\textless{}b\\textgreater{}x\\textless{}/b\\textgreater{} & 2.25');
  expect(source).toContain('50\\% \\& \\textbackslash{}more & (0.50)');
  expect(source).toContain('Côte \\ensuremath{\\beta} CO\\textsubscript{2}');
  expect(source).toContain('\\frac{{\\text{Y}}_{t}}{2}');
  expect(source).not.toContain('\\input');
});

test('HTML loads nothing, and has a switch for each scenario', async () => {
  const page = asText(await write('html'));
  expect(textsOf(page, 'td')).toEqual(expect.arrayContaining([...awkwardNames, '1,234.50']));
  expect(page).not.toMatch(/<b>x|https?:|\bsrc=|\bhref=/);
  expect(asText(await write('html', [table])).match(/<h\d/g)).toEqual(['<h1', '<h2']);
  const switches = /<nav[^]*?<\/nav>/.exec(page)[0].matchAll(/value="([^"]*)"/g);
  expect([...switches].map((match) => unescaped(match[1]))).toEqual(awkwardNames);
});

test('plain text lines its figures up', () => {
  expect(
    blocksAsText([{ ...table, columns: table.columns.slice(0, 2), rows: table.rows.slice(1, 3), foot: undefined }])
      .split('\n')
      .slice(3),
  ).toEqual(['Scenario   2030', '------------------', '=1+1      −0.81', '<b>x</b>   2.25***']);
});

describe('pictures', () => {
  const document = { title: 'Pictures', blocks: [table, lines, network] };

  test('are one file each, named after their titles', async () => {
    const files = await writeBlocks(document, 'out/a.SVG');
    expect(files.map((file) => file.name)).toEqual(['out/a-01-effects-of-the-tax.SVG', 'out/a-02-what-drives-gdp.SVG']);
    expect(textsOf(asText(files[0].bytes), 'text')).toEqual(expect.arrayContaining([...awkwardNames, '−41.6', '2030']));
    const pdfs = await writeBlocks(document, 'a.pdf', { pictures: true });
    expect(pdfPages(pdfs[1].bytes)[0]).toEqual(expect.arrayContaining(['<b>x</b>', '70%', 'Exogenous']));
  });

  test.each([
    ['png', 0x89],
    ['jpeg', 0xff],
  ])('come as %s', async (format, firstByte) => {
    const bytes = await write(format, [lines]);
    expect(bytes[0]).toBe(firstByte);
    expect((await loadImage(bytes)).width).toBe(1584);
  });

  test('are refused where there are none, as is an unknown format', async () => {
    await expect(write('png', [table])).rejects.toThrow('no chart or network');
    await expect(write('odt')).rejects.toThrow('.pptx');
  });
});

test.each(['pdf', 'pptx', 'docx', 'html', 'xlsx', 'csv', 'tex', 'txt', 'svg'])(
  '%s takes empty and missing figures',
  async (format) => {
    const empty = [
      { type: 'table', id: 'a', columns: [], rows: [] },
      { type: 'table', id: 'b', columns: [{ label: 'Only' }], rows: [] },
      { type: 'figures', id: 'c', figures: [] },
      { type: 'text', id: 'd', paragraphs: [] },
      { type: 'network', id: 'e', nodes: [], edges: [], classes: [] },
      { type: 'chart', id: 'f', panels: [] },
      {
        type: 'chart',
        id: 'g',
        panels: [
          { form: 'series', x: [], series: [] },
          {
            form: 'series',
            x: ['2020'],
            series: [
              { label: 'a', values: [null] },
              { label: 'b', mark: 'bar', values: [NaN] },
            ],
          },
          { form: 'heat', x: [], y: [], values: [], scale: 'sequential' },
          {
            form: 'violin',
            groups: [
              { label: 'flat', values: [1, 1] },
              { label: 'none', values: [] },
            ],
          },
          { form: 'intervals', rows: [] },
          { form: 'waterfall', steps: [], totalLabel: 'Total' },
        ],
      },
    ];
    const files = await writeBlocks({ title: 'Empty', blocks: empty }, `a.${format}`);
    const zipped = ['pptx', 'docx', 'xlsx'].includes(format);
    const content = files.map(({ bytes }) => (zipped ? partsOf(bytes, /\.xml$/).join('') : asText(bytes))).join('');
    expect(content).toMatch(/%%EOF|Total|Only/);
    expect(content).not.toMatch(/NaN|Infinity|undefined/);
  },
);

test('a long, narrow table is folded in a PDF, and loses no figure', async () => {
  const narrow = {
    ...long,
    columns: long.columns.slice(0, 2),
    rows: long.rows.map(({ cells }) => ({ cells: cells.slice(0, 2) })),
  };
  const pages = pdfPages(await write('pdf', [narrow]));
  expect(pages).toHaveLength(1);
  expect(decimalsIn(pages[0])).toEqual(narrow.rows.map(({ cells }) => cells[1]));
});
