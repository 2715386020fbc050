import { Refusal } from '../../common/refusal';
import { textsMatching } from '../../common/within-time';
import { leastSquares, type Fit } from '../regression/least-squares';
import { reduce } from '../search/reduce';
import { saturate } from '../search/saturate';
import type { IndicatorType } from '../search/settings';
import type { ModuleOptions, SaturationOptions } from './job';
import type { Sample, TermColumn } from './sample';
import type { Term } from './terms';

/** A fit, and the sample with just the columns that it kept. */
export interface Selected extends Sample {
  fit: Fit;
}

function selected(sample: Sample, fit: Fit, added: readonly TermColumn[] = []): Selected {
  const kept = new Set(fit.columns.map(({ name }) => name));
  return { ...sample, fit, columns: [...sample.columns, ...added].filter(({ name }) => kept.has(name)) };
}

export const fitted = (sample: Sample): Selected => selected(sample, leastSquares(sample.y, sample.columns));

export function saturated(
  sample: Sample,
  indicators: readonly IndicatorType[],
  significance: number,
  maxBlockSize: number,
): Selected {
  const found = saturate(sample.y, sample.columns, sample.periods, { indicators, significance, maxBlockSize });
  const added = found.indicators.map(({ name, values, type, period }): TermColumn => ({
    name,
    values,
    term: { role: 'indicator', name, type, period },
  }));
  return selected(sample, found.fit, added);
}

function reduced(sample: Sample, significance: number, isProtected: (term: Term) => boolean): Selected {
  const keep = sample.columns.filter(({ term }) => isProtected(term)).map(({ name }) => name);
  const options = { significance, keep, autocorrelation: null, arch: null };
  return selected(sample, reduce(sample.y, sample.columns, options).fit);
}

function saturatedAs(sample: Sample, options: SaturationOptions, blockSize: number): Selected {
  const { indicators, significance } = options;
  if (!options.stepsFirst || !indicators.includes('step'))
    return saturated(sample, indicators, significance, blockSize);
  const withSteps = saturated(sample, ['step'], significance, blockSize);
  const others = indicators.filter((type) => type !== 'step');
  const withAll = others.length > 0 ? saturated(withSteps, others, significance, blockSize) : withSteps;
  return reduced(withAll, significance, ({ role }) => role !== 'indicator');
}

/** OSEM shrinks the blocks when two of them would not fit beside the regressors. */
function blockSizeFor(terms: readonly Term[], rows: number, maxBlockSize: number): number {
  const regressors = terms.filter(({ role }) => role !== 'intercept' && role !== 'ar').length;
  return regressors + 2 * maxBlockSize + 1 > rows ? Math.max(1, Math.round((rows - regressors) / 3)) : maxBlockSize;
}

interface Candidate extends Selected {
  lagOrder: number;
  bic: number;
  blockSize: number;
}

interface Selection {
  final: Selected;
  /** Each candidate's BIC, or `null` if it could not be estimated. */
  lagSearch: (number | null)[];
  lagOrder: number;
  /** Terms of the chosen candidate that were collinear with earlier ones. */
  collinear: string[];
}

/** The lag search, the reduction and the closing saturation. `rows` counts the module's rows before any trimming. */
export function selectEquation(
  termsAt: (lagOrder: number) => Term[],
  sampleOf: (terms: readonly Term[]) => Sample,
  rows: number,
  options: ModuleOptions,
): Selection {
  const saturation = options.saturation?.indicators.length ? options.saturation : null;

  function tryCandidate(lagOrder: number): Candidate | Refusal {
    try {
      const terms = termsAt(lagOrder);
      const blockSize = saturation ? blockSizeFor(terms, rows, saturation.maxBlockSize) : 0;
      const model = saturation ? saturatedAs(sampleOf(terms), saturation, blockSize) : fitted(sampleOf(terms));
      const bic = -2 * model.fit.logLikelihood + model.columns.length * Math.log(model.y.length);
      return { ...model, lagOrder, bic, blockSize };
    } catch (error) {
      if (error instanceof Refusal) return error;
      throw error;
    }
  }

  const tried = Array.from({ length: Math.max(options.maxAr, options.maxDl) + 1 }, (_, i) => tryCandidate(i));
  const candidates = tried.filter((one): one is Candidate => !(one instanceof Refusal));
  if (candidates.length === 0) throw tried[0];
  const winner = candidates.reduce((best, next) => (next.bic < best.bic ? next : best));

  let final: Selected = winner;
  if (options.reduction) {
    const { significance, keepPattern } = options.reduction;
    const names = winner.columns.map(({ term }) => term.name);
    const kept = keepPattern ? textsMatching(keepPattern, names, 'reduction.keepPattern') : undefined;
    final = reduced(winner, significance, ({ name }) => kept?.has(name) === true);
  }
  if (options.reduction && saturation) {
    const survivors = final.columns.map(({ term }) => term).filter(({ role }) => role !== 'indicator');
    final = saturatedAs(sampleOf(survivors), saturation, saturation.finalBlockSize ?? winner.blockSize);
  }
  return {
    final,
    lagSearch: tried.map((one) => (one instanceof Refusal ? null : one.bic)),
    lagOrder: winner.lagOrder,
    collinear: termsAt(winner.lagOrder)
      .map(({ name }) => name)
      .filter((name) => !winner.columns.some((column) => column.name === name)),
  };
}
