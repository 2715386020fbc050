import { figure } from '../../../blocks/blocks';
import { valuesOn } from '../../../data/frame';
import { indexOfPeriod } from '../../../data/period';
import type { SeriesResult } from '../../../job/results';
import { leadOf, type Comparison } from '../../comparison';
import { gdpSeries, type Indicator } from '../../indicator';
import type { Attribution } from './result';

/**
 * An attribution in points, or in points of GDP. With x′ and G′ as they were before, x/G − x′/G′ is (x − x′)/G, which the
 * causes share, plus x′·(1/G − 1/G′), which is GDP's own part. So the total is the effect that the charts show.
 */
export function inPoints(
  found: Attribution,
  { name, gdp, multiply }: Indicator,
  comparison: Comparison,
  overTime: boolean,
): Attribution {
  const { frame } = leadOf(comparison);
  const { timeline } = frame;
  const [now, other] = [frame, comparison.against.frame].map((one) => gdp && gdpSeries(gdp, one, timeline));
  const base = valuesOn(timeline, overTime ? frame : comparison.against.frame, name);
  const back = overTime ? 1 : 0;
  const scale = (t: number): number => (now ? 100 / now[t] : multiply);
  const ofGdp = (t: number): number =>
    now && other ? 100 * base[t - back] * (1 / now[t] - 1 / (overTime ? now : other)[t - back]) : 0;
  const changed = (series: SeriesResult, change: (value: number, t: number) => number): SeriesResult =>
    Object.fromEntries(
      Object.entries(series).map(([period, value]) => [
        period,
        figure(change(value ?? NaN, indexOfPeriod(timeline, period))),
      ]),
    );

  const level = Object.fromEntries(
    Object.entries(found.level).map(([cause, series]) => [cause, changed(series, (c, t) => c * scale(t))]),
  );
  if (gdp) level[gdp.name] = changed(level[gdp.name] ?? changed(found.difference, () => 0), (c, t) => c + ofGdp(t));
  const residual = changed(found.residual, (left, t) => left * scale(t));
  return { ...found, level, residual, difference: changed(found.difference, (all, t) => all * scale(t) + ofGdp(t)) };
}
