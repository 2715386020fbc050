import { Refusal } from '../../../common/refusal';
import { valuesOn, withColumns, type Frame } from '../../../data/frame';
import { periodAt, type Span } from '../../../data/period';
import { fixSwitchName, fixValueName } from '../../../model/companions';
import { labelledName } from '../../../model/facts/facts';
import { indexesIn, spanOf, type PeriodChoice } from '../../periods';
import { modelOf, variableNamed, type Setup } from '../../setup';
import type { Addition } from '../../stages';
import { instrumentsIn, movedBy, type OptimiseStep } from './schema';

interface Moved {
  name: string;
  weight: number;
  /** It has an equation, which is switched off over the instrument's span. */
  isFixed: boolean;
}

export interface Instrument {
  /** The first gives the instrument's level, for which the bounds hold. */
  moved: Moved[];
  span: Span;
  min: number;
  max: number;
  changeWeight: number;
  relative?: boolean;
}

/** One unknown: an instrument in one period, and what one unit of it adds. */
export interface Unknown {
  instrument: Instrument;
  t: number;
  additions: Addition[];
}

function spanInWindow(choice: PeriodChoice, usual: Span, { document, window }: Setup, whose: string): Span {
  const { timeline } = document.data;
  const span = spanOf(choice, timeline, usual);
  if (span.start >= window.start && span.end <= window.end) return span;
  const [period, first, last] = [span.start < window.start ? span.start : span.end, window.start, window.end].map((t) =>
    periodAt(timeline, t),
  );
  throw new Refusal(`The span of ${whose} reaches ${period}, outside the solved periods, ${first} to ${last}.`, {
    period,
  });
}

export const horizonOf = (step: OptimiseStep, setup: Setup): Span =>
  spanInWindow(step, setup.window, setup, 'the targets');

export function instrumentsOf(step: OptimiseStep, setup: Setup): Instrument[] {
  const model = modelOf(setup);
  const seen = new Set<string>();
  const refuse = (name: string, fault: string): never => {
    throw new Refusal(`The instrument ${labelledName(setup.document, name)} ${fault}.`, { variable: name });
  };

  function movedOf([written, weight]: [string, number]): Moved {
    const name = variableNamed(setup, written);
    const isFixed = model.equations.has(name);
    if (!model.slots.has(name)) refuse(name, 'is not a variable of the model');
    if (isFixed && !model.fixable.has(name))
      refuse(name, 'is endogenous and not fixable. Choose an exogenous variable, or a behavioural one');
    const series = isFixed ? fixValueName(name) : name;
    if (seen.has(series)) refuse(name, 'is given twice');
    seen.add(series);
    return { name, weight, isFixed };
  }

  if (step.instruments.length === 0) throw new Refusal('There is no instrument. Name at least one.');
  return instrumentsIn(step).map((instrument) => {
    const { min = -Infinity, max = Infinity, changeWeight, relative } = instrument;
    const moved = movedBy(instrument).map(movedOf);
    if (moved.length === 0) throw new Refusal('An instrument names no variable.');
    const [{ name, weight }] = moved;
    if (weight === 0) refuse(name, 'has the weight 0 in its group, whose level it gives');
    if (min > max) refuse(name, `has its min, ${min}, above its max, ${max}`);
    if (changeWeight < 0) refuse(name, 'has a negative weight on its changes');
    const whose = `the instrument ${labelledName(setup.document, name)}`;
    return {
      moved,
      span: spanInWindow(instrument, horizonOf(step, setup), setup, whose),
      min,
      max,
      changeWeight,
      relative,
    };
  });
}

export function unknownsOf(instruments: Instrument[], persist: boolean, { timeline }: Frame): Unknown[] {
  return instruments.flatMap((instrument) =>
    indexesIn(instrument.span).map((t) => {
      const additions = instrument.moved.flatMap(({ name, weight, isFixed }) => {
        const end = persist && !isFixed && t === instrument.span.end ? timeline.length - 1 : t;
        const series = isFixed ? fixValueName(name) : name;
        return indexesIn({ start: t, end }).map((later) => ({ name: series, t: later, amount: weight }));
      });
      return { instrument, t, additions };
    }),
  );
}

/** Holds each instrument that has an equation on the path that it has, so that the path can be moved. */
export function withInstrumentsFixed(frame: Frame, instruments: Instrument[]): Frame {
  const column = (name: string): Float64Array => valuesOn(frame.timeline, frame, name).slice();
  const changed = instruments.flatMap(({ moved, span: { start, end } }) =>
    moved.flatMap(({ name, isFixed }): [string, Float64Array][] => {
      if (!isFixed) return [];
      const path = column(fixValueName(name));
      path.set(column(name).subarray(start, end + 1), start);
      return [
        [fixValueName(name), path],
        [fixSwitchName(name), column(fixSwitchName(name)).fill(1, start, end + 1)],
      ];
    }),
  );
  return withColumns(frame, changed);
}

export function withAmounts(frame: Frame, unknowns: Unknown[], amounts: number[]): Frame {
  const changed = new Map<string, Float64Array>();
  unknowns.forEach(({ additions }, j) => {
    for (const { name, t, amount } of additions) {
      const values = changed.get(name) ?? valuesOn(frame.timeline, frame, name).slice();
      values[t] += amount * amounts[j];
      changed.set(name, values);
    }
  });
  return withColumns(frame, changed);
}
