import { isZip, unzip } from '../read/zip';

/** Enough for any notes and the header. */
export const topRows = 100;

/** A sheet's XML with only its top rows and those that hold one of `needles`. */
function narrowSheet(xml: Buffer, needles: string[]): Buffer {
  const end = xml.lastIndexOf('</sheetData>');
  const afterRow = (at: number): number => {
    const close = xml.indexOf('</row>', at);
    return close < 0 ? end : close + '</row>'.length;
  };
  let top = 0;
  for (let row = 0; row < topRows && top < end; row++) top = afterRow(top);
  if (top >= end) return xml;

  const starts = new Set<number>();
  for (const needle of needles) {
    for (let at = xml.indexOf(needle, top); at >= 0 && at < end; at = xml.indexOf(needle, afterRow(at))) {
      starts.add(Math.max(top, xml.lastIndexOf('<row', at)));
    }
  }
  const rows = [...starts].sort((a, b) => a - b).map((start) => xml.subarray(start, afterRow(start)));
  return Buffer.concat([xml.subarray(0, top), ...rows, xml.subarray(end)]);
}

/**
 * An .xlsx without the rows that cannot hold `code` in a cell. A workbook of all countries, sectors and months has
 * millions of cells, which would take minutes and gigabytes to read for the one country in two hundred that is wanted.
 */
export async function narrowWorkbook(workbook: Uint8Array, fileName: string, code: string): Promise<Uint8Array> {
  if (!isZip(workbook)) return workbook;
  const files = unzip(workbook, fileName);
  const sharedStrings = new TextDecoder()
    .decode(files.get('xl/sharedStrings.xml'))
    .split(/<si[\s/>]/)
    .slice(1);
  const numbers = sharedStrings.flatMap((text, index) => (text.includes(code) ? [`<v>${index}</v>`] : []));
  const { zipSync } = await import('fflate');
  const narrowed = [...files].map(([name, bytes]) => {
    const xml = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    return [name, /^xl\/worksheets\/[^/]+\.xml$/.test(name) ? narrowSheet(xml, [code, ...numbers]) : bytes];
  });
  return zipSync(Object.fromEntries(narrowed), { level: 0 });
}
