import { Refusal } from '../common/refusal';
import { binary, call, number, type Expression } from './tree';
import { mapVariables, occurrencesIn } from './walk';

/** Each difference doubles an expression, so a few nested ones could exhaust the memory. */
const mostColumnReads = 4096;
export const longestLag = 10_000;
const longestAverage = 400;

export const laggedBy = (node: Expression, periods: number): Expression =>
  mapVariables(node, (column) => ({ ...column, offset: column.offset - periods }));

const logTo = (base: Expression, x: Expression): Expression => binary('/', call('LOG', x), call('LOG', base));

function periodsIn(argument: Expression | undefined, caller: string): number {
  if (!argument) return 1;
  const negative = argument.type === 'negation';
  const size = negative ? argument.operand : argument;
  if (size.type !== 'number' || !Number.isInteger(size.value) || size.value > longestLag) {
    throw new Refusal(`${caller}() needs a whole number of periods, as in ${caller}(x, 2).`);
  }
  return negative ? -size.value : size.value;
}

function differenced(x: Expression, lag: number, times: number): Expression {
  if (lag < 1 || times < 1) throw new Refusal('diff() needs a lag of 1 or more.');
  if (Math.max(1, occurrencesIn(x).length) * 2 ** times > mostColumnReads) {
    throw new Refusal('The expression takes too many differences of differences.');
  }
  const once = occurrencesIn(x).length > 0 ? binary('-', x, laggedBy(x, lag)) : number(0);
  return times === 1 ? once : differenced(once, lag, times - 1);
}

function movingSum(x: Expression, length: Expression): Expression {
  const periods = periodsIn(length, 'MOVAVG');
  if (periods < 1 || periods > longestAverage || occurrencesIn(x).length * periods > mostColumnReads)
    throw new Refusal(
      `A moving sum or average needs from 1 to ${longestAverage} periods, and cannot be nested deeply.`,
    );
  return Array.from({ length: periods }, (_, lag) => laggedBy(x, lag)).reduce((sum, term) => binary('+', sum, term));
}

/** EViews' D(x, n, s): n ordinary differences, and one over s periods. */
const differencesOf = (inner: (x: Expression) => Expression): RFunction => ({
  parameters: ['x', 'n', 's'],
  build(x, n, s?: Expression) {
    const [times, seasonal] = [periodsIn(n, 'D'), s ? periodsIn(s, 'D') : 0];
    const ordinary = times === 0 ? inner(x) : differenced(inner(x), 1, times);
    return seasonal === 0 ? ordinary : differenced(ordinary, seasonal, 1);
  },
});

function flag(argument: Expression = number(1)): Expression {
  if (argument.type === 'number' && (argument.value === 0 || argument.value === 1)) return argument;
  throw new Refusal('In scale(), center and scale must be TRUE or FALSE. For other numbers, write I((x - a) / b).');
}

interface RFunction {
  /** The first `required` must be given. */
  parameters: string[];
  required?: number;
  build(...args: Expression[]): Expression;
}

const ofOne = (build: (x: Expression) => Expression): RFunction => ({ parameters: ['x'], build });
const ofTwo = (name: string): RFunction => ({ parameters: ['x', 'y'], required: 2, build: (x, y) => call(name, x, y) });

export const rFunctions = new Map<string, RFunction>([
  ['I', ofOne((x) => x)],
  ['log', { parameters: ['x', 'base'], build: (x, base?: Expression) => (base ? logTo(base, x) : call('LOG', x)) }],
  ['log10', ofOne((x) => logTo(number(10), x))],
  ['log2', ofOne((x) => logTo(number(2), x))],
  ['log1p', ofOne((x) => call('LOG', binary('+', x, number(1))))],
  ...['exp', 'sqrt', 'abs', 'sinh', 'asinh', 'tanh'].map(
    (name) => [name, ofOne((x) => call(name.toUpperCase(), x))] as const,
  ),
  ['lag', { parameters: ['x', 'k'], build: (x, k) => laggedBy(x, periodsIn(k, 'lag')) }],
  ['lead', { parameters: ['x', 'k'], build: (x, k) => laggedBy(x, -periodsIn(k, 'lead')) }],
  [
    'diff',
    {
      parameters: ['x', 'lag', 'differences'],
      build: (x, lag, times) => differenced(x, periodsIn(lag, 'diff'), periodsIn(times, 'diff')),
    },
  ],
  ['pmin', ofTwo('MIN')],
  ['pmax', ofTwo('MAX')],
  [
    'ifelse',
    { parameters: ['test', 'yes', 'no'], required: 3, build: (test, yes, no) => call('RECODE', test, yes, no) },
  ],
  ['as.numeric', ofOne((x) => x)],
  // It is written out once the data are known.
  [
    'scale',
    { parameters: ['x', 'center', 'scale'], build: (x, center, scale) => call('scale', x, flag(center), flag(scale)) },
  ],
  ['D', differencesOf((x) => x)],
  ['DLOG', differencesOf((x) => call('LOG', x))],
  ['PCT_GROWTH', ofOne((x) => binary('*', number(100), binary('-', binary('/', x, laggedBy(x, 1)), number(1))))],
  ['MOVAVG', { parameters: ['x', 'n'], required: 2, build: (x, n) => binary('/', movingSum(x, n), n) }],
  ['MOVSUM', { parameters: ['x', 'n'], required: 2, build: movingSum }],
]);

const otherNames = new Map(Object.entries({ MOVAV: 'MOVAVG', PC: 'PCT_GROWTH', RECODE: 'ifelse' }));

/** In any letter case, and with or without EViews' @. */
export function rFunctionNamed(written: string): RFunction | undefined {
  const name = written.replace(/^@/, '');
  const spellings = [name, name.toLowerCase(), otherNames.get(name.toUpperCase()) ?? name.toUpperCase()];
  return spellings.map((spelling) => rFunctions.get(spelling)).find(Boolean);
}
