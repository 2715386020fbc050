import { Refusal } from '../../common/refusal';
import { indexOfOrdinal, periodAt } from '../../data/period';
import type { Column, Table } from '../../data/table';
import { periodNamed } from '../../data/time';
import { frameFromTable } from '../../model/wide-table';
import { modelOf, type Setup } from '../setup';
import { operators, type Operator } from '../steps/update/lines';
import { changeInWords, updateText, type Assumption } from './lines';

/** A scenario of a spreadsheet, as update lines, or why it cannot be made. */
export type SheetScenario = { name: string; update: string; problem?: string };

const roles = {
  variable: /^(variable|name|code|series)s?$/i,
  change: /^(change|operator)$/i,
  from: /^(from|start|period|year|quarter|month|date)$/i,
  to: /^(to|end|until)$/i,
  other: /^(description|unit|note|source)s?$/i,
};

const textAt = (column: Column | undefined, row: number): string => {
  const value = column?.values[row] ?? '';
  return Number.isNaN(value) ? '' : String(value).trim();
};

function valueAt(column: Column, row: number): number {
  const word = column.type === 'number' ? column.words?.get(row) : textAt(column, row);
  if (word) throw new Refusal(`The column "${column.name}" holds "${word}", which is not a number.`);
  return column.type === 'number' ? column.values[row] : NaN;
}

function operatorIn(text: string): Operator {
  const found = operators.find((sign) => [sign, changeInWords[sign].toLowerCase()].includes(text.toLowerCase() || '='));
  if (found) return found;
  throw new Refusal(`"${text}" is not a change. Write ${operators.map((sign) => changeInWords[sign]).join(', ')}.`);
}

/** One sheet's scenarios. It holds one if it has periods across or down, and otherwise one in each column of figures. */
export function scenariosInSheet(table: Table, sheet: string, setup: Setup): SheetScenario[] {
  const { data, descriptions } = setup.document;
  const { timeline } = data;
  const [model, last] = [modelOf(setup), timeline.length - 1];
  const role = (pattern: RegExp): Column | undefined => table.columns.find(({ name }) => pattern.test(name));
  const variables = role(roles.variable) ?? table.columns.find(({ type }, i) => i === 0 && type === 'text');
  const [changes, from, to] = [roles.change, roles.from, roles.to].map(role);

  function variableIn(text: string): string {
    const described = [...descriptions].filter(([, description]) => description.toLowerCase() === text.toLowerCase());
    const name = data.columns.has(text.toUpperCase()) ? text.toUpperCase() : described.length === 1 && described[0][0];
    if (!name) throw new Refusal(text ? `The model has no variable "${text}".` : 'A row has a figure but no variable.');
    return name;
  }
  function indexOf(text: string): number {
    const period = periodNamed(text, timeline.frequency);
    const index = period?.frequency === timeline.frequency ? indexOfOrdinal(timeline, period.ordinal) : -1;
    if (Number.isInteger(index) && index >= 0 && index <= last) return index;
    throw new Refusal(
      `"${text}" is not a period of the model, which runs from ${periodAt(timeline, 0)} to ${periodAt(timeline, last)}.`,
    );
  }
  const cell = (column: Column, row: number, span: () => Pick<Assumption, 'start' | 'end'>): Assumption[] => {
    const value = valueAt(column, row);
    if (Number.isNaN(value)) return [];
    return [{ name: variableIn(textAt(variables, row)), operator: operatorIn(textAt(changes, row)), ...span(), value }];
  };
  const only = (text: string) => ({ start: indexOf(text), end: indexOf(text) });

  function scenario(name: string, read: () => Assumption[]): SheetScenario {
    try {
      const assumptions = read();
      const solved = assumptions.find((one) => model.equations.has(one.name) && one.end >= setup.window.start);
      if (solved) throw new Refusal(`${solved.name} is calculated by its equation, so a value for it would be lost.`);
      if (assumptions.length === 0) throw new Refusal('It has no figures.');
      return { name, update: updateText(assumptions, timeline) };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return { name, update: '', problem: error.message };
    }
  }

  if (!variables) {
    return [
      scenario(sheet, () => {
        const frame = frameFromTable(table, () => true);
        const series = [...frame.columns].filter(([name]) => name !== table.columns[0].name.toUpperCase());
        return series.flatMap(([name, values]) =>
          [...values].flatMap((value, t): Assumption[] =>
            Number.isNaN(value)
              ? []
              : [{ name: variableIn(name), operator: '=', ...only(periodAt(frame.timeline, t)), value }],
          ),
        );
      }),
    ];
  }
  const rows = Array.from({ length: table.rows }, (_, row) => row);
  const figures = table.columns.filter(
    (column) => ![variables, changes, from, to].includes(column) && !roles.other.test(column.name),
  );
  const periods = from ? [] : figures.filter(({ name }) => periodNamed(name, timeline.frequency));
  if (periods.length > 0) {
    return [
      scenario(sheet, () =>
        rows.flatMap((row) => periods.flatMap((column) => cell(column, row, () => only(column.name)))),
      ),
    ];
  }
  // Beside a column "To" an empty cell is open-ended. Without that column, a row is one period.
  function spanOf(row: number) {
    const [first, final] = [textAt(from, row), textAt(to ?? from, row)];
    const span = { start: first ? indexOf(first) : setup.window.start, end: final ? indexOf(final) : last };
    if (span.start > span.end) throw new Refusal(`A row starts in ${first}, after its end in ${final}.`);
    return span;
  }
  return figures.map((column) =>
    scenario(column.name, () => rows.flatMap((row) => cell(column, row, () => spanOf(row)))),
  );
}
