import { Refusal } from '../../../common/refusal';
import { cellsOfRow, type Grid } from '../../read/grid';
import { findHeader, type Header } from '../../read/header';
import { choiceWarning, choose, type DataReader, type OpenedFile } from '../../read/reader';
import { isFigure, type CellKind } from '../../read/survey';
import { startsWith } from '../../read/unpack';
import { isZip, zipEntries } from '../../read/zip';
import type { ReadOptions } from '../../reference';
import { readSheets } from './sheets';

/** 3 for columns with figures among them, 2 for columns of text, 1 for anything at all. */
function likenessToTable(grid: Grid, fileName: string): number {
  if (grid.rows < 2) return 0;
  const { columns, row } = findHeader(grid, fileName);
  if (columns.filter((kind) => kind !== 'empty').length < 2) return columns.some(isFigure) ? 2 : 1;
  return columns.includes('number') && row !== undefined ? 3 : 2;
}

/** A list of contents is a table too, with the numbers of pages. */
const isFrontMatter = (name: string): boolean =>
  /^(?:(?:table of )?contents?|toc|cover|read ?me|notes|about|meta ?data|inhalt\w*|sommaire|índice)$/i.test(
    name.trim(),
  );

/** A sheet without periods of its own, one of whose columns holds the names that head the series of the next. */
function listsSeries(list: Grid, nextGrid: () => Grid, fileName: string): boolean {
  const leads = ({ columns }: Header): CellKind | undefined => columns.find((kind) => kind !== 'empty');
  const own = findHeader(list, fileName);
  if (
    leads(own) === 'time' ||
    own.columns.filter((kind) => kind === 'number').length > (own.columns.includes('time') ? 3 : 1)
  )
    return false;
  const next = nextGrid();
  const other = next.rows > 1 ? findHeader(next, fileName) : undefined;
  if (!other || leads(other) !== 'time') return false;
  const top = Math.max(other.bodyStart, other.facts?.end ?? 0);
  const names = new Set(Array.from({ length: top }, (_, row) => cellsOfRow(next, row).slice(1)).flat());
  const series = other.columns.filter((kind) => kind === 'number').length;
  return own.columns.some((kind, column) => {
    const cells = Array.from({ length: list.rows - own.bodyStart }, (_, i) => list.cell(own.bodyStart + i, column));
    return kind === 'word' && new Set(cells.filter((cell) => cell !== null && names.has(cell))).size * 2 > series;
  });
}

export async function openWorkbook(
  file: Uint8Array | string,
  fileName: string,
  options: ReadOptions,
): Promise<OpenedFile> {
  const sheets = await readSheets(file, fileName);
  const names = sheets.map((sheet) => sheet.name);
  if (options.sheet !== undefined) {
    const sheet = choose(sheets, options.sheet, 'sheet', fileName);
    return { content: sheet.grid(), sheets: names, sheet: sheet.name, warnings: [] };
  }
  let best: { sheet: string; content: Grid; likeness: number } | undefined;
  for (const [i, { name, hidden, grid }] of sheets.entries()) {
    const content = grid();
    const next = sheets.slice(i + 1).find((sheet) => !sheet.hidden && !isFrontMatter(sheet.name));
    const isList = next && content.rows > 1 && content.rows < 5000 && listsSeries(content, next.grid, fileName);
    const likeness = likenessToTable(content, fileName) / (hidden ? 10 : isList || isFrontMatter(name) ? 1.25 : 1);
    if (likeness > (best?.likeness ?? 0)) best = { sheet: name, content, likeness };
    if (likeness === 3) break;
  }
  if (!best) throw new Refusal(`${fileName} holds no table.`);
  return { ...best, sheets: names, warnings: choiceWarning(best.sheet, names, 'sheet') };
}

export const workbookReader: DataReader = {
  label: 'Excel',
  endings: ['xlsx', 'xlsm', 'xlsb', 'xls', 'ods'],
  mayBeText: true,
  recognises: (bytes, fileName) =>
    isZip(bytes)
      ? zipEntries(bytes, fileName).some(({ name }) => /^(?:xl[/\\]workbook\.|content\.xml$)/i.test(name))
      : startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0),
  open: openWorkbook,
};
