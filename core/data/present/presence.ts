import { counted } from '../../common/words';
import type { ChartBlock, Figure } from '../../blocks/blocks';
import { isPresent, type Axes } from '../coverage';
import type { Column } from '../table';

export interface Presence {
  block: ChartBlock;
  /** The picture shows this many units or variables at a time, of `total`. */
  pageSize: number;
  total: number;
}

const [pageSize, mostColumns] = [50, 400];

/** For each line of the picture, the periods that it has. */
interface Lines {
  labels: string[];
  each(visit: (line: number, period: number) => void): void;
}

function linesByUnit(columns: readonly Column[], { periods, units }: Axes): Lines {
  return {
    labels: units.labels,
    each: (visit) =>
      units.codes.forEach(
        (unit, row) => columns.every((column) => isPresent(column, row)) && visit(unit, periods.codes[row]),
      ),
  };
}

function linesByVariable(columns: readonly Column[], { periods }: Axes): Lines {
  return {
    labels: columns.map((column) => column.name),
    each: (visit) =>
      columns.forEach((column, line) =>
        periods.codes.forEach((period, row) => isPresent(column, row) && visit(line, period)),
      ),
  };
}

/** Which cells exist: in a panel the units that have all of `columns` in each period, and otherwise each column's periods. */
export function presencePicture(columns: readonly Column[], axes: Axes, page: number): Presence {
  const isPanel = axes.units.labels.length > 1;
  const { labels, each } = isPanel ? linesByUnit(columns, axes) : linesByVariable(columns, axes);
  const periods = axes.periods.labels;
  const start = Math.min(page, Math.max(0, Math.ceil(labels.length / pageSize) - 1)) * pageSize;
  const y = labels.slice(start, start + pageSize);
  const has = y.map(() => new Uint8Array(periods.length));
  let filled = 0;
  each((line, period) => {
    if (line < 0 || period < 0) return;
    filled++;
    if (has[line - start]) has[line - start][period] = 1;
  });

  const every = Math.ceil(periods.length / mostColumns);
  const x = periods.filter((_, period) => period % every === 0);
  const values = has.map((own) =>
    x.map((_, i): Figure => (own.subarray(i * every, (i + 1) * every).includes(0) ? null : 1)),
  );
  const cells = labels.length * periods.length;
  const share =
    filled >= cells
      ? 'none is missing'
      : `${counted(cells - filled, 'cell')} of ${cells.toLocaleString('en-GB')} ${cells - filled === 1 ? 'is' : 'are'} missing`;
  const subject = columns.length === 1 ? (columns[0].description ?? columns[0].name) : 'every variable';
  const block: ChartBlock = {
    type: 'chart',
    id: 'presence',
    title: !isPanel
      ? 'Which periods each variable has'
      : columns.length === 0
        ? 'Which rows exist'
        : `Where ${subject} has a value`,
    subtitle: `${counted(labels.length, isPanel ? 'unit' : 'variable')} by ${counted(periods.length, 'period')}: ${share}`,
    foot: every > 1 ? `Each cell stands for ${every} periods, and is filled if all of them are.` : undefined,
    panels: [{ form: 'heat', scale: 'presence', x, y, values }],
  };
  return { block, pageSize, total: labels.length };
}
