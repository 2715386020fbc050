import { strToU8, zipSync } from 'fflate';
import { firstFree } from '../common/first-free';
import { sum } from '../numeric/summary';
import { element, escaped, printable, xmlDeclaration } from './markup';
import { wrap } from './wrap';

export interface SheetCell {
  value: string | number | null;
  /** Excel's number format. */
  format?: string;
  bold?: boolean;
  /** A line under the cell. */
  ruled?: boolean;
  align?: 'left' | 'center' | 'right';
  indent?: number;
  /** Its text goes on to further lines. */
  wrapped?: boolean;
  /** The columns that it is merged across. */
  span?: number;
}

export interface Sheet {
  name: string;
  rows: SheetCell[][];
  /** In characters. */
  widths?: number[];
  /** The rows that stay in view, with the first column. */
  frozenRows?: number;
  paper?: 'A4' | 'Letter';
  /** Printed on every page. */
  header?: string;
  footer?: string;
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

  placeOf({ format, bold, ruled, align, indent, wrapped }: SheetCell): number {
    if (format && !this.formats.has(format)) this.formats.set(format, 164 + this.formats.size);
    const attributes = {
      numFmtId: format && this.formats.get(format),
      fontId: bold ? 1 : 0,
      borderId: ruled && 1,
      applyNumberFormat: format && 1,
      applyFont: bold && 1,
      applyBorder: ruled && 1,
      applyAlignment: 1,
    };
    const style = element(
      'xf',
      attributes,
      element('alignment', {
        horizontal: align,
        indent: indent || undefined,
        wrapText: wrapped && 1,
        vertical: ruled ? 'bottom' : 'top',
      }),
    );
    if (!this.styles.has(style)) this.styles.set(style, this.styles.size);
    return this.styles.get(style) ?? 0;
  }

  xml(family: string): string {
    const formats = [...this.formats].map(([formatCode, numFmtId]) => element('numFmt', { numFmtId, formatCode }));
    const font = `<sz val="11"/><name val="${escaped(family)}"/>`;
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

/** A row's height is not fitted to merged cells, so it is counted here. */
function heightOf(cells: SheetCell[], widths: number[]): number | undefined {
  const lines = cells.map(({ value, wrapped, bold, span = 1, indent = 0 }, i) => {
    const room = sum(widths.slice(i, i + span)) - 1.5 * indent;
    return wrapped && room > 0 ? wrap(String(value ?? ''), room, (text) => text.length * (bold ? 1.1 : 1)).length : 1;
  });
  const most = lines.reduce((a, b) => Math.max(a, b), 1);
  return most > 1 ? Math.min(409, 15 * most) : undefined;
}

/** One page across, turned on its side if it is wide. A sheet too wide to be read that way takes more. */
function printingOf({ widths = [], paper, header, footer }: Sheet): string {
  const margin = (name: string, text?: string) =>
    text ? element(name, {}, `&amp;L${escaped(text.slice(0, 120).replaceAll('&', '&&'))}`) : '';
  return (
    element('pageMargins', { left: 0.6, right: 0.6, top: 0.8, bottom: 0.8, header: 0.4, footer: 0.4 }) +
    element('pageSetup', {
      paperSize: paper === 'Letter' ? 1 : 9,
      fitToWidth: Math.ceil(sum(widths) / 330) || 1,
      fitToHeight: 0,
      orientation: sum(widths) > 100 ? 'landscape' : 'portrait',
    }) +
    element('headerFooter', {}, margin('oddHeader', header), margin('oddFooter', footer))
  );
}

function sheetXml(sheet: Sheet, styles: Styles): string {
  const { rows, widths = [], frozenRows } = sheet;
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
  const data = rows.map((cells, i) => {
    const ht = heightOf(cells, widths);
    return element(
      'row',
      { r: i + 1, ht, customHeight: ht && 1 },
      cells.map((cell, j) => cellXml(cell, columnName(j) + (i + 1))).join(''),
    );
  });
  const merged = rows.flatMap((cells, i) =>
    cells.flatMap(({ span = 1 }, j) =>
      span > 1 ? element('mergeCell', { ref: `${columnName(j)}${i + 1}:${columnName(j + span - 1)}${i + 1}` }) : [],
    ),
  );
  return element(
    'worksheet',
    { xmlns },
    '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>',
    element('sheetViews', {}, element('sheetView', { workbookViewId: 0 }, frozenRows ? element('pane', pane) : '')),
    columns.length > 0 ? element('cols', {}, ...columns) : '',
    element('sheetData', {}, data.join('')),
    merged.length > 0 ? element('mergeCells', {}, merged.join('')) : '',
    printingOf(sheet),
  );
}

/** An .xlsx file. It is written here because the spreadsheet library that reads them cannot set fonts or rules. */
export function workbookOf(sheets: Sheet[], font?: string): Uint8Array {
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
  const names = tabNames(sheets);
  const repeated = sheets.flatMap(({ frozenRows }, i) =>
    frozenRows
      ? element(
          'definedName',
          { name: '_xlnm.Print_Titles', localSheetId: i },
          escaped(`'${names[i].replaceAll("'", "''")}'!$1:$${frozenRows}`),
        )
      : [],
  );
  const tabs = names.map((name, i) => element('sheet', { name, sheetId: i + 1, 'r:id': `rId${i + 1}` }));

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
      repeated.length > 0 ? element('definedNames', {}, ...repeated) : '',
    ),
    'xl/_rels/workbook.xml.rels': linksTo([
      ...paths.map((path): [string, string] => ['worksheet', path]),
      ['styles', 'styles.xml'],
    ]),
    ...Object.fromEntries(sheets.map((sheet, i) => [`xl/${paths[i]}`, sheetXml(sheet, styles)])),
    'xl/styles.xml': styles.xml(font || 'Calibri'),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xmlDeclaration + xml)])));
}
