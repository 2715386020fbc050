import { namedPart, numberedPart, withoutNoteMark } from '../office-periods';
import { cellsOfRow, type Cell, type Grid } from './grid';
import type { Header } from './header';
import { kindOf, readsLikeNote, surveyRow } from './survey';

export const nameOf = (cell: Cell): string =>
  String(cell ?? '').replace(/\s+/g, (blanks) => (/[\n\t]/.test(blanks) ? ' ' : blanks));

const hasRepeats = (names: string[]): boolean => new Set(names.filter(Boolean)).size < names.filter(Boolean).length;

const liesRightAbove = (grid: Grid, row: number): boolean => row >= 0 && grid.line(row) === grid.line(row + 1) - 1;

/** Each name with the caption over it. A caption reaches as far as it is merged, or else up to the next. */
function captioned(grid: Grid, row: number, names: string[]): string[] {
  let [caption, last] = ['', Infinity];
  return Array.from({ length: Math.max(names.length, grid.width(row)) }, (_, column) => {
    const [own, name = ''] = [nameOf(grid.cell(row, column)), names[column]];
    if (own && (name === '' || name === own)) {
      caption = '';
      return own;
    }
    if (own) [caption, last] = [own, grid.mergedUpTo?.(row, column) ?? Infinity];
    return name && `${column <= last ? withoutNoteMark(caption) : ''} ${name}`.trim();
  });
}

/** Without repeated names, it takes years over their parts, or a tier that names what the header leaves out. */
function isUpperTier(grid: Grid, row: number, names: string[]): boolean {
  const above = surveyRow(grid, row);
  if (above.filled < 2 || readsLikeNote(above)) return false;
  const captions = above.cells.flatMap((cell, column) =>
    cell !== null && names[column] && names[column] !== nameOf(cell) ? column : [],
  );
  const isPart = (name: string): boolean => Boolean(namedPart(name) ?? numberedPart(name));
  const dated = captions.filter((column) => above.kinds[column] === 'time');
  if (dated.length > 0) return dated.every((column) => isPart(names[column]));
  const spans = captions.filter((column) => (above.cells[column + 1] ?? null) === null && names[column + 1]);
  return (
    spans.length > 0 &&
    captions.length < above.filled &&
    captions.length > (grid.mergedUpTo?.(row, spans[0]) ? 0 : 1) &&
    captions.every((column) => kindOf(names[column]) === 'word' && !/^\d/.test(names[column]))
  );
}

/** A column of flags after each series may have the same name each time. It then takes its series' name too. */
function withFlagsNamed(names: string[], { columns }: Header): string[] {
  const isFlag = (column: number): boolean => columns[column] !== 'number' && columns[column - 1] === 'number';
  const flags = names.filter((name, column) => name && isFlag(column));
  if (!hasRepeats(flags)) return names;
  return names.map((name, column) => (name && isFlag(column) ? `${names[column - 1]} ${name}` : name));
}

/** The columns' names, and the first of the rows that they come from. */
export function headerNames(grid: Grid, header: Header): { names: string[]; top: number } {
  const { row: lowest, hasTwoTiers } = header;
  if (lowest === undefined) return { names: [], top: 0 };
  const own = { names: withFlagsNamed(cellsOfRow(grid, lowest).map(nameOf), header), top: lowest };
  let { names, top } = own;
  while (top > lowest - 3 && liesRightAbove(grid, top - 1)) {
    if (!hasRepeats(names) && !(top === lowest && (hasTwoTiers || isUpperTier(grid, top - 1, names)))) break;
    names = captioned(grid, --top, names);
  }
  return hasRepeats(names) ? own : { names, top };
}

/** The row beside the header that says in words what its codes stand for. */
export function descriptionsRow(
  grid: Grid,
  { columns, facts }: Header,
  names: string[],
  rows: number[],
): number | undefined {
  const figures = [...columns.keys()].filter((column) => columns[column] === 'number');
  const areCodes = figures.every((column) => (facts ? /^\S+$/ : /^\p{L}\S*$/u).test(names[column] ?? ''));
  if (!areCodes) return undefined;
  const isBlock = facts && facts.block.filter(({ filled }) => filled > 1).length > 2;
  const titles =
    isBlock &&
    facts.block.find(
      ({ cells, kinds, lead }) =>
        /^(?:|(?:series )?(?:title|description|name).*|libellé)$/i.test(
          cells[columns.indexOf('time')] === null ? '' : lead,
        ) && figures.every((column) => kinds[column] === 'word' && cells[column] !== names[column]),
    );
  if (titles) return titles.row;
  if (figures.length < 2) return undefined;
  return rows.find((row) => {
    const texts = figures.map((column) => nameOf(grid.cell(row, column)));
    const wordy = texts.filter((text) => text.includes(' '));
    return (
      texts.every((text) => kindOf(text || null) === 'word') && !hasRepeats(texts) && wordy.length * 2 > texts.length
    );
  });
}
