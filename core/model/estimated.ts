/** A model's equations with named coefficients. Their specifications are part of the text, and their fits are beside it. */
import { RecentlyUsed } from '../common/recently-used';
import { coefficientKey, coefficientValues } from './coefficients/expand';
import type { Fit, Specification } from './coefficients/specification';
import { frequencyOf, type ModelDocument } from './document';
import { applyEdit } from './edit';
import { printDeclarations } from './source/declarations';
import { normaliseStatements } from './source/normalise';
import { writtenForm } from './source/recover';

const isSpecified = (written = ''): boolean => written.includes('\n');

/** The variables whose equations have named coefficients, in the order of the text. */
export const specifiedVariables = ({ written }: ModelDocument): string[] =>
  [...written].filter(([, text]) => isSpecified(text)).map(([name]) => name);

/** One estimation or page asks for an equation's specification many times. */
const remembered = new RecentlyUsed<string, Specification | undefined>(2000);

export function specificationOf(document: ModelDocument, variable: string): Specification | undefined {
  const written = document.written.get(variable) ?? '';
  if (!isSpecified(written)) return undefined;
  // The declarations are read alike at any frequency, which only the expansion of the equation needs.
  return (
    remembered.get(written) ??
    remembered.set(written, normaliseStatements(written, frequencyOf(document))[0].specification)
  );
}

/** Rewrites these variables' equations, which keep their flags. `fits` are the estimations that gave the values. */
export function withSpecifications(
  document: ModelDocument,
  specifications: ReadonlyMap<string, Specification>,
  fits: ReadonlyMap<string, Fit> = new Map(),
): ModelDocument {
  if (specifications.size === 0) return document;
  const update = Array.from(specifications, ([name, specification]) => {
    const [head = ''] = /^(<[^<>]*> )?([^\s:]+\s*:\s*)?/.exec(writtenForm(document, name)) ?? [];
    return head + specification.equation.replace(/\s+/g, ' ') + printDeclarations(specification);
  });
  const { document: edited } = applyEdit(document, { update: update.join('\n') });
  // With other values alone, an equation is still as its author wrote it.
  const asWritten = [...document.eviews].filter(
    ([name]) =>
      !specifications.has(name) || specifications.get(name)?.equation === specificationOf(document, name)?.equation,
  );
  return { ...edited, eviews: new Map(asWritten), fits: new Map([...(document.fits ?? []), ...fits]) };
}

const isOf = (fit: Fit | undefined, specification: Specification | undefined): fit is Fit =>
  !!fit && fit.equation.replace(/\s/g, '') === specification?.equation.replace(/\s/g, '');

/** The estimate that came in the model's file, for as long as the equation is the same. */
export function referenceOf(document: ModelDocument, variable: string): Fit | undefined {
  const reference = document.references?.get(variable);
  return reference && isOf(reference, specificationOf(document, variable)) ? reference : undefined;
}

/** The estimation that gave an equation's present values. One that has been typed over has none. */
export function fitOf(document: ModelDocument, variable: string): Fit | undefined {
  const specification = specificationOf(document, variable);
  if (!specification) return undefined;
  const values = new Map(Array.from(coefficientValues(specification), ([name, x]) => [coefficientKey(name), x]));
  return [document.fits?.get(variable), document.references?.get(variable)].find(
    (fit) =>
      isOf(fit, specification) &&
      fit.names.length === values.size &&
      fit.names.every((name, i) => values.get(coefficientKey(name)) === fit.estimates[i]),
  );
}
