import type { Block, TableBlock, TableRow } from '../blocks/blocks';
import { decimalsFor, formatNumber, formatPValue, withUnit } from '../blocks/format';
import { captionOf, tableText, type ShownCell } from '../blocks/table-text';

/** A live figure from a table of another item, `{#12 | coefficients | log(gdp) | Std. error}`, or its `{#12 | finding}`. */
export interface Quotation {
  item: number;
  block: string;
  row: string;
  column: string;
  decimals?: number;
  /** "12.3%" for −12.3%, after words such as "fell by". */
  unsigned?: boolean;
}

/** The types of item whose figures can be quoted. */
export const quotableTypes = ['estimate', 'estimate-table', 'break-effect', 'result'];

/** Without the signs that would end a quotation, or be read as formatting. */
const plainName = (name: string): string => name.replace(/[{}|*\\\s]+/g, ' ').trim();

export function writeQuotation({ item, block, row, column, decimals, unsigned }: Quotation): string {
  const options = [unsigned && 'unsigned', decimals !== undefined && `decimals=${decimals}`].filter(Boolean).join(' ');
  return `{${[`#${item}`, block, ...(row || column ? [row, column] : []), ...(options ? [options] : [])].join(' | ')}}`;
}

const pattern =
  /(?<!\\)\{#(\d{1,9}) *\|([^{}|\n]*)(?:\|([^{}|\n]*)\|([^{}|\n]*)(?:\|([^{}|\n]*))?|(?<=\| *finding *))\}/g;

function quotationOf([, item, ...fields]: string[]): Quotation {
  const [block, row, column, options] = fields.slice(0, 4).map((field = '') => plainName(field));
  const decimals = /\bdecimals=(\d+)/.exec(options)?.[1];
  return {
    item: Number(item),
    block,
    row,
    column,
    ...(decimals && { decimals: Number(decimals) }),
    ...(/\bunsigned\b/.test(options) && { unsigned: true }),
  };
}

export const quotationsIn = (text: string): Quotation[] => Array.from(text.matchAll(pattern), quotationOf);

export const replaceQuotations = (text: string, words: (quotation: Quotation) => string): string =>
  text.replace(pattern, (...match: string[]) => words(quotationOf(match)));

/** `value` is what a quotation calls it. */
interface Named {
  value: string;
  label: string;
}

export interface QuotableTable extends Named {
  columns: (Named & { place: number; format?: 'pValue' })[];
  rows: (Named & { cells(): ShownCell[] })[];
}

function asTable(block: Block): TableBlock | undefined {
  if (block.type !== 'figures') return block.type === 'table' ? block : undefined;
  const rows = block.figures.map(({ label, value, decimals = decimalsFor([value]), unit }) => ({
    cells: [label, { value, decimals, suffix: unit }],
  }));
  return {
    ...block,
    type: 'table',
    title: block.title ?? 'Key figures',
    columns: [{ label: '' }, { label: 'Value' }],
    rows,
  };
}

/** The words that a row begins with, after its caption. A row without any belongs to the one above. */
function labelled(rows: TableRow[]): (TableRow & { label: string })[] {
  let [caption, above] = ['', ''];
  return rows.flatMap((row) => {
    if (row.style === 'caption') {
      caption = captionOf(row);
      return [];
    }
    const firstFigure = row.cells.findIndex((cell) => typeof cell !== 'string');
    const words = row.cells.slice(0, Math.max(1, firstFigure)).flatMap((cell) => captionOf({ cells: [cell] }) || []);
    above = words.length > 0 ? [caption, ...words].filter(Boolean).join(', ') : `${above}, in brackets`;
    return { ...row, label: above };
  });
}

/** The tables and key figures among the blocks. A row goes by its key, which outlasts its wording, if that is its own. */
export function quotableTables(blocks: Block[]): QuotableTable[] {
  return blocks.flatMap((block) => {
    const table = asTable(block);
    if (!table || table.rows.length === 0) return [];
    const { cells } = tableText(table);
    const keys = table.rows.flatMap(({ key }) => key ?? []);
    const areKeysOwn = new Set(keys).size === keys.length;
    const columns = table.columns.map(({ group, label: own, format }, place) => {
      const label = [group, own].filter(Boolean).join(', ');
      return { value: plainName(label), label, place, format };
    });
    return {
      value: plainName(table.id),
      label: table.title ?? table.section ?? 'Table',
      columns: columns.filter(({ value }) => value),
      rows: labelled(table.rows).map((row) => ({
        value: plainName((areKeysOwn && row.key) || row.label),
        label: row.label,
        cells: () => cells(row),
      })),
    };
  });
}

/** The cell as its table shows it, with its unit but without stars or brackets. Nothing if the blocks lack it. */
export function quotedWords(quotation: Quotation, blocks: Block[]): string | undefined {
  const [table] = quotableTables(blocks.filter(({ id }) => plainName(id) === quotation.block));
  // A column may since have come under a caption, as when robust errors are set beside the ordinary ones.
  const column =
    table?.columns.find(({ value }) => value === quotation.column) ??
    table?.columns.find(({ value }) => value.endsWith(`, ${quotation.column}`));
  const row = table?.rows.find(({ value }) => value === quotation.row);
  if (!column || !row) return undefined;
  const cell = row.cells()[column.place];
  if (typeof cell.value === 'string') return cell.value;
  if (cell.value === null) return 'not available';
  const { decimals = cell.decimals, unsigned } = quotation;
  if (column.format === 'pValue') return formatPValue(cell.value, Math.min(12, decimals));
  const figure = formatNumber(unsigned ? Math.abs(cell.value) : cell.value, { decimals });
  return withUnit(figure, cell.suffix.replaceAll('*', '').trim());
}
