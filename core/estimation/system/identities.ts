/** The identities on the data. */
import { Refusal } from '../../common/refusal';
import type { Frame } from '../../data/frame';
import { periodAt } from '../../data/period';
import { evaluateColumns } from '../../expression/evaluate-columns';
import { columnOf, missing, observedSpan, windowOf } from './columns';
import type { IdentityModule } from './specification';

/** An identity's formula. Its lags are read from `past`. */
function valuesOf({ formula }: IdentityModule, now: Frame, past = now) {
  const { length } = now.timeline;
  return evaluateColumns(formula, length, ({ name, offset }) =>
    offset === 0 ? columnOf(now, name) : windowOf(columnOf(past, name), offset, length),
  );
}

/** Each identity on the `fitted` values of its period, and on the `data` of earlier ones. */
export function fittedIdentities(fitted: Frame, identities: readonly IdentityModule[], data: Frame): Frame {
  const frame = { ...fitted, columns: new Map(fitted.columns) };
  for (const identity of identities) frame.columns.set(identity.name, valuesOf(identity, frame, data).values);
  return frame;
}

const count = (values: Float64Array): number => values.reduce((sum, value) => sum + Number(!Number.isNaN(value)), 0);

/** Adds each identity's variable. One that builds on its own past is in `data`, whose values stand. */
export function withIdentities(data: Frame, identities: readonly IdentityModule[]) {
  const { timeline } = data;
  const columns = new Map(data.columns);
  for (const { name } of identities) if (!columns.has(name)) columns.set(name, missing(timeline.length));
  const frame: Frame = { timeline, columns };
  // Each pass carries a lag one period further.
  for (let gained = true; gained;) {
    gained = false;
    for (const identity of identities) {
      const { name, field } = identity;
      const { values, fault } = valuesOf(identity, frame);
      if (fault) {
        const period = periodAt(timeline, fault.row);
        throw new Refusal(`In ${period} the identity ${name} ${fault.reason}.`, { field, variable: name, period });
      }
      const given = data.columns.get(name);
      const next = given ? values.map((value, t) => (Number.isNaN(given[t]) ? value : given[t])) : values;
      gained ||= count(next) > count(columnOf(frame, name));
      columns.set(name, next);
    }
  }
  const warnings = identities.flatMap((identity) => {
    const { name, field } = identity;
    const given = data.columns.get(name);
    if (!given) return [];
    if (observedSpan(given).start < 0) {
      const sample = `${periodAt(timeline, 0)} to ${periodAt(timeline, timeline.length - 1)}`;
      throw new Refusal(`The identity ${name} needs a starting value within ${sample}.`, { field, variable: name });
    }
    const row = valuesOf(identity, frame).values.findIndex((value, t) => Math.abs(value / given[t] - 1) > 0.005);
    return row < 0 ? [] : `The data of ${name} do not follow its identity, first in ${periodAt(timeline, row)}.`;
  });
  return { frame, warnings };
}
