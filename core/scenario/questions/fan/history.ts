import { periodAt, periodsPerYear, type Span } from '../../../data/period';
import { hasCompanion } from '../../../model/companions';
import type { Model } from '../../../model/model';
import { addFactorsThatFit } from '../../../model/residuals';
import { modelOf, type Setup } from '../../setup';
import type { HistoricalShocks } from './request';

/** The variables whose equations have an add factor. */
export const behaviouralVariables = (model: Model): string[] =>
  model.endogenous.filter((name) => hasCompanion(model, name, 'addFactor'));

const lengthOf = (span?: Span): number => (span ? span.end - span.start + 1 : 0);

/**
 * Up to twenty years of residuals, the last before the window. A few equations whose data begin late are left out,
 * since the other choice would be the forecast's own add factors, which are no shocks. Only a model that has no
 * earlier residuals, such as an estimate over its sample, takes those of the window.
 */
export function usualHistory(setup: Setup): HistoricalShocks | undefined {
  const { document, window } = setup;
  const { timeline } = document.data;
  const model = modelOf(setup);
  const all = behaviouralVariables(model).map((name) => ({
    name,
    residuals: addFactorsThatFit(model, document.data, name, { start: 0, end: window.end }),
  }));

  function latestSpan(latest: number, share: number): Span | undefined {
    const isKnown = (t: number): boolean =>
      all.filter(({ residuals }) => Number.isFinite(residuals[t])).length >= Math.max(1, share * all.length);
    let end = latest;
    while (end >= 0 && !isKnown(end)) end--;
    let start = end;
    while (isKnown(start - 1) && end - start + 1 < 20 * periodsPerYear[timeline.frequency]) start--;
    return end - start >= 3 ? { start, end } : undefined;
  }

  const [whole, most] = [1, 0.9].map((share) => latestSpan(window.start - 1, share));
  const span = (lengthOf(whole) >= Math.min(8, lengthOf(most)) ? whole : most) ?? latestSpan(window.end, 1);
  if (!span) return undefined;
  const known = all
    .map(({ name, residuals }) => ({ name, residuals: residuals.subarray(span.start, span.end + 1) }))
    .filter(({ residuals }) => residuals.every(Number.isFinite));
  // Data that are the model's own solution would give a fan without width.
  if (known.every(({ residuals }) => residuals.every((residual) => Math.abs(residual - residuals[0]) < 1e-9)))
    return undefined;
  return {
    start: periodAt(timeline, span.start),
    end: periodAt(timeline, span.end),
    variables: known.length < all.length ? known.map(({ name }) => name).join(' ') : undefined,
    relative: true,
  };
}
