import { Refusal } from '../../common/refusal';
import { markProvedBy, readNumber, type DecimalMark } from '../spelling/numbers';
import type { RawColumn } from './grid';

interface Evidence {
  '.': number;
  ',': number;
  /** Cells such as 1.234, which both marks can read. */
  either: number;
  example?: { text: string; line: number };
}

const enough = 100;

function evidenceIn(column: RawColumn, isFigures: boolean): Evidence {
  const evidence: Evidence = { '.': 0, ',': 0, either: 0 };
  let [numbers, words] = [0, 0];
  for (let row = 0; row < column.length && evidence['.'] + evidence[','] < enough; row++) {
    if (!Number.isNaN(column.plainNumber(row, -1))) {
      numbers++;
      continue;
    }
    const cell = column.cell(row);
    if (typeof cell !== 'string') continue;
    const proved = markProvedBy(cell);
    if (proved) numbers++;
    else if (
      !isFigures &&
      /[\p{L}\d].*[\p{L}\d]/u.test(cell.slice(0, 40)) &&
      !/^#?n\/?an?$/i.test(cell) &&
      ++words > numbers + 10 * enough
    )
      break;
    if (proved === 'either') evidence.example ??= { text: cell, line: column.line(row) };
    if (proved && proved !== 'none') evidence[proved]++;
  }
  // Codes among words prove nothing about the file's numbers.
  return words > numbers ? { '.': 0, ',': 0, either: 0 } : evidence;
}

function majority(evidence: Pick<Evidence, DecimalMark>): DecimalMark | undefined {
  return evidence['.'] > evidence[','] ? '.' : evidence[','] > evidence['.'] ? ',' : undefined;
}

/** With no proof in the file, its separator speaks for one mark, or the user must. */
function byConvention(name: string, example: NonNullable<Evidence['example']>, separator?: string) {
  const { text, line } = example;
  const hasPoint = text.includes('.');
  if (hasPoint && separator === ',') return { mark: '.' as const };
  const mark: DecimalMark | undefined =
    separator === ';' ? (hasPoint ? undefined : ',') : hasPoint || separator === ',' ? '.' : undefined;
  const [point, comma] = [readNumber(text, '.')?.value, readNumber(text, ',')?.value];
  const doubt = `In the column "${name}", "${text}" (row ${line}) may mean ${point} or ${comma}`;
  if (mark)
    return {
      mark,
      warning: `${doubt}. It was read as ${mark === '.' ? point : comma}; if that is wrong, set the option "decimal".`,
    };
  throw new Refusal(`${doubt}. Say which by setting the option "decimal" to "." or ",".`, {
    field: 'decimal',
    variable: name,
    line,
  });
}

/**
 * Each column's decimal mark: the one that its own numbers prove, or else the rest of the file's.
 * `figures` names the columns that are known to be of numbers, however many words they hold.
 */
export function decimalMarks(
  columns: readonly RawColumn[],
  separator: string | undefined,
  figures: ReadonlySet<string>,
) {
  const evidence = columns.map((column) => evidenceIn(column, figures.has(column.name)));
  const total = (mark: DecimalMark): number => evidence.reduce((sum, one) => sum + one[mark], 0);
  const all = { '.': total('.'), ',': total(',') };
  const [fewer, more] = [all['.'], all[',']].sort((a, b) => a - b);
  const ofFile = fewer * 4 < more ? majority(all) : undefined;

  const warnings: string[] = [];
  const marks = evidence.map((own, i): DecimalMark => {
    // One slip of the finger must not turn a whole column's decimals into thousands.
    const outnumbered =
      own.example && own.either > 4 * (own['.'] + own[',']) && !own.example.text.includes(majority(own) ?? ' ');
    const proved = outnumbered ? (more > own['.'] + own[','] ? ofFile : undefined) : (majority(own) ?? ofFile);
    if (proved || !own.example) return proved ?? (separator === ';' ? ',' : '.');
    const { mark, warning } = byConvention(columns[i].name, own.example, separator);
    if (warning && warnings.length === 0) warnings.push(warning);
    return mark;
  });
  return { marks, ofFile: ofFile ?? marks[0], warnings };
}
