import { Refusal } from '../../../common/refusal';
import type { Frame } from '../../../data/frame';
import { datatypes } from '../../datatypes';
import type { GoalMeasure } from './goal';

/** A target that is a level, growth on the period before, or a share of GDP. */
export function targetMeasure(name: string, datatype: string, frame: Frame, denominator?: string): GoalMeasure {
  if (datatype !== datatypes.percentOfGdp) return { name, lag: datatype === 'growth' ? 1 : undefined };
  const gdp = denominator?.trim().toUpperCase() || `${name.slice(0, 3)}NYGDPMKTP${name.slice(-2)}`;
  if (frame.columns.has(gdp)) return { name, gdp: { name: gdp, periods: 1, rule: 'mean' } };
  throw new Refusal(`${name} cannot be a share of GDP, since there is no variable ${gdp}. Choose the denominator.`, {
    variable: name,
    field: 'denominator',
  });
}
