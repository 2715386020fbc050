/** Figures that came to a model without a file, as the tables that the preview takes. */
import { frameToTable, valuesOn, withColumns } from '../../data/frame';
import type { Table } from '../../data/table';
import { lastFilled } from '../../model/continued';
import type { ModelDocument } from '../../model/document';
import { windowOf, withDefaults } from '../../model/frames';
import { compileModel } from '../../model/model';

/** What an edit types into the model's variables, and the model after all else that it does, such as emptying cells. */
export function typedFigures(before: ModelDocument, after: ModelDocument): { table: Table; rest: ModelDocument } {
  const model = compileModel(before.equations);
  const { timeline, columns } = after.data;
  const { frame: defaults } = withDefaults(model, before.data);
  const edited = [...columns].flatMap(([name, values]) => {
    if (!model.slots.has(name) || values === before.data.columns.get(name)) return [];
    const old = valuesOn(timeline, model.equations.has(name) ? before.data : defaults, name);
    const typed = values.map((value, t) => (value === old[t] ? NaN : value));
    return { name, typed, rest: values.map((value, t) => (Number.isNaN(typed[t]) ? value : old[t])) };
  });
  const rest = edited.map(({ name, rest }) => [name, rest] as const);
  return {
    table: frameToTable({ timeline, columns: new Map(edited.map(({ name, typed }) => [name, typed])) }),
    rest: { ...after, data: withColumns(after.data, rest) },
  };
}

/** Endogenous series whose data end inside the solved periods. Those that go on to the end are an earlier solution. */
export function historyInWindow(document: ModelDocument): Table {
  const [{ timeline, columns }, { start, end }] = [document.data, windowOf(document)];
  const { equations } = compileModel(document.equations);
  const ending = [...columns].filter(
    ([name, values]) => equations.has(name) && lastFilled(values) >= start && lastFilled(values) < end,
  );
  return frameToTable({ timeline, columns: new Map(ending) });
}
