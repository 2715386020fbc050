import { megabyte, tooLargeUnpacked } from '../limits';
import { isZip, streamEntry, unzip, zipEntries, type ZipEntry } from '../read/zip';

/** Enough for any notes and the header. */
export const topRows = 100;

/** Of a sheet as it streams by, and of what is kept of it. */
const [largestSheet, largestKept] = [4096 * megabyte, 100 * megabyte];

const rowEnd = '</row>';

/** Of whole rows, those that hold one of `needles`. */
function rowsWith(xml: Buffer, needles: string[]): Buffer[] {
  const afterRow = (at: number): number => xml.indexOf(rowEnd, at) + rowEnd.length;
  const starts = new Set<number>();
  for (const needle of needles) {
    for (let at = xml.indexOf(needle); at >= 0; at = xml.indexOf(needle, afterRow(at)))
      starts.add(Math.max(0, xml.lastIndexOf('<row', at)));
  }
  return [...starts].sort((a, b) => a - b).map((start) => xml.subarray(start, afterRow(start)));
}

/** A sheet's XML with only its top rows and those that hold one of `needles`. It is never held whole. */
async function narrowSheet(entry: ZipEntry, needles: string[], fileName: string): Promise<Buffer> {
  const kept: Buffer[] = [];
  let [rest, top, seen, size] = [Buffer.alloc(0), topRows, 0, 0];
  for await (const chunk of streamEntry(entry, fileName)) {
    rest = Buffer.concat([rest, chunk]);
    let start = 0;
    for (; top > 0 && rest.includes(rowEnd, start); top--) start = rest.indexOf(rowEnd, start) + rowEnd.length;
    const end = rest.includes(rowEnd, start) ? rest.lastIndexOf(rowEnd) + rowEnd.length : start;
    const found = [rest.subarray(0, start), ...rowsWith(rest.subarray(start, end), needles)];
    kept.push(Buffer.concat(found));
    size += kept[kept.length - 1].length;
    rest = rest.subarray(end);
    if ((seen += chunk.length) > largestSheet) throw tooLargeUnpacked(fileName, largestSheet);
    if (size + rest.length > largestKept) throw tooLargeUnpacked(fileName, largestKept);
  }
  return Buffer.concat([...kept, rest]);
}

const tagsIn = (xml: Uint8Array | undefined, name: string): ((attribute: string) => string | undefined)[] =>
  Array.from(
    new TextDecoder().decode(xml).matchAll(new RegExp(`<${name} [^<>]*>`, 'g')),
    ([tag]) =>
      (attribute) =>
        new RegExp(` ${attribute}="([^"]*)"`).exec(tag)?.[1],
  );

/** The files of the sheets that are not wanted. */
function otherSheets(files: Map<string, Uint8Array>, isWanted: (name: string) => boolean): Set<string> {
  const ids = tagsIn(files.get('xl/workbook.xml'), 'sheet')
    .filter((sheet) => !isWanted(sheet('name') ?? ''))
    .map((sheet) => sheet('r:id'));
  const links = tagsIn(files.get('xl/_rels/workbook.xml.rels'), 'Relationship').filter((link) =>
    ids.includes(link('Id')),
  );
  return new Set(links.map((link) => `xl/${link('Target')?.replace(/^\/?xl\//, '')}`));
}

/**
 * An .xlsx with only the wanted sheets filled, and those without the rows that cannot hold `code` in a cell. A workbook of
 * all countries, sectors and months unpacks to hundreds of megabytes, for the one country in two hundred that is wanted.
 */
export async function narrowWorkbook(
  workbook: Uint8Array,
  fileName: string,
  code: string,
  isWanted: (sheet: string) => boolean,
): Promise<Uint8Array> {
  if (!isZip(workbook)) return workbook;
  const isSheet = (name: string): boolean => /^xl\/worksheets\/[^/]+\.xml$/.test(name);
  const files = unzip(workbook, fileName, (name) => !isSheet(name) && !/calcChain|pivotCache\//.test(name));
  const sharedStrings = new TextDecoder()
    .decode(files.get('xl/sharedStrings.xml'))
    .split(/<si[\s/>]/)
    .slice(1);
  const numbers = sharedStrings.flatMap((text, index) => (text.includes(code) ? [`<v>${index}</v>`] : []));
  const others = otherSheets(files, isWanted);
  for (const entry of zipEntries(workbook, fileName).filter(({ name }) => isSheet(name))) {
    const empty = Buffer.from('<worksheet><sheetData/></worksheet>');
    files.set(entry.name, others.has(entry.name) ? empty : await narrowSheet(entry, [code, ...numbers], fileName));
  }
  const { zipSync } = await import('fflate');
  return zipSync(Object.fromEntries(files), { level: 0 });
}
