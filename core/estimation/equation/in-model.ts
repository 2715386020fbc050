/** Estimates a model's equations on its own data. */
import { z } from 'zod';
import { figure } from '../../blocks/blocks';
import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { withColumns, type Frame } from '../../data/frame';
import type { Span } from '../../data/period';
import { coefficientValues, unestimated } from '../../model/coefficients/expand';
import type { Fit, Specification } from '../../model/coefficients/specification';
import { addFactorOf, companionName, hasCompanion } from '../../model/companions';
import type { ModelDocument } from '../../model/document';
import { applyEdit, type Edited } from '../../model/edit';
import { fitOf, referenceOf, specificationOf, specifiedVariables, withSpecifications } from '../../model/estimated';
import { compileModel } from '../../model/model';
import { matchVariables } from '../../model/select';
import { estimateEquation } from './estimate';
import type { EstimateEdit } from './job';
import type { EquationResult } from './result';

export interface EstimatedEquation {
  variable: string;
  /** With the estimates as its values. */
  specification: Specification;
  result: EquationResult;
}

/** An equation that is written with its add factor or its fix is estimated without them. */
export function dataFor(document: ModelDocument, variable: string): Frame {
  const model = compileModel(document.equations);
  const adjustments = (['fixValue', 'fixSwitch', 'shift', 'relativeShift'] as const)
    .filter((kind) => hasCompanion(model, variable, kind))
    .map((kind) => companionName(variable, kind));
  const written = document.written.get(variable)?.toUpperCase();
  const names = [...adjustments, addFactorOf(model, variable) ?? []]
    .flat()
    .filter((name) => written?.includes(name) ?? true);
  if (names.length === 0) return document.data;
  const zeros = new Float64Array(document.data.timeline.length);
  return withColumns(
    document.data,
    names.map((name) => [name, zeros]),
  );
}

export const withEstimates = (specification: Specification, { coefficients }: EquationResult): Specification => ({
  ...specification,
  coefficients: Object.fromEntries(Object.entries(coefficients).map(([name, { estimate }]) => [name, estimate])),
});

export function estimateVariable(
  document: ModelDocument,
  variable: string,
  specification: Specification,
): EstimatedEquation {
  try {
    if (document.data.timeline.length === 0) throw new Refusal('The model has no data.', { field: 'data' });
    const result = estimateEquation(specification, dataFor(document, variable));
    return { variable, specification: withEstimates(specification, result), result };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(`The equation of ${variable} cannot be estimated. ${error.message}`, {
      ...error.culprit,
      variable,
    });
  }
}

/** As in JSON, a figure that does not exist is null. */
function withNulls(value: unknown): unknown {
  if (typeof value === 'number') return figure(value);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(withNulls);
  const copy: Record<string, unknown> = { ...value };
  for (const key in copy) copy[key] = withNulls(copy[key]);
  return copy;
}

export function fitFrom({ specification, result }: Omit<EstimatedEquation, 'variable'>): Fit {
  const { periods, fitted, residuals } = result;
  return {
    equation: specification.equation,
    names: Object.keys(result.coefficients),
    estimates: Object.values(result.coefficients).map(({ estimate }) => estimate),
    covariance: result.covarianceMatrix,
    method: result.method.toLowerCase(),
    ...result.sample,
    result: {
      ...(withNulls({ ...result, periods: [], fitted: {}, residuals: {} }) as object),
      periods,
      fitted,
      residuals,
    },
  };
}

/** Of a result that came in a file, only the parts that say that it is one of ours are checked. */
const resultShape = z.object({
  coefficients: z.record(z.string(), z.object({ estimate: z.number() })),
  periods: z.custom(Array.isArray),
  diagnostics: z.object({}),
});

/** The estimation here that gave an equation's present values. */
export function resultOf(document: ModelDocument, variable: string): EquationResult | undefined {
  const result = fitOf(document, variable)?.result;
  return resultShape.safeParse(result).success ? (result as EquationResult) : undefined;
}

export function withEstimated(document: ModelDocument, estimated: readonly EstimatedEquation[]): Edited {
  return {
    document: withSpecifications(
      document,
      new Map(estimated.map(({ variable, specification }) => [variable, specification])),
      new Map(estimated.map((one) => [one.variable, fitFrom(one)])),
    ),
    warnings: estimated.flatMap(({ variable, result }) => result.warnings.map((warning) => `${variable}: ${warning}`)),
  };
}

function specified(document: ModelDocument, variables: readonly string[]): [string, Specification][] {
  return variables.flatMap((variable) => {
    const specification = specificationOf(document, variable);
    return specification ? [[variable, specification]] : [];
  });
}

/** The variables with a coefficient that has no value. The model cannot be solved until they are estimated. */
export function unestimatedVariables(document: ModelDocument): string[] {
  if (!document.equations.includes(unestimated.name)) return [];
  return specified(document, specifiedVariables(document))
    .filter(([, specification]) => [...coefficientValues(specification).values()].includes(null))
    .map(([variable]) => variable);
}

export function estimateMissing(document: ModelDocument): Edited {
  const missing = specified(document, unestimatedVariables(document));
  return withEstimated(
    document,
    missing.map(([variable, specification]) => estimateVariable(document, variable, specification)),
  );
}

/** As `estimateMissing`, for a model that may still wait for its data. */
export function estimateMissingIfPossible(document: ModelDocument): Edited {
  const failures: string[] = [];
  const missing = document.data.timeline.length > 0 ? specified(document, unestimatedVariables(document)) : [];
  const estimated = missing.flatMap(([variable, specification]) => {
    try {
      return estimateVariable(document, variable, specification);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      failures.push(error.message);
      return [];
    }
  });
  const edited = withEstimated(document, estimated);
  return { ...edited, warnings: [...failures.slice(0, 3), ...edited.warnings] };
}

/** The method of a file's estimate, if least squares on the declarations would not repeat it. */
export function otherMethodOf(document: ModelDocument, variable: string, { instruments, ar }: Specification) {
  const method = document.references?.get(variable)?.method ?? 'least squares';
  const differs = method !== 'least squares' && instruments.length + ar.length === 0;
  return differs && referenceOf(document, variable) ? method : undefined;
}

/** Estimates each equation of a pattern from its present values. Add factors are fitted over `window`. */
export function applyEstimateEdit(
  document: ModelDocument,
  { estimate: pattern, start, end, addFactors }: EstimateEdit,
  window: Span,
): Edited {
  const matched = specified(document, matchVariables(document, pattern));
  const others = matched.filter(([variable, specification]) => otherMethodOf(document, variable, specification));
  const skipped = `${listInWords(
    others.map(([variable]) => variable),
    6,
  )} came from a method other than least squares, and kept the stored values.`;
  if (matched.length === others.length) {
    const message =
      others.length > 0
        ? skipped
        : `No variable that matches "${pattern}" has an equation with coefficients to estimate.`;
    throw new Refusal(message, { field: 'edits' });
  }
  const estimated = matched
    .filter((one) => !others.includes(one))
    .map(([variable, own]) =>
      estimateVariable(document, variable, { ...own, start: start ?? own.start, end: end ?? own.end }),
    );
  const edited = withEstimated(document, estimated);
  const warnings = [...edited.warnings, ...(others.length > 0 ? [skipped] : [])];
  if (!addFactors) return { ...edited, warnings };
  const update = estimated.map(({ variable }) => edited.document.written.get(variable)).join('\n');
  const fitted = applyEdit(edited.document, { update, addFactors }, window);
  return {
    document: { ...fitted.document, eviews: edited.document.eviews },
    warnings: [...warnings, ...fitted.warnings],
  };
}
