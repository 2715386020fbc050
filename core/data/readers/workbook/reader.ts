import { Refusal } from '../../../common/refusal';
import type { Grid } from '../../read/grid';
import { findHeader } from '../../read/header';
import { choiceWarning, choose, type DataReader, type OpenedFile } from '../../read/reader';
import { isFigure } from '../../read/survey';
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
  for (const { name, hidden, grid } of sheets) {
    const content = grid();
    const likeness = likenessToTable(content, fileName) / (hidden ? 10 : isFrontMatter(name) ? 1.25 : 1);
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
