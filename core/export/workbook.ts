import { strToU8, zipSync } from 'fflate';
import { firstFree } from '../common/first-free';
import { element, escaped, printable, xmlDeclaration } from './markup';

export interface SheetCell {
  value: string | number | null;
  /** Excel's number format. */
  format?: string;
  bold?: boolean;
  /** A line under the cell. */
  ruled?: boolean;
  align?: 'left' | 'right';
}

export interface Sheet {
  name: string;
  rows: SheetCell[][];
  /** In characters. */
  widths?: number[];
  /** The rows that stay in view, with the first column. */
  frozenRows?: number;
}

const schemas = 'http://schemas.openxmlformats.org';
const xmlns = `${schemas}/spreadsheetml/2006/main`;
const relations = `${schemas}/officeDocument/2006/relationships`;

/** "A" for 0, "AA" for 26. */
export const columnName = (place: number): string =>
  (place >= 26 ? columnName(Math.floor(place / 26) - 1) : '') + String.fromCharCode(65 + (place % 26));

/** Excel allows 31 characters, some signs not at all, and no name twice. */
function tabNames(sheets: Sheet[]): string[] {
  const taken = new Set(['history']);
  return sheets.map(({ name }) => {
    const clean = name.replace(/[\\/?*[\]:\s]+/g, ' ');
    const ending = (end: string): string =>
      (printable(clean.slice(0, 31 - end.length)).replace(/^[' ]+|[' ]+$/g, '') || 'Sheet') + end;
    const tab = firstFree(
      ending(''),
      (n) => ending(` (${n})`),
      (one) => taken.has(one.toLowerCase()),
    );
    taken.add(tab.toLowerCase());
    return tab;
  });
}

class Styles {
  private readonly formats = new Map<string, number>();
  private readonly styles = new Map([['<xf fontId="0"></xf>', 0]]);

  placeOf({ format, bold, ruled, align }: SheetCell): number {
    if (format && !this.formats.has(format)) this.formats.set(format, 164 + this.formats.size);
    const attributes = {
      numFmtId: format && this.formats.get(format),
      fontId: bold ? 1 : 0,
      borderId: ruled && 1,
      applyNumberFormat: format && 1,
      applyFont: bold && 1,
      applyBorder: ruled && 1,
      applyAlignment: align && 1,
    };
    const style = element('xf', attributes, align ? element('alignment', { horizontal: align }) : '');
    if (!this.styles.has(style)) this.styles.set(style, this.styles.size);
    return this.styles.get(style) ?? 0;
  }

  xml(): string {
    const formats = [...this.formats].map(([formatCode, numFmtId]) => element('numFmt', { numFmtId, formatCode }));
    const font = '<sz val="11"/><name val="Calibri"/>';
    return element(
      'styleSheet',
      { xmlns },
      formats.length > 0 ? element('numFmts', { count: formats.length }, ...formats) : '',
      `<fonts count="2"><font>${font}</font><font><b/>${font}</font></fonts>`,
      '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>',
      '<borders count="2"><border/><border><left/><right/><top/><bottom style="thin"/></border></borders>',
      '<cellStyleXfs count="1"><xf fontId="0"/></cellStyleXfs>',
      element('cellXfs', { count: this.styles.size }, ...this.styles.keys()),
    );
  }
}

function sheetXml({ rows, widths = [], frozenRows }: Sheet, styles: Styles): string {
  const cellXml = (cell: SheetCell, reference: string): string => {
    const start = `<c r="${reference}" s="${styles.placeOf(cell)}"`;
    if (typeof cell.value === 'number' && Number.isFinite(cell.value)) return `${start}><v>${cell.value}</v></c>`;
    if (typeof cell.value !== 'string' || cell.value === '') return `${start}/>`;
    // Excel reads _x0041_ as a character's code.
    const text = escaped(cell.value.slice(0, 32_767)).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
    return `${start} t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
  };
  const pane = {
    xSplit: 1,
    ySplit: frozenRows,
    topLeftCell: `B${(frozenRows ?? 0) + 1}`,
    activePane: 'bottomRight',
    state: 'frozen',
  };
  const columns = widths.map((width, i) => element('col', { min: i + 1, max: i + 1, width, customWidth: 1 }));
  const data = rows.map((cells, i) =>
    element('row', { r: i + 1 }, cells.map((cell, j) => cellXml(cell, columnName(j) + (i + 1))).join('')),
  );
  return element(
    'worksheet',
    { xmlns },
    element('sheetViews', {}, element('sheetView', { workbookViewId: 0 }, frozenRows ? element('pane', pane) : '')),
    columns.length > 0 ? element('cols', {}, ...columns) : '',
    element('sheetData', {}, data.join('')),
  );
}

/** An .xlsx file. It is written here because the spreadsheet library that reads them cannot set fonts or rules. */
export function workbookOf(sheets: Sheet[]): Uint8Array {
  const styles = new Styles();
  const paths = sheets.map((_, i) => `worksheets/sheet${i + 1}.xml`);
  const linksTo = (targets: [type: string, target: string][]): string =>
    element(
      'Relationships',
      { xmlns: `${schemas}/package/2006/relationships` },
      ...targets.map(([type, Target], i) =>
        element('Relationship', { Id: `rId${i + 1}`, Type: `${relations}/${type}`, Target }),
      ),
    );
  const typed = (path: string, type: string): string =>
    element('Override', {
      PartName: `/xl/${path}`,
      ContentType: `application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml`,
    });
  const tabs = tabNames(sheets).map((name, i) => element('sheet', { name, sheetId: i + 1, 'r:id': `rId${i + 1}` }));

  const parts = {
    '[Content_Types].xml': element(
      'Types',
      { xmlns: `${schemas}/package/2006/content-types` },
      element('Default', {
        Extension: 'rels',
        ContentType: 'application/vnd.openxmlformats-package.relationships+xml',
      }),
      element('Default', { Extension: 'xml', ContentType: 'application/xml' }),
      typed('workbook.xml', 'sheet.main'),
      typed('styles.xml', 'styles'),
      ...paths.map((path) => typed(path, 'worksheet')),
    ),
    '_rels/.rels': linksTo([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': element(
      'workbook',
      { xmlns, 'xmlns:r': relations },
      '<bookViews><workbookView/></bookViews>',
      element('sheets', {}, ...tabs),
    ),
    'xl/_rels/workbook.xml.rels': linksTo([
      ...paths.map((path): [string, string] => ['worksheet', path]),
      ['styles', 'styles.xml'],
    ]),
    ...Object.fromEntries(sheets.map((sheet, i) => [`xl/${paths[i]}`, sheetXml(sheet, styles)])),
    'xl/styles.xml': styles.xml(),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xmlDeclaration + xml)])));
}
