import { zeros, type Matrix } from '../../numeric/matrix';
import { hasPeriodEffects, hasUnitEffects, type Effects } from '../formula/effect-names';

/** μ, α and θ. */
export interface AdditivePart {
  constant: number;
  byUnit?: Float64Array;
  byPeriod?: Float64Array;
}

export function marginalMeans({ rows, columns, values }: Matrix): Required<AdditivePart> {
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
  const constant = byUnit.reduce((sum, mean) => sum + mean) / rows;
  return { constant, byUnit, byPeriod: byPeriod.map((sum) => sum / rows) };
}

/** The least-squares constant and effects of a variable. */
export function additivePart(variable: Matrix, effects: Effects, intercept: boolean): AdditivePart {
  const means = marginalMeans(variable);
  const constant = intercept || effects === 'twoways' ? means.constant : 0;
  return {
    constant,
    byUnit: hasUnitEffects(effects) ? means.byUnit.map((mean) => mean - constant) : undefined,
    byPeriod: hasPeriodEffects(effects) ? means.byPeriod.map((mean) => mean - constant) : undefined,
  };
}

export function withoutAdditivePart(variable: Matrix, effects: Effects, intercept: boolean): Matrix {
  const { rows, columns, values } = variable;
  const { constant, byUnit, byPeriod = new Float64Array(columns) } = additivePart(variable, effects, intercept);
  const rest = zeros(rows, columns);
  for (let i = 0; i < rows; i++) {
    const level = constant + (byUnit?.[i] ?? 0);
    for (let t = 0; t < columns; t++) rest.values[i * columns + t] = values[i * columns + t] - level - byPeriod[t];
  }
  return rest;
}
