import { formatNumber } from '../../blocks/format';
import { termsInWords, type EquationSummary } from '../../estimation/present/summary';
import type { Translator } from '../translator';

/** Constants, trends, seasons and the outcome's own past are no finding. */
const isIncidental = (term: string, { outcome, breaks }: EquationSummary): boolean =>
  breaks.has(term) ||
  /^(\(?intercept\)?|const(ant)?|mconst|c|trend|ar\d+|rho\d*|q_\d|lag\(y)/i.test(term) ||
  term.includes(outcome);

/** A title for an estimate: its breaks if it sought any, and otherwise its clearest coefficient. */
export function estimateFinding(equations: EquationSummary[], words: Translator): string {
  const { say, locale } = words;
  const [equation] = equations;
  if (equations.length !== 1)
    return equations.length > 1
      ? say('The model rests on {0} estimated equations', String(equations.length))
      : say('In brief');
  const quoted = (name: string): string => say('“{0}”', words.written(name));
  const { coefficients, outcome, breaks } = equation;
  if (breaks.size > 0)
    return breaks.size === 1
      ? say('{0} shows one break or outlier', quoted(outcome))
      : say('{1} shows {0} breaks or outliers', String(breaks.size), quoted(outcome));
  const clearest = Object.entries(coefficients)
    .flatMap(([term, { estimate, stdError, pValue }]) =>
      estimate &&
      stdError &&
      !isIncidental(term, equation) &&
      (typeof pValue === 'number' ? pValue < 0.05 : Math.abs(estimate) > 1.96 * stdError)
        ? { term, estimate, stdError }
        : [],
    )
    .sort((a, b) => Math.abs(b.estimate / b.stdError) - Math.abs(a.estimate / a.stdError))
    .at(0);
  if (!clearest) return say('No other variable has a clear link with {0}', quoted(outcome));
  const [estimate, error] = [clearest.estimate, clearest.stdError].map((value) => formatNumber(value, { locale }));
  const template =
    clearest.estimate < 0
      ? '{0} falls as {1} rises: the estimate is {2}, with a standard error of {3}'
      : '{0} rises with {1}: the estimate is {2}, with a standard error of {3}';
  return say(template, quoted(outcome), quoted(termsInWords(equations)(clearest.term)), estimate, error);
}
