import { numbersInCells, pastedRows, whyNoNumber } from '../../../../core/data/spelling/typed';
import type { Path } from '../../../../core/scenario/steps/seek/targets';

/** The same path over other periods. New ones take the value of its nearer end. */
export function pathOver(path: Path, periods: string[], all: string[]): Path {
  const known = new Map(path);
  const isEarly = (period: string): boolean => all.indexOf(period) < all.indexOf(path[0]?.[0]);
  return periods.map((period) => [period, known.get(period) ?? (isEarly(period) ? path[0] : path.at(-1))?.[1] ?? 0]);
}

/** Cells beside or under their periods, with or without a heading. */
function labelled(rows: string[][], all: string[]): [string, string][] | undefined {
  const isPeriod = (cell: string | undefined): boolean => all.includes(cell?.toUpperCase() ?? '');
  const across = rows.length === 2 ? rows[0].map((cell, i) => [cell, rows[1][i]]) : [];
  for (const pairs of [across, rows.every((row) => row.length === 2) ? rows : []]) {
    const body = isPeriod(pairs[0]?.[0]) ? pairs : pairs.slice(1);
    const inOrder = body.every(
      ([period], i) =>
        isPeriod(period) && (i === 0 || all.indexOf(period.toUpperCase()) > all.indexOf(body[i - 1][0].toUpperCase())),
    );
    if (body.length > 0 && inOrder) return body.map(([period, cell = '']) => [period.toUpperCase(), cell]);
  }
  return undefined;
}

/**
 * A path with a row or a column from a spreadsheet pasted in from the period `at`, or where its own periods say.
 * It grows to hold what was pasted. If that cannot be read, the answer is a sentence that says why.
 */
export function withPasted(path: Path, text: string, at: string, all: string[]): Path | string {
  const rows = pastedRows(text.replace(/[\r\n]+$/, ''));
  const byPeriod = labelled(rows, all);
  if (!byPeriod && rows.length > 1 && rows[0].length > 1)
    return 'Paste one row or one column, with or without its periods.';
  const first = all.indexOf(at);
  const cells = byPeriod ?? rows.flat().map((cell, i) => [all[first + i], cell]);
  if (cells.some(([period]) => period === undefined))
    return `That is ${cells.length} values, but the data end in ${all.at(-1)}.`;

  const values = new Map(path);
  const numbers = numbersInCells(cells.map(([, cell]) => cell));
  for (const [i, [period, cell]] of cells.entries()) {
    const value = numbers[i];
    if (value !== undefined) values.set(period, value);
    else if (cell !== '') return `“${cell}”, for ${period}, ${whyNoNumber(cell)}.`;
  }
  const places = [...values.keys()].map((period) => all.indexOf(period));
  let last = 0;
  return all
    .slice(Math.min(...places), Math.max(...places) + 1)
    .map((period) => [period, (last = values.get(period) ?? last)]);
}
