import { Refusal } from '../../common/refusal';
import type { Table } from '../../data/table';
import { addScaled, dot } from '../../numeric/matrix';
import { coefficientOf, requireSpareRows, rSquaredOf } from '../regression/least-squares';
import { fixedEffects, panelResult, reportedEffects, unitFactor } from '../regression/panel-effects';
import { clustered, covarianceOf } from '../regression/sandwich';
import type { PanelJob } from './job';
import { randomEffects } from './random';
import { regress, type PanelFit } from './regression';
import type { PlainPanelResult } from './result';
import { betweenRows, differencedRows, panelSampleOf, withIntercept, type Rows } from './sample';

/** Fewer clusters than this make their errors too small. */
const fewClusters = 20;

/** Clustered, it is the sandwich times G/(G − 1) · (n − 1)/(n − k). */
function covarianceFor(fit: PanelFit, { covariance }: PanelJob): Float64Array {
  if (covariance === 'ordinary') return covarianceOf(fit);
  const { index, y } = fit.rows;
  const [clusters, n] = [index.units.length, y.length];
  const correction = ((clusters / (clusters - 1)) * (n - 1)) / (n - fit.names.length);
  return covarianceOf(fit, clustered(unitFactor(index))).map((entry) => entry * correction);
}

/** y − Xb, with whatever the effects explain still in it. */
export function unexplained({ y, columns }: Rows, coefficients: PlainPanelResult['coefficients']): Float64Array {
  const rest = y.slice();
  for (const { name, values } of columns) {
    if (Object.hasOwn(coefficients, name)) addScaled(rest, -coefficients[name].estimate, values);
  }
  return rest;
}

export function estimatePanel(job: PanelJob, data: Table): PlainPanelResult {
  const { estimator } = job;
  const { tableIndex, design, rows: complete, warnings } = panelSampleOf(job, data);
  const effects = estimator === 'within' ? fixedEffects(job.effects, complete.index) : undefined;
  const transformed = estimator === 'firstDifference' ? differencedRows(complete, tableIndex.periods) : complete;
  const rows = withIntercept(transformed, design.intercept && !effects);
  const { fit, ...random } =
    estimator === 'random'
      ? randomEffects(rows)
      : { fit: regress(estimator === 'between' ? betweenRows(rows) : rows, effects), warnings: [] };

  const { names, space, degreesOfFreedom: df } = fit;
  const dropped = rows.columns.map(({ name }) => name).filter((name) => !names.includes(name));
  const cause = effects ? 'the effects or the terms before it' : 'the terms before it';
  if (names.length === 0) {
    const message =
      dropped.length > 0 ? `The term ${dropped[0]} is collinear with ${cause}.` : 'The formula has no terms.';
    throw new Refusal(`${message} Add a regressor that varies.`, { field: 'formula' });
  }
  requireSpareRows(space.rank, fit.rows.y.length);
  const covariance = covarianceFor(fit, job);
  const coefficients = Object.fromEntries(
    names.map((name, i) => [
      name,
      coefficientOf(fit.estimates[i], covariance[i * names.length + i], estimator === 'random' ? Infinity : df),
    ]),
  );

  const { index } = rows;
  const residuals = unexplained(rows, coefficients);
  const additive = effects ? reportedEffects(job.effects, index, effects.removeFrom(residuals)) : {};
  const varying = fit.rows.y.slice();
  effects?.removeFrom(varying);
  if (job.covariance === 'clustered' && index.units.length < fewClusters) {
    warnings.push(`With only ${index.units.length} units, errors clustered by unit are often too small.`);
  }
  return {
    outcome: design.response.name,
    coefficients,
    observations: varying.length,
    df,
    sigma: Math.sqrt(fit.variance),
    rSquared: effects ? 1 - fit.rss / dot(varying, varying) : rSquaredOf(fit.rss, varying),
    labels: { units: index.units, periods: index.periods },
    ...additive,
    ...(estimator !== 'between' && {
      fitted: panelResult(
        index,
        rows.y.map((value, row) => value - residuals[row]),
      ),
      residuals: panelResult(index, residuals),
    }),
    ...random,
    warnings: [
      ...warnings,
      ...dropped.map((name) => `The term ${name} is collinear with ${cause}, and was dropped.`),
      ...random.warnings,
    ],
  };
}
