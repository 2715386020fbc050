import { Refusal } from '../common/refusal';
import { damaged } from '../data/limits';
import { choiceWarning, choose, type DataReader, type OpenedFile } from '../data/read/reader';
import { unpacked } from '../data/read/unpack';
import { isZip, unzip, zipEntries } from '../data/read/zip';
import { foreignFormatOf, foreignFormats, whyUnread } from '../data/readers/foreign';
import { gretlReader } from '../data/readers/gretl';
import { parquetReader } from '../data/readers/parquet/reader';
import { rReader } from '../data/readers/r/reader';
import { spssReader } from '../data/readers/spss/reader';
import { stataReader } from '../data/readers/stata/reader';
import { textReader } from '../data/readers/text/reader';
import { workbookReader } from '../data/readers/workbook/reader';
import type { ReadOptions } from '../data/reference';
import { workfileReader } from './eviews/data-reader';

/** The first that recognises a file reads it. */
const readers: DataReader[] = [
  workbookReader,
  rReader,
  stataReader,
  spssReader,
  gretlReader,
  parquetReader,
  workfileReader,
  textReader,
];

const packings = ['gz', 'bz2', 'xz'];
const endings = readers.flatMap((reader) => reader.endings);
const dataFileName = new RegExp(`\\.(?:${endings.join('|')})(?:\\.(?:${packings.join('|')}))?$`, 'i');

/** What the user may choose to import. */
export const readableData = {
  labels: readers.map(({ label }) => label),
  endings: [...endings, ...packings, 'zip'].map((ending) => `.${ending}`),
  /** By ending, what to say of a file in a format that is known and not read. */
  unread: Object.fromEntries(
    foreignFormats.flatMap((format) => format.endings.map((ending) => [`.${ending}`, whyUnread(format)])),
  ),
};

/** Among the files of a folder or an archive. */
export const isDataFile = (fileName: string): boolean => dataFileName.test(fileName);

/** An archive of data files, as the World Bank's downloads are. */
async function openArchive(bytes: Uint8Array, fileName: string, options: ReadOptions): Promise<OpenedFile> {
  const parts = zipEntries(bytes, fileName).filter(
    ({ name }) => isDataFile(name) && !/(?:^|\/)(?:\.|__MACOSX)/.test(name),
  );
  if (parts.length === 0) throw new Refusal(`${fileName} is neither a workbook nor an archive of data files.`);
  const names = parts.map((part) => part.name);
  const { name } =
    parts.length > 1 && options.sheet !== undefined
      ? choose(parts, options.sheet, 'file', fileName)
      : (parts.find((part) => !/metadata|readme|cara[ck]t\S*ristique|characteristics/i.test(part.name)) ?? parts[0]);
  const [member] = unzip(bytes, fileName, (other) => other === name).values();
  if (parts.length === 1) return openFile(member, name, options, true);
  const inner = await openFile(member, name, { ...options, sheet: undefined }, true);
  const warnings = options.sheet === undefined ? choiceWarning(name, names, 'file') : [];
  return { ...inner, sheets: names, sheet: name, warnings: [...warnings, ...inner.warnings] };
}

export async function openFile(
  packed: Uint8Array,
  fileName: string,
  options: ReadOptions,
  inArchive = false,
): Promise<OpenedFile> {
  const bytes = await unpacked(packed, fileName);
  if (bytes.length === 0) throw new Refusal(`${fileName} is empty.`);
  const foreign = foreignFormatOf(bytes, fileName);
  // An opening alone does not settle it: EViews' workfiles are JSON too.
  const isNamedSo = foreign?.endings.some((ending) => fileName.toLowerCase().endsWith(`.${ending}`));
  const reader =
    (isNamedSo && !fileName.endsWith('.json') ? undefined : readers.find((one) => one.recognises(bytes, fileName))) ??
    textReader;
  if (foreign && reader === textReader) throw new Refusal(`${fileName} ${whyUnread(foreign)}`);
  if (reader !== textReader) return reader.open(bytes, fileName, options);
  if (isZip(bytes) && inArchive) throw new Refusal(`${fileName} is an archive within an archive. Unpack it first.`);
  if (isZip(bytes)) return openArchive(bytes, fileName, options);
  const named = readers.find((one) => one.endings.some((ending) => fileName.toLowerCase().endsWith(`.${ending}`)));
  if (named && !named.mayBeText) throw damaged(fileName, 'file of its type');
  return reader.open(bytes, fileName, options);
}
