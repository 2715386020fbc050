import { figure, type Figure, type TableRow } from '../../../blocks/blocks';
import { periodAt, periodsPerYear } from '../../../data/period';
import { substitute } from '../../../model/select';
import { leadOf, nameInSentence, type Comparison, type NamedFrame } from '../../comparison';
import { datatypeInWords, datatypes, onSide, sideOf } from '../../datatypes';
import { debtWithoutDeficit } from '../../indicator';
import { rangeInWords } from '../../periods';
import { columnFor, columnsInWords, columnsOf, plainPeriods } from '../columns';
import { firstDifference, inSensibleUnits, scenariosShown, sentences, withUnit } from '../paths';
import { defineQuestion, indexesAsked } from '../question';
import { layoutSchema, type LayoutRequest, type LayoutRow } from './request';
import { datatypeOfRow, measurerOf } from './rows';
import { rowsNamed } from './saved';

/** A row, filled. A heading has no lines, and any other one for each scenario. */
export interface FilledRow extends Pick<LayoutRow, 'decimals' | 'indent' | 'bold'> {
  name?: string;
  label: string;
  unit?: string;
  lines: { scenario: string; values: Figure[] }[];
}

/** As many columns as are read at a glance, and print across one page. */
const usualColumns = 8;

/** Unless the request says otherwise, a table starts where the scenarios first differ, and is one page wide. */
function spanFor(request: LayoutRequest, rows: LayoutRow[], comparison: Comparison<NamedFrame>): [string, string] {
  const { timeline } = leadOf(comparison).frame;
  const parts = rows.flatMap((row) =>
    row.variable ? [{ ...row, variables: row.variable, datatype: datatypeOfRow(row, request.datatype) }] : [],
  );
  const start = request.start ?? firstDifference({ ...request, parts }, comparison);
  const indexes = indexesAsked({ start, end: request.end }, comparison);
  const perColumn = request.aggregate && !request.beside ? periodsPerYear[timeline.frequency] : 1;
  const shown = request.end === undefined ? indexes.slice(0, usualColumns * perColumn) : indexes;
  return [periodAt(timeline, shown[0]), periodAt(timeline, shown[shown.length - 1])];
}

/** A unit that all the rows under a heading share is said once, in the heading. */
function withUnitsSaid(rows: FilledRow[]): FilledRow[] {
  const sections: FilledRow[][] = [];
  for (const row of rows) {
    if (row.lines.length === 0 || sections.length === 0) sections.push([]);
    sections[sections.length - 1].push(row);
  }
  const said = (row: FilledRow, unit = row.unit): FilledRow => ({
    ...row,
    label: withUnit({ ...row, unit }, datatypes.level),
  });
  return sections.flatMap(([first, ...others]) => {
    const isShared =
      first.lines.length === 0 && others.length > 1 && others.every(({ unit }) => unit === others[0].unit);
    return isShared ? [said(first, others[0].unit), ...others] : [first, ...others].map((row) => said(row));
  });
}

/** A table that the user laid out, filled by any scenarios. */
export const layout = defineQuestion({
  schema: layoutSchema,
  answer(request, comparison) {
    const { document } = comparison;
    const all = request.rows ?? rowsNamed(document, request.name);
    const variables = all.flatMap(({ variable }) => variable ?? []);
    const debt = debtWithoutDeficit(variables, request.datatype, comparison);
    // A row that the user wrote, or that a formula may read, stays.
    const written = all.filter(({ id, variable }) => request.rows || id || !debt || variable !== debt.name);
    // A row's own fault is told before any that finding the span would meet.
    const checked = measurerOf(written, columnsOf({}, comparison), comparison);
    const isHeading = ({ variable, formula }: LayoutRow): boolean => !variable && !formula?.trim();
    for (const row of written) if (!isHeading(row)) checked(row, request.datatype);

    const span = spanFor(request, written, comparison);
    const columns = columnsOf({ ...request, start: span[0], end: span[1] }, comparison);
    const measured = measurerOf(written, columns, comparison);
    const scenarios = scenariosShown(request.datatype, false, comparison);
    const filled = (text?: string) => text && substitute(document, text);
    const rows = written.map((row): FilledRow => {
      const { decimals, indent, bold } = row;
      if (isHeading(row)) return { label: filled(row.label) ?? '', lines: [] };
      const { name, label, unit, figures } = measured(row, request.datatype);
      const lines = scenarios.map((one) => ({ scenario: one.name, values: figures(one).map(figure) }));
      const own = request.labels === 'names' && name ? name : filled(row.label) || label;
      return { name, label: own, unit, decimals, indent, bold, lines };
    });
    const [title, heading] = [filled(request.title) || request.name, filled(request.heading)];
    return {
      title,
      heading,
      foot: sentences(filled(request.foot), columnsInWords(request), debt?.note),
      span,
      periods: columns.labels,
      rows,
    };
  },
  present({ title, heading, foot, periods, rows: filled }, request, { id, against }) {
    // Rows in one unit keep one scale, so that a total is the sum of what stands over it.
    const lines = inSensibleUnits(
      filled.flatMap(({ unit, lines }, row) => lines.map((line) => ({ ...line, name: '', unit, row }))),
      true,
    );
    const scaled = filled.map((one, i) => {
      const own = lines.filter(({ row }) => row === i);
      return { ...one, unit: own.at(0)?.unit, lines: own };
    });
    const isDifference = sideOf(request.datatype) === 'difference';
    const rows = withUnitsSaid(scaled).flatMap(
      ({ name: key, label, indent = 0, bold, lines, decimals = isDifference ? 2 : 1 }): TableRow[] => {
        const style = bold ? ('total' as const) : undefined;
        const cells = (values: Figure[]) => values.map((value) => ({ value, decimals }));
        if (lines.length === 0) return [{ style: 'caption', cells: [label] }];
        if (lines.length === 1) return [{ key, style, indent, cells: [label, ...cells(lines[0].values)] }];
        const each = lines.map(({ scenario, values }) => ({
          key,
          indent: indent + 1,
          cells: [scenario, ...cells(values)],
        }));
        return [{ key, style, indent, cells: [label, ...periods.map(() => '')] }, ...each];
      },
    );
    const scenarios = new Set(lines.map(({ scenario }) => scenario));
    const side =
      request.datatype === datatypes.effect ? request.datatype : onSide(datatypes.outlook, sideOf(request.datatype));
    const usual = [
      scenarios.size === 1 && [...scenarios][0],
      datatypeInWords(side, nameInSentence(against)),
      rangeInWords(plainPeriods(periods, request)),
    ];
    const columns = [{ label: '' }, ...periods.map((period) => columnFor(period))];
    return [
      {
        type: 'table',
        id,
        title,
        subtitle: heading || usual.filter(Boolean).join(' · '),
        foot,
        chunk: request.chunk,
        columns,
        rows,
      },
    ];
  },
});
