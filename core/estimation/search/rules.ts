import { chiSquareQuantile, chiSquareTail, normalQuantile, studentQuantile } from '../../numeric/distributions';
import { jarqueBeraStatistic, ljungBoxStatistic } from '../regression/diagnostics';
import { logLikelihoodOf } from '../regression/least-squares';
import type { LeftSide } from '../regression/partial-fit';
import type { Sandwich } from '../regression/sandwich';
import type { Criterion, SearchSettings } from './settings';

export interface Estimator {
  leftSide: LeftSide;
  /** None for the ordinary covariance. */
  sandwich?: Sandwich;
  /** As in a clustered search: the effects count in neither k nor the likelihood's degrees of freedom. */
  absorbed?: boolean;
}

const penalties: Record<Criterion, (n: number, k: number) => number> = {
  sc: (n) => Math.log(n),
  aic: () => 2,
  hq: (n) => 2 * Math.log(Math.log(n)),
  aicc: (n, k) => (2 * n) / (n - k - 1),
};

/** How the searches on one left side judge a model. Statistics are compared with critical values, found once. */
export class Rules {
  /** Whether the residuals pass every test that is on; undefined if none is. */
  readonly passes?: (residuals: Float64Array) => boolean;
  private readonly n: number;
  private readonly protectedColumns: number;
  private readonly normalCritical: number;
  private readonly studentCritical = new Map<number, number>();

  constructor(
    readonly estimator: Estimator,
    readonly settings: SearchSettings,
  ) {
    const { space } = estimator.leftSide;
    this.n = space.rows;
    this.protectedColumns = estimator.absorbed ? space.basis.length : space.rank;
    this.normalCritical = normalQuantile(settings.significance / 2) ** 2;
    this.passes = diagnosticCheck(settings, this.n);
  }

  /** In a model with this many free columns, as below. */
  degreesOfFreedom(free: number): number {
    return this.n - this.protectedColumns - free;
  }

  isSignificant(tSquared: number, free: number): boolean {
    if (!(tSquared >= this.normalCritical)) return false;
    let critical = this.studentCritical.get(free);
    if (critical === undefined) {
      critical = studentQuantile(this.settings.significance / 2, this.degreesOfFreedom(free)) ** 2;
      this.studentCritical.set(free, critical);
    }
    return tSquared >= critical;
  }

  encompasses(wald: number, restrictions: number): boolean {
    const { encompassingSignificance, significance } = this.settings;
    return wald < Infinity && chiSquareTail(wald, restrictions) > (encompassingSignificance ?? significance);
  }

  criterion(rss: number, free: number): number {
    const { n } = this;
    const k = this.protectedColumns + free;
    const logLikelihood = logLikelihoodOf(rss, n, this.estimator.absorbed ? 1 : k);
    return (-2 * logLikelihood + k * penalties[this.settings.criterion](n, k)) / n;
  }
}

function diagnosticCheck({ autocorrelation, arch, normality }: SearchSettings, n: number): Rules['passes'] {
  const scratch = new Float64Array(n);
  const tests: { statistic: (residuals: Float64Array) => number; critical: number }[] = [];
  for (const [test, power] of [[autocorrelation, 1] as const, [arch, 2] as const]) {
    if (!test) continue;
    const lag = test.lag ?? 1;
    const critical = chiSquareQuantile(1 - test.significance, lag);
    tests.push({ statistic: (residuals) => ljungBoxStatistic(residuals, lag, power, scratch), critical });
  }
  if (normality) tests.push({ statistic: jarqueBeraStatistic, critical: -2 * Math.log(normality.significance) });
  if (tests.length === 0) return undefined;
  return (residuals) => !tests.some(({ statistic, critical }) => statistic(residuals) >= critical);
}
