import type { CellObject, ParsingOptions, WorkBook, WorkSheet } from '@e965/xlsx';
import { messageOf, Refusal } from '../../../common/refusal';
import { withinTime } from '../../../common/within-time';
import { dateFromDays, epochs } from '../../dates';
import { gridOfRows, tidyText, type Cell, type Grid } from '../../read/grid';
import { checkShape, checkWorkbookCells, damaged, megabyte } from '../../limits';
import { cellsInDocument, hiddenSheets } from './open-document';
import { isZip, unzip } from '../../read/zip';

interface Sheet {
  name: string;
  hidden: boolean;
  grid(): Grid;
}

type Library = typeof import('@e965/xlsx');

const errorNames = new Map([
  [0x00, '#NULL!'],
  [0x07, '#DIV/0!'],
  [0x0f, '#VALUE!'],
  [0x17, '#REF!'],
  [0x1d, '#NAME?'],
  [0x24, '#NUM!'],
  [0x2a, '#N/A'],
]);

/** Turns a number into what its format shows it to be: a date, a code with leading zeros, or a number. */
function numberReader(library: Library, from1904: boolean): (value: number, format: string) => Cell {
  const dateFormats = new Map<string, boolean>();
  return (value, format) => {
    if (!dateFormats.has(format))
      dateFormats.set(format, library.SSF.is_date(format) && /[dy]|mmm/i.test(format.replace(/\[.*?\]|".*?"/g, '')));
    if (dateFormats.get(format)) {
      // Excel counts a 29 February 1900 that never was.
      const epoch = from1904 ? epochs.spreadsheetFrom1904 : epochs.spreadsheet - (value > 0 && value < 61 ? 1 : 0);
      return dateFromDays(value - epoch);
    }
    const isCode =
      /^00+$/.test(format) && Number.isInteger(value) && value >= 0 && String(value).length < format.length;
    return isCode ? String(value).padStart(format.length, '0') : value;
  };
}

function cellOf(cell: CellObject, readNumber: ReturnType<typeof numberReader>): Cell {
  if (cell.t === 'e') return errorNames.get(Number(cell.v)) ?? '#ERROR!';
  // A formula that was never calculated must not pass for a gap.
  if (cell.t === 'z' || cell.v === undefined || Number.isNaN(cell.v)) return cell.f ? `=${cell.f}` : null;
  if (typeof cell.v === 'boolean') return cell.v ? 'TRUE' : 'FALSE';
  if (cell.v instanceof Date) return dateFromDays(cell.v.getTime() / 86_400_000);
  if (typeof cell.v === 'number') return readNumber(cell.v, String(cell.z ?? ''));
  return tidyText(cell.v);
}

function gridOfSheet(sheet: WorkSheet, readNumber: ReturnType<typeof numberReader>, fileName: string): Grid {
  const data: CellObject[][] = sheet['!data'] ?? [];
  const rows = new Map<number, Cell[]>();
  let widest = 0;
  for (const key of Object.keys(data)) {
    const source = data[Number(key)];
    if (!Array.isArray(source)) continue;
    checkShape(1, source.length, fileName);
    const cells: Cell[] = [];
    source.forEach((cell, column) => {
      const value = cell ? cellOf(cell, readNumber) : null;
      if (value !== null) cells[column] = value;
    });
    if (cells.length > 0) rows.set(Number(key), cells);
    checkShape(rows.size, (widest = Math.max(widest, cells.length)), fileName);
  }
  // A label merged down several rows belongs to each of them.
  for (const { s: start, e: end } of sheet['!merges'] ?? []) {
    const label = rows.get(start.r)?.[start.c];
    for (let row = start.r + 1; label !== undefined && start.c === end.c && row <= end.r; row++) {
      const cells = rows.get(row);
      if (!cells) break;
      cells[start.c] ??= label;
    }
  }
  const grid = gridOfRows(
    [...rows.values()],
    [...rows.keys()].map((row) => row + 1),
  );
  const merged = (row: number, column: number) =>
    sheet['!merges']?.find(({ s: start }) => start.r === grid.line(row) - 1 && start.c === column);
  return { ...grid, mergedUpTo: (row, column) => merged(row, column)?.e.c };
}

/** Counts the tags <c> and <c …>. */
function cellsInSheet(xml: Uint8Array): number {
  let count = 0;
  for (let at = 0; at < xml.length; at++) if (xml[at] === 0x3c && xml[at + 1] === 0x63 && xml[at + 2] < 0x41) count++;
  return count;
}

/** The library reads only the first part of a text that starts plain and goes on in another style. */
function withWholeTexts(xml: Uint8Array): Uint8Array {
  const bytes = Buffer.from(xml.buffer, xml.byteOffset, xml.length);
  if (!bytes.includes('<r>')) return xml;
  const plainStart = /(<(?:is|si)>\s*)(<t(?: [^<>]*)?>[^<]*<\/t>)(?=\s*<r>)/g;
  return Buffer.from(bytes.toString('latin1').replace(plainStart, '$1<r>$2</r>'), 'latin1');
}

/** Some programs write 0 for every formula, and ask the spreadsheet to calculate on opening. */
function forgetPlaceholders({ Sheets, Workbook }: WorkBook): void {
  if (!(Workbook as { CalcPr?: { fullCalcOnLoad?: unknown } } | undefined)?.CalcPr?.fullCalcOnLoad) return;
  const formulas = Object.values(Sheets).flatMap((sheet) =>
    ((sheet['!data'] ?? []) as CellObject[][]).flatMap((row) => row.filter((cell) => cell?.f)),
  );
  if (formulas.every(({ v }) => !v)) for (const cell of formulas) cell.v = undefined;
}

/** The library trusts an archive's own word, so it is given one that has been unpacked under our limits. */
async function checkedArchive(bytes: Uint8Array, fileName: string): Promise<{ data: Uint8Array; hidden: boolean[] }> {
  const holdsCells = (name: string): boolean => !/\/(?:media|embeddings|pivotCache)\/|^Pictures\//.test(name);
  const files = unzip(bytes, fileName, holdsCells);
  const openDocument = Buffer.from(files.get('content.xml') ?? []).toString('latin1');
  const sheets = [...files].filter(([name]) => name.includes('worksheets/'));
  checkWorkbookCells(
    sheets.reduce((sum, [, xml]) => sum + cellsInSheet(xml), cellsInDocument(openDocument)),
    fileName,
  );
  for (const [name, xml] of files)
    if (/(?:worksheets\/[^/]+|sharedStrings)\.xml$/.test(name)) files.set(name, withWholeTexts(xml));
  const { zipSync } = await import('fflate');
  return { data: zipSync(Object.fromEntries(files), { level: 0 }), hidden: hiddenSheets(openDocument) };
}

function parse(library: Library, data: Uint8Array | string, options: ParsingOptions): WorkBook {
  const { error, log } = console;
  // The library prints its doubts about number formats, where our result and messages go.
  Object.assign(console, { error() {}, log() {} });
  try {
    const source = typeof data === 'string' ? data : Buffer.from(data.buffer, data.byteOffset, data.length);
    const common = { dense: true, raw: true, cellNF: true, cellText: false, cellHTML: false };
    // A damaged file can send the library round in circles.
    return withinTime(10_000 + (5000 * data.length) / megabyte, () => library.read(source, { ...common, ...options }));
  } finally {
    Object.assign(console, { error, log });
  }
}

/** The sheets of an Excel or OpenDocument workbook, or the tables of a web page or XML file saved as one. */
export async function readSheets(source: Uint8Array | string, fileName: string): Promise<Sheet[]> {
  const library = await import('@e965/xlsx');
  const archive = typeof source !== 'string' && isZip(source) ? await checkedArchive(source, fileName) : undefined;
  try {
    const type = typeof source === 'string' ? 'string' : 'buffer';
    // Stubs show the formulas that have no value, but would also spell out OpenDocument's million empty rows.
    const book = parse(library, archive?.data ?? source, { type, sheetStubs: archive?.hidden.length === 0 });
    forgetPlaceholders(book);
    const readNumber = numberReader(library, Boolean(book.Workbook?.WBProps?.date1904));
    return book.SheetNames.map((name, i) => ({
      // A damaged workbook may have lost it.
      name: name ?? `Sheet ${i + 1}`,
      hidden: archive?.hidden[i] ?? Boolean(book.Workbook?.Sheets?.[i]?.Hidden),
      grid() {
        if (!book.Sheets[name]) throw damaged(fileName, 'workbook');
        return gridOfSheet(book.Sheets[name], readNumber, fileName);
      },
    }));
  } catch (error) {
    if (/password|encrypt/i.test(messageOf(error)))
      throw new Refusal(`${fileName} is protected by a password. Save it without one.`);
    throw damaged(fileName, 'workbook');
  }
}
