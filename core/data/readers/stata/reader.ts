import { formatPeriod } from '../../period';
import type { DataReader } from '../../read/reader';
import { dateFromDays, epochs } from '../../dates';
import { rawColumn, type Cell } from '../../read/grid';
import { isStataFile, readStataVariables } from './file';

/** Stata counts time from 1960, in the unit that a variable's format names. */
function timeReader(format: string): ((value: number) => Cell) | undefined {
  switch (/^%-?(t[a-zC]|d)/.exec(format)?.[1]) {
    case 'd':
    case 'td':
      return (days) => dateFromDays(Math.floor(days) - epochs.Stata);
    case 'tc':
    case 'tC':
      return (milliseconds) => dateFromDays(milliseconds / 86_400_000 - epochs.Stata);
    case 'tm':
      return (months) => formatPeriod('monthly', 1960 * 12 + Math.floor(months));
    case 'tq':
      return (quarters) => formatPeriod('quarterly', 1960 * 4 + Math.floor(quarters));
    case 'th':
      return (halves) => `${1960 + Math.floor(halves / 2)}H${(halves & 1) + 1}`;
    case 'tw':
      return (weeks) =>
        `${1960 + Math.floor(weeks / 52)}W${String(weeks - 52 * Math.floor(weeks / 52) + 1).padStart(2, '0')}`;
  }
  return undefined;
}

export const stataReader: DataReader = {
  label: 'Stata',
  endings: ['dta'],
  recognises: isStataFile,
  open(bytes, fileName, options) {
    const types = new Map(Object.entries(options.types ?? {}));
    const variables = readStataVariables(bytes, fileName, options.encoding);
    const content = variables.map(({ name, description, format, cells, valueLabels }) => {
      // A variable whose every value has a label is read as those labels, unless the user asks for numbers.
      const isLabelled = valueLabels && cells.every((cell) => cell === null || valueLabels.has(Number(cell)));
      const categorical = isLabelled && types.get(name) !== 'number';
      const convert = categorical ? (value: number) => valueLabels.get(value) ?? null : timeReader(format);
      const shown = convert ? cells.map((cell) => (typeof cell === 'number' ? convert(cell) : cell)) : cells;
      return rawColumn(name, shown, { description, categorical });
    });
    return { content, epoch: epochs.Stata, warnings: [] };
  },
};
