import { Refusal } from '../../../common/refusal';
import { withColumns, type Frame } from '../../../data/frame';
import { printExpression } from '../../../expression/print';
import { variable } from '../../../expression/tree';
import { coefficientKey, spelledOut, withAutoregression } from '../../../model/coefficients/expand';
import { specificationFor, type Specification } from '../../../model/coefficients/specification';
import type { ModelDocument } from '../../../model/document';
import { fitOf, specificationOf, specifiedVariables, withSpecifications } from '../../../model/estimated';
import { cholesky } from '../../../numeric/cholesky';
import { matrixOf, timesVector, type Matrix } from '../../../numeric/matrix';
import type { Random } from '../../../numeric/random';

interface UncertainEquation {
  variable: string;
  /** The exogenous series that stand for its coefficients. */
  series: string[];
  estimates: number[];
  /** The Cholesky factor of their covariance. */
  lower: Matrix;
}

/** A model in which each coefficient with a known covariance is a constant series, so that no draw compiles anew. */
export interface UncertainModel {
  equations: string;
  uncertain: UncertainEquation[];
}

export function withUncertainCoefficients(document: ModelDocument): UncertainModel {
  const specifications = new Map<string, Specification>();
  const uncertain = specifiedVariables(document).flatMap((name): UncertainEquation[] => {
    const [specification, fit] = [specificationOf(document, name), fitOf(document, name)];
    const covariance = fit?.covariance;
    if (!specification || !covariance) return [];
    const series = fit.names.map((_, i) => `${name}__COEFFICIENT${i + 1}`);
    const keys = fit.names.map(coefficientKey);
    const nodeOf = (coefficient: string) => variable(series[keys.indexOf(coefficientKey(coefficient))]);
    const sides = spelledOut(specification, nodeOf);
    const right = withAutoregression(sides, specification.ar, nodeOf);
    specifications.set(name, specificationFor(`${printExpression(sides.left)} = ${printExpression(right)}`));
    const { lower } = cholesky(matrixOf(series.length, series.length, (i, j) => covariance[i][j]));
    return [{ variable: name, series, estimates: fit.estimates, lower }];
  });
  if (uncertain.length > 0) return { equations: withSpecifications(document, specifications).equations, uncertain };
  throw new Refusal(
    'No equation of this model has a known covariance of its coefficients. Estimate the equations first.',
    { field: 'coefficients' },
  );
}

/** The coefficients by their series: the estimates, or one draw around them. Equations are drawn independently. */
export function coefficientsOf(uncertain: UncertainEquation[], random?: Random): [series: string, value: number][] {
  return uncertain.flatMap(({ series, estimates, lower }) => {
    const noise = Float64Array.from(series, () => random?.normal() ?? 0);
    return Array.from(timesVector(lower, noise), (error, i): [string, number] => [series[i], estimates[i] + error]);
  });
}

export const withCoefficients = (frame: Frame, coefficients: [series: string, value: number][]): Frame =>
  withColumns(
    frame,
    coefficients.map(([series, value]) => [series, new Float64Array(frame.timeline.length).fill(value)] as const),
  );
