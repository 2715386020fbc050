import erf from '@stdlib/math-base-special-erf';
import { chiSquareQuantile, normalCdf, normalQuantile } from '../numeric/distributions';

interface Signature {
  /** How many arguments it takes: one of a list, or so many and more. */
  takes: number[] | { atLeast: number };
  /** How a call is written, and what it gives, for completion and messages. */
  usage: string;
  meaning: string;
}

interface ValueFunction extends Signature {
  /** NaN outside the function's domain, and at an overflow. */
  apply(...args: number[]): number;
}

/** An overflow is undefined: as an infinity it could vanish again, as in 1/EXP(1000). */
export const unlessOverflow = (value: number): number => value + value * 0;

const ofOne = (name: string, meaning: string, apply: (x: number) => number): [string, ValueFunction] => [
  name,
  { takes: [1], usage: `${name}(x)`, meaning, apply },
];

const ofMany = (
  name: string,
  atLeast: number,
  meaning: string,
  apply: ValueFunction['apply'],
): [string, ValueFunction] => [name, { takes: { atLeast }, usage: `${name}(a, b, …)`, meaning, apply }];

const normal = (name: string, meaning: string, apply: ValueFunction['apply']): [string, ValueFunction] => [
  name,
  { takes: [1, 2, 3], usage: `${name}(x, mean, sd)`, meaning, apply },
];

const distribution = (x: number, mean = 0, sd = 1): number => (sd > 0 ? normalCdf((x - mean) / sd) : NaN);

/** The functions of normal form. */
export const valueFunctions: ReadonlyMap<string, ValueFunction> = new Map([
  ofOne('LOG', 'natural logarithm', (x) => Math.log(x || NaN)),
  ofOne('EXP', 'exponential', (x) => unlessOverflow(Math.exp(x))),
  ofOne('ABS', 'absolute value', Math.abs),
  ofOne('SQRT', 'square root', Math.sqrt),
  ofOne('FLOAT', 'a comparison as 1 or 0', (x) => x),
  ofOne('TANH', 'hyperbolic tangent', Math.tanh),
  ofOne('SINH', 'hyperbolic sine', (x) => unlessOverflow(Math.sinh(x))),
  ofOne('ASINH', 'inverse hyperbolic sine', Math.asinh),
  ofOne('ERF', 'error function', erf),
  // Infinite at 0 and 1, so that such a share stays where it is when its log odds are shifted.
  ofOne('LOGIT', 'log(x / (1 − x))', (p) => Math.log(p / (1 - p))),
  ofOne('LOGIT_INVERSE', '1 / (1 + exp(−x))', (x) => (x < -100 ? 0 : x > 100 ? 1 : 1 / (1 + Math.exp(-x)))),
  normal('NORMCDF', 'normal distribution function', distribution),
  normal('NORM.CDF', 'normal distribution function', distribution),
  normal('NORM.PPF', 'normal quantile', (p, mean = 0, sd = 1) =>
    p > 0 && p < 1 && sd > 0 ? mean + sd * normalQuantile(p) : NaN,
  ),
  ofOne('@FLOOR', 'rounded down', Math.floor),
  ofOne('@ISNA', '1 if x is missing, else 0', (x) => Number(Number.isNaN(x))),
  [
    '@QCHISQ',
    {
      takes: [2],
      usage: '@QCHISQ(p, df)',
      meaning: 'chi-square quantile',
      apply: (p, df) => (p > 0 && p < 1 && df > 0 && df < 1e9 ? chiSquareQuantile(p, df) : NaN),
    },
  ],
  ofMany('MAX', 2, 'the largest', Math.max),
  ofMany('MIN', 2, 'the smallest', Math.min),
  ofMany('SUM_EXCEL', 1, 'the sum', (...terms) => terms.reduce((sum, term) => sum + term)),
  [
    'RECODE',
    {
      takes: [3],
      usage: 'RECODE(condition, a, b)',
      meaning: 'a if the condition holds, else b',
      apply: (condition, a, b) => (Number.isNaN(condition) ? NaN : condition === 0 ? b : a),
    },
  ],
]);

const shorthand = (usage: string, meaning: string): [string, Signature] => [
  usage.split('(')[0],
  { takes: [usage.split(',').length], usage, meaning },
];

/** The functions that source form adds, which are written out in normal form. Most look back in time. */
export const timeSeriesFunctions: ReadonlyMap<string, Signature> = new Map([
  ['DIFF', { takes: [1], usage: 'DIFF(x)', meaning: 'change on the period before' }],
  ['D', { takes: [1, 2, 3], usage: 'D(x)', meaning: 'change on the period before' }],
  ['DLOG', { takes: [1, 2, 3], usage: 'DLOG(x)', meaning: 'change of the logarithm' }],
  ['PCT_GROWTH', { takes: [1], usage: 'PCT_GROWTH(x)', meaning: '% growth on the period before' }],
  ['PCY', { takes: [1], usage: 'PCY(x)', meaning: '% growth on four periods before' }],
  ['@PCY', { takes: [1], usage: '@PCY(x)', meaning: '% growth on a year before' }],
  ['MOVAVG', { takes: [2], usage: 'MOVAVG(x, n)', meaning: 'mean of the last n periods' }],
  shorthand('@MOVSUM(x, n)', 'sum of the last n periods'),
  shorthand('@PCH(x)', 'growth on the period before, as a fraction'),
  shorthand('@PCHY(x)', 'growth on a year before, as a fraction'),
  shorthand('@PCA(x)', '% growth at an annual rate'),
  shorthand('@PCHA(x)', 'growth at an annual rate, as a fraction'),
  shorthand('@LAG(x, n)', 'x, n periods before'),
  shorthand('@INV(x)', '1 / x'),
  shorthand('@SIGN(x)', '1, 0 or −1'),
  shorthand('@ROUND(x)', 'the nearest whole number'),
  shorthand('@CEILING(x)', 'rounded up'),
  shorthand('@NAN(x, y)', 'x, or y where x is missing'),
  shorthand('@LOG10(x)', 'logarithm to the base 10'),
  shorthand('@DNORM(x)', 'standard normal density'),
  shorthand('@CLOGNORM(x, mean, sd)', 'log-normal distribution function'),
  shorthand('@QGAMMA(p, scale, shape)', 'gamma quantile'),
]);

export const eviewsSpellings: ReadonlyMap<string, string> = new Map([
  ['@RECODE', 'RECODE'],
  ['@ABS', 'ABS'],
  ['@SQRT', 'SQRT'],
  ['@EXP', 'EXP'],
  ['@LOG', 'LOG'],
  ['@MOVAV', 'MOVAVG'],
  ['@PC', 'PCT_GROWTH'],
  ['@SINH', 'SINH'],
  ['@ASINH', 'ASINH'],
  ['@TANH', 'TANH'],
  ['@ERF', 'ERF'],
  ['@D', 'D'],
  ['@DLOG', 'DLOG'],
  ['@IFF', 'RECODE'],
  ['@QNORM', 'NORM.PPF'],
  ['@PMAX', 'MAX'],
  ['@PMIN', 'MIN'],
  ['@CNORM', 'NORMCDF'],
  ['@LOGIT', 'LOGIT_INVERSE'],
]);

/**
 * Whether NAME(-1) is read as a call, so that a variable of that name is lagged by @LAG(NAME, 1). D and PCY are not
 * reserved: ModelFlow's files may hold them as variables, and debt's D(-1) must not pass for a change of zero.
 */
export const isReservedName = (name: string): boolean =>
  valueFunctions.has(name) || (timeSeriesFunctions.has(name) && name !== 'D' && name !== 'PCY');
