import { Refusal } from '../../common/refusal';
import { periodsOf, type Span, type Timeline } from '../../data/period';
import type { NamedColumn } from '../regression/least-squares';
import { observedSpan } from './columns';
import { calendarValues, isVariableTerm, laggedValues, type Term } from './terms';

export interface TermColumn extends NamedColumn {
  term: Term;
}

/** A regression's complete rows. */
export interface Sample {
  span: Span;
  periods: string[];
  y: Float64Array;
  columns: TermColumn[];
}

/** Gives samples of a left side and any terms. `transformed` holds the variables, over the whole timeline. */
export function sampler(
  timeline: Timeline,
  transformed: ReadonlyMap<string, Float64Array>,
  left: Float64Array,
  within: Span = { start: 0, end: timeline.length - 1 },
): (terms: readonly Term[]) => Sample {
  const periods = periodsOf(timeline);
  const built = new Map<string, Float64Array>();

  function valuesOf(term: Term): Float64Array {
    let values = built.get(term.name);
    if (values) return values;
    values = isVariableTerm(term)
      ? laggedValues(transformed.get(term.variable) ?? new Float64Array(), term.lag, term.differenced)
      : calendarValues(term, timeline);
    built.set(term.name, values);
    return values;
  }

  return (terms) => {
    const spans = [left, ...terms.map(valuesOf)].map(observedSpan).concat(within);
    const start = Math.max(...spans.map((span) => span.start));
    const end = Math.min(...spans.map((span) => span.end));
    if (end < start)
      throw new Refusal('There is no period of the sample in which all its variables and their lags are observed.');
    return {
      span: { start, end },
      periods: periods.slice(start, end + 1),
      y: left.subarray(start, end + 1),
      columns: terms.map((term) => ({ name: term.name, term, values: valuesOf(term).subarray(start, end + 1) })),
    };
  };
}
