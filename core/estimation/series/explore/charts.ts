import { figure, type Block, type Series } from '../../../blocks/blocks';
import { Refusal } from '../../../common/refusal';
import { counted, listInWords } from '../../../common/words';
import { comparedWith } from '../../../data/unbroken';
import { dot } from '../../../numeric/matrix';
import { mean } from '../../../numeric/summary';
import { figuresOf, spanInWords } from '../present';
import type { Exploration } from './exploration';
import type { Line, Lines } from './lines';

const [mostLines, mostPoints] = [12, 5000];

const distinct = <Value>(values: Value[]): Value[] => [...new Set(values)];

function rebased(lines: Line[], periods: string[], base?: string): { lines: Line[]; unit: string } {
  const period = base ?? periods.find((_, t) => lines.every(({ values }) => values[t] > 0));
  if (period === undefined) throw new Refusal('In no period are all these series positive, so they cannot be rebased.');
  const distance = comparedWith(period, periods, 'base');
  const scaled = lines.map((line) => {
    const level = mean(line.values.filter((_, t) => distance(periods[t]) === 0));
    if (level > 0) return { ...line, values: line.values.map((value) => (100 * value) / level) };
    throw new Refusal(`${line.label} has no positive value for all of ${period}, so that cannot be its base.`, {
      field: 'base',
    });
  });
  return { lines: scaled, unit: `${period} = 100` };
}

/** Those that are nearer in size to the first variable stay on the left. The first that differs starts the right. */
function onRight(lines: Line[]): boolean[] {
  const sizes = lines.map(({ values }) => Math.log(mean(values.filter(Number.isFinite).map(Math.abs)) || 1));
  const gaps = sizes.map((size, i) => Math.abs(size - sizes[0]) + (lines[i].unit === lines[0].unit ? 0 : 100));
  return gaps.map((gap, i) => i > 0 && gap >= Math.max(...gaps) / 2);
}

export function chartView(found: Lines, { scale, base, measure }: Exploration): Block[] {
  if (found.lines.length > mostLines)
    throw new Refusal(`A chart takes up to ${mostLines} lines. Pick fewer variables or units.`);
  const has = (t: number): boolean => found.lines.some(({ values }) => !Number.isNaN(values[t]));
  const [start, end] = [found.periods.findIndex((_, t) => has(t)), found.periods.findLastIndex((_, t) => has(t)) + 1];
  if (start < 0) throw new Refusal('These series have no values in these periods.');
  const x = found.periods.slice(start, end);
  const own = found.lines.map((line) => ({ ...line, values: line.values.slice(start, end) }));
  const { lines, unit } =
    scale === 'rebased' && measure === 'level' ? rebased(own, x, base) : { lines: own, unit: undefined };
  const right = scale === 'two' ? onRight(lines) : lines.map(() => false);
  const unitsOn = (side: boolean) =>
    distinct(lines.filter((_, i) => right[i] === side).map((line) => unit ?? line.unit));
  const [titles, units] = [distinct(lines.map(({ title }) => title)), distinct(lines.map(({ of }) => of))];

  const series = lines.map((line, i): Series => {
    const label = units.length === 1 ? line.title : titles.length === 1 ? line.of : line.label;
    // An axis that serves several units cannot say them.
    const said = unitsOn(right[i]).length > 1 && line.unit ? `${label} (${line.unit})` : label;
    return { label: said, values: figuresOf(line.values), colour: i, ...(right[i] && { axis: 'right' }) };
  });
  const [left, rightUnit] = [false, true].map((side) => (unitsOn(side).length === 1 ? unitsOn(side)[0] : undefined));
  const zeroLine = measure !== 'level' && measure !== 'log';
  const subtitle = [units.length === 1 && units[0], spanInWords(x)].filter(Boolean).join(' · ');
  return [
    {
      type: 'chart',
      id: 'chart',
      title: listInWords(titles, 3),
      subtitle,
      size: 'large',
      panels: [{ form: 'series', x, series, unit: left, rightUnit, zeroLine }],
    },
  ];
}

/** Each variable with all its units end to end. */
function pooled({ lines, periods }: Lines): Line[] {
  return Array.from(Map.groupBy(lines, ({ name }) => name).values(), (own) => {
    const values = new Float64Array(own.length * periods.length);
    own.forEach((line, i) => values.set(line.values, i * periods.length));
    return { ...own[0], values };
  });
}

/** Over the rows that have both. */
function relationOf(y: Float64Array, x: Float64Array) {
  const rows = [...x.keys()].filter((row) => !Number.isNaN(x[row] + y[row]));
  const [xs, ys] = [x, y].map((values) => Float64Array.from(rows, (row) => values[row]));
  const [xMean, yMean] = [mean(xs), mean(ys)];
  const [dx, dy] = [xs.map((value) => value - xMean), ys.map((value) => value - yMean)];
  const slope = dot(dx, dy) / dot(dx, dx);
  const correlation = rows.length > 2 ? dot(dx, dy) / Math.sqrt(dot(dx, dx) * dot(dy, dy)) : NaN;
  return { rows, correlation, line: Number.isFinite(slope) ? { slope, intercept: yMean - slope * xMean } : undefined };
}

function scopeOf({ lines, periods, hasTime }: Lines): string[] {
  const units = distinct(lines.map(({ of }) => of)).filter(Boolean);
  return [
    ...(units.length > 0 ? [units.length > 3 ? counted(units.length, 'unit') : listInWords(units)] : []),
    ...(hasTime ? [spanInWords(periods)] : []),
  ];
}

const trendNote = ({ hasTime, periods }: Lines, { measure }: Exploration): string | undefined =>
  hasTime && periods.length > 2 && (measure === 'level' || measure === 'log')
    ? 'Series that trend are correlated even when they are unrelated. Compare their changes or their growth instead.'
    : undefined;

/** The first variable against each of the others. */
export function scatterView(found: Lines, asked: Exploration): Block[] {
  const { periods, lines, hasTime } = found;
  const [y, ...others] = pooled(found);
  if (others.length > 6) throw new Refusal('Pick up to seven variables, or choose the table of correlations.');
  const units = distinct(lines.map(({ of }) => of));
  const axis = ({ title, unit }: Line): string => (unit ? `${title} (${unit})` : title);
  const relations = others.map((x) => relationOf(y.values, x.values));
  const every = Math.ceil(Math.max(...relations.map(({ rows }) => rows.length)) / mostPoints);
  if (every === 0) throw new Refusal('No row has a value for both variables.');
  const panels = relations.map(({ rows, correlation, line }, j) => {
    const drawn = rows.filter((_, i) => i % every === 0);
    const unitAt = (row: number): number => Math.floor(row / periods.length);
    const labelAt = (row: number) =>
      [units.length > 1 && units[unitAt(row)], (periods.length > 1 || !hasTime) && periods[row % periods.length]]
        .filter(Boolean)
        .join(' ');
    return {
      form: 'scatter' as const,
      title: Number.isNaN(correlation)
        ? undefined
        : `Correlation ${correlation.toFixed(2).replace('-', '−')}, from ${counted(rows.length, 'point')}`,
      x: drawn.map((row) => others[j].values[row]),
      y: drawn.map((row) => y.values[row]),
      xLabel: axis(others[j]),
      yLabel: axis(y),
      labels: drawn.map(labelAt),
      line,
    };
  });
  const foot = [
    every > 1 && `One point in ${every} is drawn.`,
    'The line is fitted by least squares.',
    trendNote(found, asked),
  ]
    .filter(Boolean)
    .join(' ');
  const title = `${y.title} against ${listInWords(
    others.map((x) => x.title),
    2,
  )}`;
  return [
    {
      type: 'chart',
      id: 'scatter',
      title,
      subtitle: scopeOf(found).join(' · '),
      foot,
      size: panels.length > 1 ? 'medium' : 'large',
      panels,
    },
  ];
}

export function correlationsView(found: Lines, asked: Exploration): Block[] {
  const variables = pooled(found);
  const relations = variables.map((y, i) => variables.slice(0, i).map((x) => relationOf(y.values, x.values)));
  const counts = relations.flat().map(({ rows }) => rows.length);
  const [least, most] = [Math.min(...counts), Math.max(...counts)];
  return [
    {
      type: 'table',
      id: 'correlations',
      title: 'Correlations',
      subtitle: [
        ...scopeOf(found),
        least === most ? counted(most, 'observation') : `${least} to ${counted(most, 'observation')} for each pair`,
      ].join(' · '),
      foot: trendNote(found, asked),
      columns: [{ label: '' }, ...variables.map(({ name }) => ({ label: name, decimals: 2 }))],
      rows: variables.map(({ name, title }, i) => ({
        cells: [title, ...variables.map((_, j) => (j > i ? '' : j === i ? 1 : figure(relations[i][j].correlation)))],
        key: name,
      })),
    },
  ];
}
