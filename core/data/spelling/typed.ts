import { markProvedBy, readNumber, type SpeltNumber } from './numbers';

/** What is typed or pasted has no file to settle its decimal mark. Alone, 1.234 has decimals and 1,234 is in doubt. */
function readAlone(text: string): SpeltNumber | undefined {
  const proved = markProvedBy(text);
  const number = proved === 'either' && text.includes(',') ? undefined : readNumber(text, proved === ',' ? ',' : '.');
  return Number.isFinite(number?.value) ? number : undefined;
}

/** A number in a field. The field has its own unit, and "5-" is more likely unfinished than negative. */
export function typedNumber(text: string): number | undefined {
  const number = /[\d.,]\s*$/.test(text) ? readAlone(text.trim()) : undefined;
  return number?.sign ? undefined : number?.value;
}

/** Cells that were pasted together, with each one like 1.234 written as the decimal mark of the others says. */
export function withSettledMarks(cells: readonly string[]): string[] {
  const proved = cells.map((cell) => markProvedBy(cell.trim()));
  const [mark, rival] = (['.', ','] as const).filter((one) => proved.includes(one));
  return cells.map((cell, i) =>
    proved[i] === 'either' && mark && !rival ? String(readNumber(cell.trim(), mark)?.value) : cell,
  );
}

/** The number in each cell that has one, as a spreadsheet shows it: grouped, in brackets, or with a sign of its unit. */
export const numbersInCells = (cells: readonly string[]): (number | undefined)[] =>
  withSettledMarks(cells).map((cell) => readAlone(cell.trim())?.value);

/** Why a cell gave no number, to follow its text in a sentence. */
export function whyNoNumber(cell: string): string {
  const text = cell.trim();
  if (markProvedBy(text) !== 'either') return 'is not a number such as 1234.5';
  return `may mean ${readNumber(text, '.')?.value} or ${readNumber(text, ',')?.value}: write it without the comma`;
}

/** The rows of cells that a spreadsheet puts on the clipboard. */
export function pastedRows(text: string): string[][] {
  const rows: string[][] = [[]];
  const fields = /(?:"((?:[^"]|"")*)"(?=[\t\n])|([^\t\n]*))([\t\n])/g;
  for (const [, quoted, plain, end] of text.replace(/\r\n?/g, '\n').replace(/\n?$/, '\n').matchAll(fields)) {
    rows[rows.length - 1].push((quoted?.replaceAll('""', '"') ?? plain).replace(/^'(?=[-=+@])/, '').trim());
    if (end === '\n') rows.push([]);
  }
  return rows.slice(0, -1);
}
