import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { namesInWords } from '../columns';
import type { ReadOptions } from '../reference';
import { delimitedGrid } from '../readers/text/delimited';
import { decodeText } from './encoding';
import { isDataFile } from './endings';
import type { Grid, RawColumn } from './grid';
import { findHeader } from './header';
import { damaged } from '../limits';
import { readParquetColumns } from '../readers/parquet/reader';
import { isRFile } from '../readers/r/objects';
import { readRTables } from '../readers/r/reader';
import { detectSeparator, separatorNamed } from '../readers/text/separator';
import { readStataColumns } from '../readers/stata/reader';
import { isStataFile } from '../readers/stata/file';
import { isFigure } from './survey';
import { startsWith, unpacked } from './unpack';
import { readSheets, type Sheet } from '../readers/workbook/sheets';
import { isZip, unzip, zipEntries } from './zip';

/** A file opened by its format: a grid in which the table is still to be found, or columns that the format names. */
export interface OpenedFile {
  format: 'text' | 'workbook' | 'R' | 'Stata' | 'Parquet';
  content: Grid | RawColumn[];
  sheets?: string[];
  sheet?: string;
  encoding?: string;
  warnings: string[];
}

function choose<Part extends { name: string }>(parts: Part[], wanted: string, what: string, fileName: string): Part {
  const alike = parts.filter((part) => part.name.trim().toLowerCase() === wanted.trim().toLowerCase());
  const found = parts.find((part) => part.name === wanted) ?? (alike.length === 1 ? alike[0] : undefined);
  if (found) return found;
  throw new Refusal(`${fileName} has no ${what} "${wanted}". It has ${namesInWords(parts)}.`, { field: 'sheet' });
}

function choiceWarning(chosen: string, names: string[], what: string): string[] {
  const others = names.filter((name) => name !== chosen).map((name) => `"${name}"`);
  return others.length === 0
    ? []
    : [`Read the ${what} "${chosen}". To read ${listInWords(others, 5, 'or')}, set the option "sheet".`];
}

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

function openWorkbook(sheets: Sheet[], fileName: string, options: ReadOptions): OpenedFile {
  const names = sheets.map((sheet) => sheet.name);
  const opened = (sheet: Sheet, content: Grid, warnings: string[]): OpenedFile => ({
    format: 'workbook',
    content,
    sheets: names,
    sheet: sheet.name,
    warnings,
  });
  if (options.sheet !== undefined) {
    const sheet = choose(sheets, options.sheet, 'sheet', fileName);
    return opened(sheet, sheet.grid(), []);
  }
  let best: { sheet: Sheet; grid: Grid; likeness: number } | undefined;
  for (const sheet of sheets) {
    const grid = sheet.grid();
    const likeness = likenessToTable(grid, fileName) / (sheet.hidden ? 10 : isFrontMatter(sheet.name) ? 1.25 : 1);
    if (likeness > (best?.likeness ?? 0)) best = { sheet, grid, likeness };
    if (likeness === 3) break;
  }
  if (!best) throw new Refusal(`${fileName} holds no table.`);
  return opened(best.sheet, best.grid, choiceWarning(best.sheet.name, names, 'sheet'));
}

function openR(bytes: Uint8Array, fileName: string, options: ReadOptions): OpenedFile {
  const tables = readRTables(bytes, fileName);
  const names = tables.map((table) => table.name).filter(Boolean);
  const table =
    options.sheet === undefined || names.length === 0 ? tables[0] : choose(tables, options.sheet, 'table', fileName);
  const warnings = options.sheet === undefined ? choiceWarning(table.name, names, 'object') : [];
  return { format: 'R', content: table.columns(warnings), sheets: names, sheet: table.name || undefined, warnings };
}

async function openText(bytes: Uint8Array, fileName: string, options: ReadOptions): Promise<OpenedFile> {
  const { text, encoding, warnings } = decodeText(bytes, fileName, options.encoding);
  const opening = text.slice(0, 2000).trimStart();
  if (/^<(?:!doctype|html|\?xml|table|meta|head|body)\b/i.test(opening)) {
    if (/<(?:table|workbook)\b/i.test(text)) return openWorkbook(await readSheets(text, fileName), fileName, options);
    throw new Refusal(`${fileName} is a web page or an XML file with no table in it. Download the data again.`);
  }
  if (/^(?:%PDF|\{\s*"|\[\s*[{[])/.test(opening))
    throw new Refusal(`${fileName} is not a table. Save the data as CSV or xlsx.`);

  const hint = /^"?sep=(.)"?[;,\t]*(?:\r\n?|\n)/i.exec(text.slice(0, 500));
  const body = hint ? text.slice(hint[0].length) : text;
  const separator = options.separator ? separatorNamed(options.separator) : (hint?.[1] ?? detectSeparator(body));
  return { format: 'text', content: delimitedGrid(body, separator, fileName), encoding, warnings };
}

/** An archive of data files, as the World Bank's downloads are. */
async function openArchive(
  bytes: Uint8Array,
  members: string[],
  fileName: string,
  options: ReadOptions,
): Promise<OpenedFile> {
  const parts = members
    .filter((name) => isDataFile(name) && !/(?:^|\/)(?:\.|__MACOSX)/.test(name))
    .map((name) => ({ name }));
  if (parts.length === 0) throw new Refusal(`${fileName} is neither a workbook nor an archive of data files.`);
  const names = parts.map((part) => part.name);
  const { name } =
    parts.length > 1 && options.sheet !== undefined
      ? choose(parts, options.sheet, 'file', fileName)
      : (parts.find((part) => !/metadata|readme/i.test(part.name)) ?? parts[0]);
  const [member] = unzip(bytes, fileName, (other) => other === name).values();
  if (parts.length === 1) return openFile(member, name, options, true);
  const inner = await openFile(member, name, { ...options, sheet: undefined }, true);
  const warnings = options.sheet === undefined ? choiceWarning(name, names, 'file') : [];
  return { ...inner, sheets: names, sheet: name, warnings: [...warnings, ...inner.warnings] };
}

/** Goes by what the file holds, since its name often misleads. */
export async function openFile(
  packed: Uint8Array,
  fileName: string,
  options: ReadOptions,
  inArchive = false,
): Promise<OpenedFile> {
  const bytes = await unpacked(packed, fileName);
  if (bytes.length === 0) throw new Refusal(`${fileName} is empty.`);
  if (isZip(bytes)) {
    const members = zipEntries(bytes, fileName).map((entry) => entry.name);
    const isWorkbook = members.some((name) => /^(?:xl[/\\]workbook\.|content\.xml$)/i.test(name));
    if (isWorkbook) return openWorkbook(await readSheets(bytes, fileName), fileName, options);
    if (inArchive) throw new Refusal(`${fileName} is an archive within an archive. Unpack it first.`);
    return openArchive(bytes, members, fileName, options);
  }
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0))
    return openWorkbook(await readSheets(bytes, fileName), fileName, options);
  if (isRFile(bytes)) return openR(bytes, fileName, options);
  if (isStataFile(bytes)) return { format: 'Stata', content: readStataColumns(bytes, fileName, options), warnings: [] };
  if (startsWith(bytes, 0x50, 0x41, 0x52, 0x31) && bytes[4] < 0x20) {
    const warnings: string[] = [];
    return { format: 'Parquet', content: await readParquetColumns(bytes, fileName, warnings), warnings };
  }
  if (/\.(?:rds|rda|rdata|dta|parquet|ods)$/i.test(fileName)) throw damaged(fileName, 'file of its type');
  return openText(bytes, fileName, options);
}
