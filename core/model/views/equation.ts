import { figure, type EquationBlock, type TableBlock } from '../../blocks/blocks';
import { termKey } from '../../expression/print';
import { call } from '../../expression/tree';
import { mapVariables } from '../../expression/walk';
import { coefficientKey, coefficientValues } from '../coefficients/expand';
import { standardErrorsOf, type Specification } from '../coefficients/specification';
import type { ModelDocument } from '../document';
import { printFormula, type Equation } from '../equation';
import { fitOf, referenceOf, specificationOf } from '../estimated';
import { readStatement } from '../source/read-statement';
import { writtenForm } from '../source/recover';
import { ownDecimals } from './figures';

/** A coefficient keeps its author's spelling, and C(10) is no lead. */
function typeset(written: string, specification: Specification | undefined): EquationBlock {
  const [statement] = written.split('\n');
  const names = new Map(Object.keys(specification?.coefficients ?? {}).map((name) => [coefficientKey(name), name]));
  return readStatement(statement, { text: statement, at: 0 }, ({ left, right, body }) => ({
    type: 'equation',
    id: 'equation',
    title: 'Its equation',
    sides: {
      left,
      right: mapVariables(right, (term) => (names.has(termKey(term)) ? call(names.get(termKey(term)) ?? '') : term)),
    },
    text: body,
  }));
}

function coefficientsTable(document: ModelDocument, name: string, specification: Specification): TableBlock {
  const [fit, reference] = [fitOf(document, name), referenceOf(document, name)];
  const errors = fit && standardErrorsOf(fit);
  const indexIn = (names: string[] | undefined, coefficient: string): number =>
    names?.findIndex((other) => coefficientKey(other) === coefficientKey(coefficient)) ?? -1;
  const earlier = fit === reference ? undefined : reference;
  const rows = Array.from(coefficientValues(specification), ([coefficient, value]) => {
    const error = errors?.[indexIn(fit?.names, coefficient)] ?? NaN;
    return {
      cells: [
        coefficient,
        ownDecimals(value),
        ...(errors ? [ownDecimals(figure(error)), { value: figure((value ?? NaN) / error), decimals: 2 }] : []),
        ...(earlier ? [ownDecimals(earlier.estimates[indexIn(earlier.names, coefficient)] ?? null)] : []),
      ],
    };
  });
  const labels = [
    'Coefficient',
    'Value',
    ...(errors ? ['Standard error', 't ratio'] : []),
    ...(earlier ? ['In EViews'] : []),
  ];
  const source = fit === reference ? 'Estimated in EViews' : 'Estimated';
  const subtitle = fit
    ? [source, fit.method, fit.start && `${fit.start}–${fit.end}`].filter(Boolean).join(' · ')
    : [...coefficientValues(specification).values()].includes(null)
      ? 'Not yet estimated'
      : 'As typed, so they have no standard errors';
  return {
    type: 'table',
    id: 'coefficients',
    title: 'Its coefficients',
    subtitle,
    columns: labels.map((label) => ({ label })),
    rows,
  };
}

/** An equation in each of its forms. `original` is its author's, where that was in another language. */
export function equationView(document: ModelDocument, equation: Equation) {
  const name = equation.variable;
  const [written, specification] = [writtenForm(document, name), specificationOf(document, name)];
  const text = document.eviews.get(name);
  return {
    written,
    normalised: printFormula(equation),
    original: text === undefined ? undefined : { language: document.imported?.language ?? 'EViews', text },
    typeset: typeset(written, specification),
    coefficients: specification && coefficientsTable(document, name, specification),
  };
}
