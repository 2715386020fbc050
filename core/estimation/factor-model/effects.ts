import { copyOf, type Matrix } from '../../numeric/matrix';
import { demean, mean } from '../../numeric/summary';
import { hasPeriodEffects, hasUnitEffects, type Effects } from '../formula/effect-names';
import { allRows } from '../regression/sparse-column';

/** μ, α and θ. */
interface AdditivePart {
  constant: number;
  byUnit?: Float64Array;
  byPeriod?: Float64Array;
}

export function marginalMeans({ rows, columns, values }: Matrix): Record<'byUnit' | 'byPeriod', Float64Array> {
  const byUnit = new Float64Array(rows);
  const byPeriod = new Float64Array(columns);
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let t = 0; t < columns; t++) {
      sum += values[i * columns + t];
      byPeriod[t] += values[i * columns + t];
    }
    byUnit[i] = sum / columns;
  }
  return { byUnit, byPeriod: byPeriod.map((sum) => sum / rows) };
}

/** The least-squares constant and effects of a variable, and the `rest` that they leave. */
export function additivePart(variable: Matrix, effects: Effects, intercept: boolean): AdditivePart & { rest: Matrix } {
  const constant = intercept || effects === 'twoways' ? mean(variable.values) : 0;
  const rest = copyOf(variable);
  const { rows, columns, values } = rest;
  for (let i = 0; i < values.length; i++) values[i] -= constant;
  const [ofUnit, ofPeriod] = [allRows(columns), allRows(rows).map((unit) => unit * columns)];
  return {
    constant,
    byUnit: hasUnitEffects(effects) ? Float64Array.from(ofPeriod, (at) => demean(values, ofUnit, at)) : undefined,
    byPeriod: hasPeriodEffects(effects) ? Float64Array.from(ofUnit, (at) => demean(values, ofPeriod, at)) : undefined,
    rest,
  };
}
