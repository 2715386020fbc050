/** A model's equation as it stands, before it is estimated again. */
import { Refusal } from '../../common/refusal';
import { periodAt, periodsPerYear } from '../../data/period';
import { printExpression } from '../../expression/print';
import { parseSides } from '../../expression/parse';
import { seriesResult } from '../../job/results';
import { specificationFor, type Specification } from '../../model/coefficients/specification';
import { lastFilled } from '../../model/continued';
import type { ModelDocument } from '../../model/document';
import { specificationOf } from '../../model/estimated';
import { windowOf } from '../../model/frames';
import { writtenForm } from '../../model/source/recover';
import { startValues } from './fit';
import { dataFor } from './in-model';
import { problemOf } from './problem';
import { sampleOf, valuesOf } from './sample';

/** Figures of a year that has not come yet must be someone's forecast. */
export const liesAhead = (period: string): boolean => parseInt(period) > new Date().getFullYear();

/** Its own specification, or else one without coefficients, whose sample stops where a forecast in the data starts. */
export function standingSpecification(document: ModelDocument, variable: string): Specification {
  const own = specificationOf(document, variable);
  if (own) return own;
  const equation = writtenForm(document, variable).replace(/^(<[^<>]*> )?([^\s:]+\s*:\s*)?/, '');
  const { timeline, columns } = document.data;
  const last = lastFilled(columns.get(variable) ?? new Float64Array());
  const hasForecast = last >= 0 && liesAhead(periodAt(timeline, last));
  return specificationFor(equation, hasForecast ? { end: periodAt(timeline, windowOf(document).start - 1) } : {});
}

/** How the equation fits with the values that it has, without its add factor. */
export function standingFit(document: ModelDocument, variable: string, specification: Specification) {
  const frame = dataFor(document, variable);
  const plain = { ...specification, restrictions: [], instruments: [] };
  const problem = problemOf(plain, periodsPerYear[frame.timeline.frequency]);
  if (problem.starts.includes(null)) throw new Refusal('A coefficient has no value yet.');
  const at = startValues(problem);
  const { rows, y, parts } = sampleOf(problem, frame, specification, at).sample;
  const periods = Array.from(rows, (row) => periodAt(frame.timeline, row));
  const residuals = valuesOf(problem.hoisted.error, parts, y.length, at);
  return {
    outcome: printExpression(parseSides(specification.equation).left),
    periods,
    fitted: seriesResult(
      periods,
      y.map((value, t) => value - residuals[t]),
    ),
    residuals: seriesResult(periods, residuals),
    rootMeanSquare: Math.hypot(...residuals) / Math.sqrt(y.length),
  };
}
