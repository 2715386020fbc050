import { Refusal } from '../../../common/refusal';
import { kindOf } from '../../read/survey';

/** In the order in which they win a tie: a comma is the likeliest to be part of a cell. */
const separators = ['\t', ';', '|', ','];

const byName = new Map([
  ['tab', '\t'],
  ['\\t', '\t'],
  ['comma', ','],
  ['semicolon', ';'],
  ['bar', '|'],
  ['space', ' '],
]);

export function separatorNamed(given: string): string {
  const separator = byName.get(given.toLowerCase()) ?? given;
  if (separator.length === 1 && !/["\r\n]/.test(separator)) return separator;
  throw new Refusal(`The separator must be one character, such as ";" or "\\t", and not "${given}".`, {
    field: 'separator',
  });
}

function sampleLines(text: string): string[] {
  const sample = text.slice(0, 2_000_000);
  const lines = sample.replace(/(?<=^|[\t;|, ])"(?:[^"]{0,5000}"){1,50}?(?=$|[\t;|, ])/gm, 'q').split(/\r\n?|\n/, 400);
  if (sample.length < text.length && lines.length > 1) lines.pop();
  return lines.filter((line) => line.trim() !== '' && !line.startsWith('# '));
}

/** The indexes of the lines that the separator splits into the commonest number of cells. */
function linesSplitBy(lines: string[], separator: string | RegExp): number[] {
  const byWidth = new Map<number, number[]>();
  lines.forEach((line, index) => {
    const width = line.split(separator).length;
    if (width > 1) byWidth.set(width, [...(byWidth.get(width) ?? []), index]);
  });
  return [...byWidth].sort(([a, few], [b, many]) => many.length - few.length || b - a)[0]?.[1] ?? [];
}

const isLoneNumber = (line: string): boolean => /^\s*[-−+]?[\d.]+(?:,\d+)?\s*$/.test(line);

/** The separator that splits most lines alike. A file of one column gets one that splits nothing. */
export function detectSeparator(text: string): string {
  const lines = sampleLines(text);
  const candidates = separators.map((separator) => ({ separator, split: linesSplitBy(lines, separator) }));
  const scores = candidates.map(({ separator, split }) => {
    // One that misses the header, where another splits the header and the same rows, lies within a cell.
    const missesHeader = candidates.some(
      (rival) => rival.split.includes(split[0] - 1) && split.every((index) => rival.split.includes(index)),
    );
    const weight = (line: string): number => (separator === ',' && /\d[;\t]|[;\t]-?\d/.test(line) ? 0.5 : 1);
    const holdsFigure = (line: string): boolean =>
      line.split(separator, 200).some((cell) => /^[\s\d.,:+−-]+$/.test(cell));
    return missesHeader ? 0 : split.reduce((sum, i) => sum + weight(lines[i]) * (holdsFigure(lines[i]) ? 2 : 1), 0);
  });
  const { separator, split } = candidates[scores.indexOf(Math.max(...scores))];

  const bySpaces = linesSplitBy(
    lines.map((line) => line.trim()),
    / +/,
  );
  const figures = bySpaces.filter(
    (index) =>
      / [-+]?[\d.,]*\d(?: |$)/.test(lines[index]) &&
      /^\S*(?<!Q\d)(?: |$)/.test(lines[index]) &&
      kindOf(lines[index].trim()) === 'word',
  );
  const headed = bySpaces[0] === 0 || (lines[0]?.startsWith('q') ?? false);
  if (headed && figures.length > split.length && figures.length * 2 >= lines.length) return ' ';

  const loneNumbers = split[0] > 0 && lines.slice(split[0]).every(isLoneNumber);
  const isOneColumn = separator === ',' && (loneNumbers || (split.length < 2 && lines.length > 2 && split[0] > 0));
  return split.length === 0 ? ',' : isOneColumn ? '\t' : separator;
}
