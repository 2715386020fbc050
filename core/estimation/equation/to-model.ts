import { Refusal } from '../../common/refusal';
import { withColumns } from '../../data/frame';
import { periodAt, periodsOf, type Span } from '../../data/period';
import type { Table } from '../../data/table';
import { parseExpression, parseSides } from '../../expression/parse';
import { printExpression, termKey } from '../../expression/print';
import { variable, type Expression } from '../../expression/tree';
import { mapVariables, occurrencesIn } from '../../expression/walk';
import { modelFromSource } from '../../model/build';
import { coefficientKey } from '../../model/coefficients/expand';
import { addFactorName, companionNames } from '../../model/companions';
import { withFacts } from '../../model/facts/stated';
import { printDeclarations } from '../../model/source/declarations';
import type { Offered } from '../linking/estimated-model';
import { dataOf } from './data';
import { fitFrom, withEstimates } from './in-model';
import type { EquationJob } from './job';
import type { EquationResult } from './result';

/** A model cannot be solved across a gap in its data. */
function lastUnbrokenRun(residuals: Float64Array): Span {
  const end = residuals.findLastIndex((residual) => !Number.isNaN(residual));
  return { start: residuals.subarray(0, end).findLastIndex(Number.isNaN) + 1, end };
}

/** The equation keeps its declarations, and the model all the data: those after the sample too. */
export function equationToModel(job: EquationJob, table: Table, result: EquationResult): Offered {
  const { frame, labels, facts, specification: given } = dataOf(job, table);
  const { timeline } = frame;
  const estimated = withEstimates(given, result);
  const spellings = new Map(Object.keys(estimated.coefficients).map((name) => [coefficientKey(name), name]));
  // In a model that starts in another period, a bare trend would shift the intercept.
  const dated = (text: string): string => text.replace(/@TREND(?!\s*\()/gi, `@TREND("${periodAt(timeline, 0)}")`);
  const spelt = (side: Expression): string =>
    printExpression(
      mapVariables(side, (term) =>
        spellings.has(termKey(term)) ? variable(spellings.get(termKey(term)) ?? '') : term,
      ),
    );
  const { left, right } = parseSides(dated(given.equation));
  const instruments = given.instruments.map((text) => printExpression(parseExpression(dated(text))));
  const specification = { ...estimated, equation: `${spelt(left)} = ${spelt(right)}`, instruments };

  const explained = occurrencesIn(left)[0].name;
  const words = new Set([specification.equation, ...instruments].join(' ').match(/[\p{L}_][\p{L}\d_]*/gu));
  const clash = companionNames(explained).find((name) => words.has(name));
  if (clash) {
    throw new Refusal(
      `The estimate cannot become a model: ${explained} needs the name ${clash} for its own use. Rename that column.`,
    );
  }
  const isUsed = ([name]: [string, unknown]): boolean => words.has(name);
  const residuals = Float64Array.from(periodsOf(timeline), (period) => result.residuals[period] ?? NaN);
  const window = lastUnbrokenRun(residuals);
  const data = withColumns({ timeline, columns: new Map([...frame.columns].filter(isUsed)) }, [
    [addFactorName(explained), residuals.map((residual) => residual || 0)],
  ]);
  const model = modelFromSource(`<STOC> ${specification.equation}${printDeclarations(specification)}\n`, {
    name: `Equation for ${result.outcome}`,
    data,
    window,
    descriptions: new Map([...labels].filter(isUsed)),
    groups: new Map([['Headline', explained]]),
    fits: new Map([[explained, fitFrom({ specification, result })]]),
  });
  const start = periodAt(timeline, window.start);
  const warnings = start === result.sample.start ? [] : [`The sample has a gap, so the model is solved from ${start}.`];
  const stated = [...facts].filter(isUsed);
  return {
    model: stated.length > 0 ? withFacts(model, { variables: Object.fromEntries(stated) }) : model,
    warnings,
    breaks: [],
  };
}
