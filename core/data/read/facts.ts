import { namedPart } from '../office-periods';
import { columnKinds, isUnitsRow, type CellKind, type SurveyedRow } from './survey';

// Offices put a block of facts between the names of their series and the figures: unit, code, first and last date.

export interface Facts {
  /** The rows of the block, titles above it included. */
  block: SurveyedRow[];
  /** What each column holds under it. */
  columns: CellKind[];
  /** The row after the last that is plainly a fact. */
  end: number;
  /** The rows that could name the series. */
  naming: SurveyedRow[];
}

const codeLabel = /\b(?:id|idbank|cdid|code|key|mnemonic|identifi\w+)\b/i;
const unitLabel = /^(?:(?:period\\)?units?|einheit|unité|unidad(?:es)?|unità)(?: of measure\w*)?:?$/i;
const scaleLabel = /^(?:(?:unit )?multiplier|scale|dimension|magnitude|puissance)(?: ?\(.*\))?:?$/i;

/** The block above rows that each start with their period, if there is one. */
export function findFacts(rows: readonly SurveyedRow[]): Facts | undefined {
  const margin = Math.min(...rows.map(({ cells }) => cells.findIndex((cell) => cell !== null)));
  const isDated = (row: SurveyedRow): boolean => row.kinds[margin] === 'time';
  const first = rows.findIndex((row, i) => isDated(row) && (row.filled > 1 || (rows[i + 1] && isDated(rows[i + 1]))));
  if (first < 2) return undefined;
  const [block, rest] = [rows.slice(0, first), rows.slice(first)];
  const dated = rest.filter(isDated);
  if (block.some((row) => row.kinds[margin] === 'number')) return undefined;
  if (dated.length < 2 || rest.filter((row) => !isDated(row) && row.kinds.includes('number')).length > dated.length / 4)
    return undefined;

  const columns = columnKinds(dated);
  const figures = [...columns.keys()].filter((column) => columns[column] === 'number');
  const isFact = (row: SurveyedRow): boolean =>
    row.kinds[margin] === 'word' && !/\d/.test(row.lead) && !namedPart(row.lead);
  const last = block.findLast(isFact);
  if (!last || figures.length === 0) return undefined;
  const naming = block.filter(
    (row) =>
      figures.every((column) => row.kinds[column] === 'word' || (codeLabel.test(row.lead) && row.cells[column])) &&
      new Set(figures.map((column) => row.cells[column])).size === figures.length &&
      !unitLabel.test(row.lead),
  );
  return { block, columns, end: last.row + 1, naming };
}

/** Names that tell the series apart. Where the likeliest do not, as a title does not for trend and original, codes do. */
export function namingRow({ block, naming, columns, end }: Facts, likeliest: SurveyedRow): SurveyedRow {
  const top = block.find((row) => columns.every((kind, i) => kind !== 'number' || row.kinds[i] === 'word'));
  const codes = naming.find((row) => codeLabel.test(row.lead));
  if (naming.includes(likeliest) && (naming[0] === top || !codes)) {
    // A fact that happens to differ between the series, such as their type, names nothing.
    const isStray =
      likeliest.row < end - 1 && likeliest !== codes && block.indexOf(likeliest) - block.indexOf(naming[0]) > 1;
    return isStray ? naming[0] : likeliest;
  }
  if (top && naming[0] === top && !isUnitsRow(top, columns)) return top;
  return codes ?? likeliest;
}

export const unitsRowOf = (facts?: Facts): number | undefined =>
  facts?.block.find(({ lead }) => unitLabel.test(lead))?.row;

/** Each series' unit, with the multiplier that a row of its own may give. */
export function unitIn({ block }: Facts, column: number): string | undefined {
  const [unit, scale] = [unitLabel, scaleLabel].map(
    (label) => block.find((row) => label.test(row.lead))?.cells[column],
  );
  const isPlain = !scale || /^(?:[01]|one|eins|units?)$/i.test(String(scale));
  return unit ? (isPlain ? String(unit) : `${unit} (${scale})`) : undefined;
}
