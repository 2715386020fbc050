import { z } from 'zod';
import type { Block } from '../../../blocks/blocks';
import { Refusal } from '../../../common/refusal';
import { resultOf } from '../../../estimation/equation/in-model';
import { coefficientLabel } from '../../../estimation/equation/present';
import type { EquationResult } from '../../../estimation/equation/result';
import { coefficientTable } from '../../../estimation/present/coefficients';
import type { Coefficient } from '../../../job/results';
import { coefficientKey, coefficientValues } from '../../../model/coefficients/expand';
import type { ModelDocument } from '../../../model/document';
import { referenceOf, specificationOf } from '../../../model/estimated';
import { variablesOf } from '../../indicator';
import { defineQuestion } from '../question';
import { requestSchema } from '../request';

/** An equation that was not estimated here has only its values. `reference` is the value that came in its file. */
export interface Estimates extends Partial<Omit<EquationResult, 'coefficients'>> {
  coefficients: Record<string, Partial<Coefficient> & { reference?: number }>;
}

function estimatesOf(document: ModelDocument, variable: string): Estimates | undefined {
  const specification = specificationOf(document, variable);
  if (!specification) return undefined;
  const result = resultOf(document, variable);
  const stored = referenceOf(document, variable);
  const references = new Map(stored?.names.map((name, i) => [coefficientKey(name), stored.estimates[i]]));
  const coefficients = Array.from(coefficientValues(specification), ([name, estimate]) => [
    name,
    { estimate, ...result?.coefficients[name], ...(stored && { reference: references.get(coefficientKey(name)) }) },
  ]);
  return { ...result, coefficients: Object.fromEntries(coefficients) };
}

export const estimates = defineQuestion({
  schema: requestSchema('estimates', { variables: z.string().default('*') }),
  isOfEquations: true,
  answer(request, comparison): Record<string, Estimates> {
    const found = variablesOf(request.variables, comparison).flatMap((name) => {
      const one = estimatesOf(comparison.document, name);
      return one ? [[name, one]] : [];
    });
    if (found.length > 0) return Object.fromEntries(found);
    throw new Refusal(`No variable that matches "${request.variables}" has an equation with coefficients.`);
  },
  present: (answer, _, { id, describe }) =>
    Object.entries(answer).map(([name, { coefficients, terms = {}, method, sample }], i): Block => {
      const untested = { estimate: NaN, stdError: null, statistic: null, pValue: null };
      const rows = Object.entries(coefficients).map(([term, coefficient]) => [term, { ...untested, ...coefficient }]);
      return coefficientTable(i === 0 ? id : `${id}-${name}`, Object.fromEntries(rows), {
        title: describe(name),
        subtitle: sample ? `${method} · ${sample.start} to ${sample.end}` : 'As the model states them',
        labelOf: (term) => coefficientLabel({ terms }, term),
      });
    }),
});
