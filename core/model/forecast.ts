/** From a model with history to one that can be solved beyond it. */
import { z } from 'zod';
import { Refusal } from '../common/refusal';
import { withColumns } from '../data/frame';
import { ordinalAt, distanceFromFirst, periodAt, periodsPerYear } from '../data/period';
import type { VariableKind } from '../data/variable-kinds';
import { unassumedData, withAssumed } from './assumed';
import { companionOf } from './companions';
import { continued, lastFilled } from './continued';
import type { ModelDocument } from './document';
import { factsOf } from './facts/facts';
import { checkWindow } from './frames';
import { readAcrossTime } from './graph';
import { compileModel } from './model';
import { onPeriods } from './revise-data';

export const forecastSchema = z.strictObject({
  start: z.string(),
  end: z.string(),
  /** What an exogenous series does once its data end. By its kind, amounts and prices grow, and rates hold. */
  exogenous: z.enum(['byKind', 'hold', 'grow']).default('hold'),
  /** Otherwise they are zero once their data end. */
  holdAddFactors: z.boolean().default(false),
});

export type Forecast = z.output<typeof forecastSchema>;

const yearsOfGrowth = 5;
const growingKinds: VariableKind[] = ['flow', 'stock', 'debt', 'price'];

/** From the end of history, for some years. Data that run beyond `thisYear` hold a forecast already, so the window stays. */
export function usualForecast(document: ModelDocument, thisYear: number) {
  const { equations, window } = document;
  const model = compileModel(equations);
  const { timeline, columns } = unassumedData(document, 'forecast');
  const perYear = periodsPerYear[timeline.frequency];
  const lagged = readAcrossTime(model, -1);
  const ends = [...(lagged.size > 0 ? lagged : model.endogenous)]
    .map((name) => lastFilled(columns.get(name) ?? new Float64Array()))
    .filter((end) => end >= 0);
  const next = ends.reduce((least, end) => Math.min(least, end + 1), ends.length > 0 ? Infinity : 0);
  const isPast = ordinalAt(timeline, next) <= (thisYear + 1) * perYear;
  const start = Math.max(model.maxLag, isPast ? next : (window?.start ?? 0));
  const reach = (perYear === 1 ? 10 : 3) * perYear;
  const end = Math.max(start + reach - 1, window?.end ?? timeline.length - 1 - model.maxLead);
  return { start: periodAt(timeline, start), end: periodAt(timeline, end) };
}

/** Solves `start` to `end` from now on. The data gain the periods that this needs, and the gaps at their ends are filled. */
export function withForecast(document: ModelDocument, forecast: Forecast): ModelDocument {
  const model = compileModel(document.equations);
  const old = document.data.timeline;
  const window = { start: distanceFromFirst(old, forecast.start), end: distanceFromFirst(old, forecast.end) };
  if (window.end < window.start) throw new Refusal(`${forecast.end} is before ${forecast.start}.`, { field: 'end' });
  const timeline = { ...old, length: Math.max(old.length, window.end + 1 + model.maxLead) };
  checkWindow(model, timeline, window);

  const longer = onPeriods({ ...document, data: unassumedData(document, 'forecast') }, timeline);
  const perYear = periodsPerYear[old.frequency];
  const grows = (name: string): boolean =>
    forecast.exogenous === 'byKind'
      ? growingKinds.includes(factsOf(document).variable(name).kind)
      : forecast.exogenous === 'grow';
  const led = readAcrossTime(model, 1);
  function filled(name: string, values: Float64Array): Float64Array {
    const years = lastFilled(values) < values.length - 1 && grows(name) ? yearsOfGrowth : 0;
    if (model.equations.has(name)) {
      const terminal = led.has(name) ? continued(values, perYear, years) : values;
      return values.map((value, t) => (t > window.end ? terminal[t] : value));
    }
    const adjustment = companionOf(model, name)?.kind;
    if (!adjustment) return continued(values, perYear, years);
    const isHeld = adjustment === 'fixValue' || (adjustment !== 'fixSwitch' && forecast.holdAddFactors);
    return isHeld ? continued(values, perYear) : values.slice().fill(0, lastFilled(values) + 1);
  }
  const used = [...longer.data.columns].filter(([name]) => model.slots.has(name));
  const data = withColumns(
    longer.data,
    used.map(([name, values]) => [name, filled(name, values)]),
  );
  return { ...withAssumed(longer, data, 'forecast'), window };
}
