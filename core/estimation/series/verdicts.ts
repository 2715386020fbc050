import { listInWords } from '../../common/words';
import { pInWords } from '../present/diagnostics';
import type { Deterministic } from './mackinnon';

// What the tests say, in words, at the 5% level.

export const rejects = ({ pValue }: { pValue: number }): boolean => pValue < 0.05;

const stationary = (deterministic: Deterministic): string =>
  deterministic === 'trend' ? 'stationary around a trend' : 'stationary';

export const deterministicInWords: Record<Deterministic, string> = {
  none: 'without a constant',
  constant: 'with a constant',
  trend: 'with a constant and a trend',
};

export const adfVerdict = (name: string, test: { pValue: number }, deterministic: Deterministic): string =>
  rejects(test)
    ? `${name} looks ${stationary(deterministic)}: a unit root is rejected (${pInWords(test.pValue)}).`
    : `${name} may have a unit root: the test does not reject one (${pInWords(test.pValue)}).`;

/** The table of this test ends at 10% and at 1%. */
export const kpssP = (pValue: number): string =>
  pValue >= 0.1 ? '> 0.10' : pValue <= 0.01 ? '< 0.01' : pValue.toFixed(3);

export function kpssVerdict(name: string, test: { pValue: number }, deterministic: Deterministic): string {
  const p = `p ${kpssP(test.pValue).replace(/^(?=\d)/, '= ')}`;
  return rejects(test)
    ? `${name} does not look ${stationary(deterministic)} (${p}).`
    : `${name} may be ${stationary(deterministic)}: the test does not reject that (${p}).`;
}

/** From the two tests of the level, whose nulls are opposite, and the Dickey-Fuller test of the change. */
export function integrationVerdict(
  name: string,
  [adf, kpss, change]: { pValue: number }[],
  deterministic: Deterministic,
): string {
  if (rejects(adf) && !rejects(kpss))
    return `${name} is ${stationary(deterministic)}, by both tests. It can be used as it is.`;
  if (rejects(adf))
    return `For ${name} the tests disagree: it returns to its level, but that level seems to shift. Look for a trend or a break.`;
  if (!rejects(kpss))
    return `For ${name} the data cannot distinguish a unit root from a slow return to its level. Neither test rejects.`;
  return rejects(change)
    ? `${name} has a unit root, by both tests, and its change is stationary. Use its change, or an error-correction equation.`
    : `${name} has a unit root, by both tests, and its change may have one too. Try its logarithm, or its change of change.`;
}

export function cointegrationVerdict(names: readonly string[], test: { pValue: number }): string {
  const [all, p] = [listInWords(names), pInWords(test.pValue)];
  return rejects(test)
    ? `${all} look cointegrated (${p}): the gap from their long-run relation dies out. An error-correction equation suits them.`
    : `There is no clear sign that ${all} are cointegrated (${p}). A regression in their levels may be spurious.`;
}
