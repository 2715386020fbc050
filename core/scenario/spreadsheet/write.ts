import { freeName } from '../../common/first-free';
import { unlessRefused } from '../../common/refusal';
import { valuesOn, type Frame } from '../../data/frame';
import { periodAt } from '../../data/period';
import type { Column, Table } from '../../data/table';
import { descriptionOf } from '../../model/descriptions';
import { differs } from '../changes';
import { modelOf, type Setup } from '../setup';
import { flattened } from '../steps/flatten';
import type { Step } from '../steps/list';
import { clippedSpan } from '../steps/time';
import { applyUpdate, isUpdate, updateSchema } from '../steps/update/apply';
import { parseUpdate } from '../steps/update/lines';
import { changeInWords, updateText, type Assumption } from './lines';

function asWritten(steps: Step[], { timeline }: Frame): Assumption[] {
  const lines = flattened(steps).flatMap(({ step }) =>
    isUpdate(step)
      ? parseUpdate(step.update).map((line) => ({ ...line, values: line.values.map((value) => value * step.scale) }))
      : [],
  );
  return lines.flatMap(({ names, operator, time, values }) => {
    const { start, end } = clippedSpan(time, timeline);
    const cells =
      values.length === 1
        ? [{ start, end, value: values[0] }]
        : values.map((value, i) => ({ start: start + i, end: start + i, value }));
    return names.flatMap((name) => cells.map((cell) => ({ name, operator, ...cell })));
  });
}

/** The values that differ from the base's, with equal neighbours as one. */
function asLevels(names: readonly string[], frame: Frame, base: Frame): Assumption[] {
  const found: Assumption[] = [];
  for (const name of names) {
    const old = valuesOn(base.timeline, base, name);
    valuesOn(base.timeline, frame, name).forEach((value, t) => {
      const last = found.at(-1);
      if (!differs(value, old[t]) || Number.isNaN(value)) return;
      if (last?.name === name && last.end === t - 1 && last.value === value) last.end = t;
      else found.push({ name, operator: '=', start: t, end: t, value });
    });
  }
  return found;
}

/** What takes the base to a scenario: its own lines where they are all that it does, and else the paths that its steps gave. */
export function assumptionsOf(
  { steps, frame }: { steps: Step[]; frame: Frame },
  base: Frame,
  setup: Setup,
): Assumption[] {
  const model = modelOf(setup);
  const written = unlessRefused(() => asWritten(steps, base)) ?? [];
  const update = updateSchema.parse({ update: updateText(written, base.timeline) });
  const again = unlessRefused(() => applyUpdate(base, update));
  const isWhole = again && asLevels(model.exogenous, frame, again).length === 0;
  return isWhole ? written : asLevels(model.exogenous, frame, base);
}

/** A scenario to a column. Scenarios share a row wherever that keeps each one's order. */
export function assumptionsTable(scenarios: { name: string; assumptions: Assumption[] }[], { document }: Setup): Table {
  const rows: (Assumption & { key: string; values: Map<number, number> })[] = [];
  scenarios.forEach(({ assumptions }, column) => {
    let at = -1;
    for (const one of assumptions) {
      const key = [one.name, one.operator, one.start, one.end].join();
      const found = rows.findIndex((row, i) => i > at && row.key === key);
      at = found >= 0 ? found : rows.push({ ...one, key, values: new Map() }) - 1;
      rows[at].values.set(column, one.value);
    }
  });
  const { timeline } = document.data;
  const text = (name: string, of: (row: Assumption) => string | undefined): Column => ({
    type: 'text',
    name,
    values: rows.map((row) => of(row) ?? null),
  });
  const columns = [
    text('Variable', ({ name }) => name),
    text('Description', ({ name }) => descriptionOf(document, name)),
    text('Change', ({ operator }) => changeInWords[operator]),
    text('From', ({ start }) => periodAt(timeline, start)),
    text('To', ({ end }) => periodAt(timeline, end)),
  ];
  scenarios.forEach(({ name }, i) => {
    const free = freeName(name, (taken) => columns.some((column) => column.name === taken));
    columns.push({ type: 'number', name: free, values: Float64Array.from(rows, ({ values }) => values.get(i) ?? NaN) });
  });
  return { rows: rows.length, columns, warnings: [] };
}
