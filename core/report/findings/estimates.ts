import { formatNumber } from '../../blocks/format';
import { termsInWords, type EquationSummary } from '../../estimation/present/summary';
import { amountInWords } from '../figure-words';
import type { Translator } from '../translator';

const isOwnPast = (term: string, outcome: string): boolean =>
  /^(ar\d+|rho\d*|lag\(y)/i.test(term) ||
  term.toLowerCase().includes(outcome.toLowerCase().replace(/^d(?=log)|\)$/g, ''));

/** Constants, trends, seasons and the outcome's own past are no finding. */
const isIncidental = (term: string, { outcome, breaks }: EquationSummary): boolean =>
  breaks.has(term) || /^(\(?intercept\)?|const(ant)?|mconst|c|trend|q_\d)$/i.test(term) || isOwnPast(term, outcome);

const loggedIn = (term: string): string | undefined => /^d?(?:log|ln)\(([^()]+)\)$/i.exec(term)?.[1];

const isChange = (term: string): boolean => /^dlog\(/i.test(term);

/** A title for an estimate: its breaks if it sought any, and otherwise its clearest coefficient. */
export function estimateFinding(equations: EquationSummary[], words: Translator): string {
  const { say, locale } = words;
  const [equation] = equations;
  if (equations.length !== 1)
    return equations.length > 1
      ? say('The model rests on {0} estimated equations', String(equations.length))
      : say('In brief');
  const quoted = (name: string): string => say('“{0}”', words.written(name));
  const { coefficients, outcome, breaks, subject, largestFall } = equation;
  const explained = quoted(subject ?? loggedIn(outcome) ?? outcome);
  if (largestFall) {
    const { percent, unit = '', period = '' } = largestFall;
    const size = amountInWords(percent, '%', words, { decimals: 0 });
    return say(
      'The largest lasting fall in {0} is {1}, in {2} from {3}',
      explained,
      size,
      words.written(unit),
      words.period(period),
    );
  }
  if (breaks.size > 0)
    return breaks.size === 1
      ? say('{0} shows one break or outlier', explained)
      : say('{1} shows {0} breaks or outliers', String(breaks.size), explained);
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
  if (!clearest) return say('No other variable has a clear link with {0}', explained);
  const term = termsInWords(equations)(clearest.term).replace(/^\S+ · /, '');
  const cause = loggedIn(outcome) && isChange(outcome) === isChange(term) && loggedIn(term);
  if (cause) {
    const template =
      clearest.estimate < 0
        ? 'A rise of 1% in {0} goes with a fall of {1} in {2}'
        : 'A rise of 1% in {0} goes with a rise of {1} in {2}';
    const size = amountInWords(Math.abs(clearest.estimate), '%', words, { decimals: 2 });
    const elasticity = say(template, quoted(cause), size, explained);
    const hasLags = isChange(outcome) || Object.keys(coefficients).some((one) => isOwnPast(one, outcome));
    return hasLags ? say('{0}, in the short run', elasticity) : elasticity;
  }
  const [estimate, error] = [clearest.estimate, clearest.stdError].map((value) => formatNumber(value, { locale }));
  const template =
    clearest.estimate < 0
      ? '{0} falls as {1} rises: the estimate is {2}, with a standard error of {3}'
      : '{0} rises with {1}: the estimate is {2}, with a standard error of {3}';
  return say(template, quoted(outcome), quoted(term), estimate, error);
}
