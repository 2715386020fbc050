/** A model's equation: its page, and its old values beside new estimates. */
import type { Block, ChartBlock, Series, TableBlock, TableRow } from '../../blocks/blocks';
import { formatNumber } from '../../blocks/format';
import { Refusal, unlessRefused } from '../../common/refusal';
import { coefficientKey, coefficientValues } from '../../model/coefficients/expand';
import type { Specification } from '../../model/coefficients/specification';
import type { ModelDocument } from '../../model/document';
import { specificationOf } from '../../model/estimated';
import { decimalsOf, stars, starsNote } from '../present/coefficients';
import { actualAndFitted, actualFrom, fitTitle } from '../present/fit';
import { figuresAt } from '../present/panel-fit';
import { estimateVariable, otherMethodOf, resultOf } from './in-model';
import { coefficientLabel, presentEquation } from './present';
import type { EquationResult } from './result';
import { liesAhead, standingFit, standingSpecification } from './standing';

type Fitted = Pick<EquationResult, 'outcome' | 'periods' | 'fitted' | 'residuals'>;

function fitChart({ outcome, periods: x, ...fit }: Fitted, others: Series[] = []): ChartBlock {
  const [fitted, residuals] = [figuresAt(fit.fitted, x), figuresAt(fit.residuals, x)];
  const bars: Series = { label: 'Residual', values: residuals, mark: 'bar', colour: 0 };
  return {
    type: 'chart',
    id: 'fit',
    title: fitTitle,
    subtitle: `${outcome} · ${x[0]} to ${x.at(-1)}`,
    size: 'small',
    columns: 2,
    panels: [
      {
        form: 'series',
        title: 'Fit',
        x,
        series: [...actualAndFitted(actualFrom(fitted, residuals), fitted), ...others],
      },
      { form: 'series', title: 'Residuals', x, series: [bars], zeroLine: true },
    ],
  };
}

const blocksOf = (result: EquationResult, specification: Specification, ...ids: string[]): Block[] =>
  presentEquation(result, specification).filter(({ id }) => ids.includes(id));

/** Each coefficient's move, in its new standard errors. */
function movesOf(before: Specification, { coefficients, rSquared }: EquationResult) {
  // The errors of an exact fit are rounding, and no measure of a move.
  const noise = rSquared > 1 - 1e-12 ? 1e-6 : 0;
  const old = new Map(Array.from(coefficientValues(before), ([name, value]) => [coefficientKey(name), value]));
  return Object.entries(coefficients).map(([name, now]) => {
    const was = old.get(coefficientKey(name)) ?? null;
    const gap = was === null ? 0 : now.estimate - was;
    const isSame = was !== null && Math.abs(gap) <= Math.max(noise, 1e-9 * Math.abs(was), 1e-3 * (now.stdError ?? 0));
    const errors = isSame || !now.stdError ? 0 : gap / now.stdError;
    return { name, was, now, isSame, errors, turned: !isSame && (was ?? 0) * now.estimate < 0 };
  });
}

/** The fit on an equation's page. Tests are shown only of values that least squares gives on these data. */
export function presentStanding(document: ModelDocument, variable: string): Block[] {
  const specification = specificationOf(document, variable);
  if (!specification) return [];
  const result =
    resultOf(document, variable) ?? unlessRefused(() => estimateVariable(document, variable, specification))?.result;
  if (result && movesOf(specification, result).every(({ isSame }) => isSame)) {
    const [figures, ...rest] = blocksOf(result, specification, 'fit-figures', 'long-run', 'diagnostics');
    return [figures, fitChart(result), ...rest];
  }
  const fit = unlessRefused(() => standingFit(document, variable, specification));
  const foot = 'With the coefficients as they stand, which are not those that the model’s data give now.';
  return fit ? [{ ...fitChart(fit), foot }] : [];
}

function oldAndNew(before: Specification, result: EquationResult, missBefore?: number): TableBlock {
  const rows = movesOf(before, result).map(({ name, was, now, errors, turned }): TableRow => {
    const decimals = decimalsOf(now);
    return {
      cells: [
        coefficientLabel(result, name).replace(/^(.{56}).{5,}$/, '$1…'),
        { value: was ?? '', decimals },
        { value: now.estimate, decimals, suffix: stars(now.pValue) },
        { value: now.stdError, decimals },
        was === null ? '' : { value: errors, decimals: 1, tone: Math.abs(errors) > 2 ? 'warning' : undefined },
        turned ? { value: 'Sign changed', tone: 'warning' } : '',
      ],
    };
  });
  const miss = Math.sqrt(result.ssr / result.observations);
  const decimals = decimalsOf({ estimate: miss, stdError: miss / 10, statistic: null, pValue: null });
  const misses = [missBefore ?? '', miss].map((value) => ({ value, decimals }));
  return {
    type: 'table',
    id: 'old-and-new',
    title: 'Old and new coefficients',
    subtitle: `${result.method} · ${result.sample.start} to ${result.sample.end} · ${result.observations} observations`,
    columns: ['Term', 'Old', 'New', 'Std. error', 'Moved, in std. errors', ''].map((label) => ({ label })),
    rows: [...rows, { cells: ['Root mean squared residual', ...misses, '', '', ''], style: 'total' }],
    foot: Object.values(result.coefficients).some(({ pValue }) => stars(pValue)) ? starsNote() : undefined,
  };
}

function doubts(document: ModelDocument, variable: string, specification: Specification, result: EquationResult) {
  const method = otherMethodOf(document, variable, specification);
  return [
    ...result.warnings,
    ...(liesAhead(result.sample.end) ? [`The sample runs to ${result.sample.end}, so it has forecasts in it.`] : []),
    ...(method ? [`The model’s file has this equation by another method: ${method}.`] : []),
  ];
}

/** An estimate that is not applied yet, beside the model's equation on the same sample. */
export function presentTrial(document: ModelDocument, variable: string, specification: Specification) {
  const { result } = estimateVariable(document, variable, specification);
  const standing = { ...standingSpecification(document, variable), ...result.sample };
  const old = unlessRefused(() => standingFit(document, variable, standing));
  const comparable = old?.periods.length === result.observations ? old : undefined;
  const before: Series[] = comparable
    ? [{ label: 'Old fit', values: figuresAt(comparable.fitted, result.periods), colour: 'baseline', dashed: true }]
    : [];
  return {
    sample: result.sample,
    warnings: doubts(document, variable, specification, result),
    coefficients: [oldAndNew(specification, result, comparable?.rootMeanSquare)],
    fit: [fitChart(result, before), ...blocksOf(result, specification, 'fit-figures', 'long-run', 'diagnostics')],
  };
}

/** One line of "Estimate all". */
export interface Finding {
  variable: string;
  description?: string;
  state: 'failed' | 'turned' | 'moved' | 'same' | 'skipped';
  text: string;
  /** The largest move, in standard errors. */
  size: number;
  sample?: string;
  specification: Specification;
}

export function findingOf(document: ModelDocument, variable: string, specification: Specification): Finding {
  const base = { variable, description: document.descriptions.get(variable), specification, size: 0 };
  const method = otherMethodOf(document, variable, specification);
  if (method) return { ...base, state: 'skipped', text: `It came from another method: ${method}.` };
  try {
    const { result } = estimateVariable(document, variable, specification);
    const moves = movesOf(specification, result).filter(({ isSame }) => !isSame);
    const [most] = moves.sort((a, b) => +b.turned - +a.turned || Math.abs(b.errors) - Math.abs(a.errors));
    const sample = `${result.sample.start} to ${result.sample.end}`;
    if (!most) return { ...base, sample, state: 'same', text: 'No change.' };
    const [was, now] = [most.was, most.now.estimate].map((value) =>
      formatNumber(value, { decimals: decimalsOf(most.now) }),
    );
    const text = most.was === null ? 'Estimated for the first time.' : `${most.name} goes from ${was} to ${now}.`;
    return { ...base, sample, state: most.turned ? 'turned' : 'moved', text, size: Math.abs(most.errors) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ...base, state: 'failed', text: error.message.replace(/^.*? cannot be estimated\. /, '') };
  }
}

const urgency: Finding['state'][] = ['failed', 'turned', 'moved', 'skipped', 'same'];

export const byUrgency = (a: Finding, b: Finding): number =>
  urgency.indexOf(a.state) - urgency.indexOf(b.state) || b.size - a.size;
