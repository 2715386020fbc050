import type { Cell, RichCell, TableBlock, TableColumn, TableRow } from './blocks';
import { decimalsFor, formatNumber, formatPValue } from './format';
import { localFigures } from './locale';

/** A cell as every drawing of a table shows it. */
export interface ShownCell extends RichCell {
  /** With its brackets, without its suffix. */
  text: string;
  decimals: number;
  suffix: string;
}

export interface TableText {
  /** For each column, whether it holds figures and is set to the right. */
  numeric: boolean[];
  /** The captions over the columns, if there are any. */
  groups?: { label: string; span: number }[];
  /** One for each column. */
  cells(row: TableRow): ShownCell[];
}

const rich = (cell: Cell | undefined = ''): RichCell => (typeof cell === 'object' && cell ? cell : { value: cell });

export function captionOf(row: TableRow): string {
  const { value } = rich(row.cells[0]);
  return typeof value === 'number' ? formatNumber(value) : (value ?? '');
}

export const indentOf = ({ indent = 0 }: TableRow): number => Math.max(0, Math.min(6, Math.trunc(indent) || 0));

export function groupsOf(columns: TableColumn[]): TableText['groups'] {
  if (!columns.some((column) => column.group)) return undefined;
  const groups: { label: string; span: number }[] = [];
  for (const { group = '' } of columns) {
    const last = groups.at(-1);
    if (group && last?.label === group) last.span++;
    else groups.push({ label: group, span: 1 });
  }
  return groups;
}

/** Settles each column's alignment and decimals. Rows are formatted on demand, as a long table shows few. */
export function tableText(table: TableBlock): TableText {
  const stride = Math.ceil(table.rows.length / 2000);
  const sample = table.rows.filter((row, i) => i % stride === 0 && row.style !== 'caption');
  const columns = table.columns.map((column, place) => {
    const cells = sample.map((row) => rich(row.cells[place]));
    const figures = cells.filter((cell) => typeof cell.value !== 'string');
    const words = cells.filter((cell) => typeof cell.value === 'string' && cell.value !== '');
    const free = cells.flatMap(({ value, decimals }) =>
      typeof value === 'number' && decimals === undefined ? value : [],
    );
    return {
      numeric: place > 0 && figures.length > 0 && (words.length === 0 || figures.some((cell) => cell.value !== null)),
      decimals: column.decimals ?? (column.format === 'pValue' ? 3 : decimalsFor(free)),
    };
  });

  function show(cell: RichCell, place: number): ShownCell {
    const { value, suffix = '' } = cell;
    const column = table.columns[place];
    let decimals = cell.decimals ?? columns[place].decimals;
    let text: string;
    if (typeof value === 'string') text = value;
    else if (column.format === 'pValue') text = formatPValue(value, decimals);
    else {
      // Decimals that nobody asked for must not hide a small coefficient among large ones.
      const chosen = table.rows.length <= 30 && cell.decimals === undefined && column.decimals === undefined;
      const hidden = chosen && value !== null && Math.abs(value) > 1e-10 && Math.abs(value) < 0.5 * 10 ** -decimals;
      if (hidden) decimals = decimalsFor([value]);
      text = formatNumber(value, hidden ? {} : { decimals });
    }
    if (typeof value !== 'string') text = localFigures(text, table.locale);
    return { ...cell, decimals, suffix, text: cell.bracketed && value !== null ? `(${text})` : text };
  }

  return {
    numeric: columns.map((column) => column.numeric),
    groups: groupsOf(table.columns),
    cells: (row) => table.columns.map((_, place) => show(rich(row.cells[place]), place)),
  };
}
