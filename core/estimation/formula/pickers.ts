import { unlessRefused } from '../../common/refusal';
import { columnsOf, parseRExpression } from '../../expression/r-expression';
import { quoteName } from '../../expression/r-syntax';
import { parseFormula } from './formula';

/** A formula as the pickers show it. The text is what is kept; these are read from it and written back to it. */
export interface FormulaParts {
  outcome: string;
  terms: string[];
  intercept: boolean;
}

/** Nothing, while the text cannot be read. */
export function partsOf(formula: string, columns: readonly string[] = []): FormulaParts | undefined {
  if (formula.trim() === '') return { outcome: '', terms: [], intercept: true };
  return unlessRefused(() => {
    const explained = columnsOf(parseFormula(formula).response.expression).map(({ name }) => name);
    const others = columns.filter((name) => !explained.includes(name));
    const { response, terms, intercept } = parseFormula(formula, others);
    return { outcome: response.label, terms: terms.map(({ label }) => label), intercept };
  });
}

export function formulaOf({ outcome, terms, intercept }: FormulaParts): string {
  const right = [...new Set(terms)].join(' + ');
  return `${outcome} ~ ${right ? right + (intercept ? '' : ' - 1') : Number(intercept)}`;
}

export const transforms = [
  { label: 'level', write: (x: string) => x },
  { label: 'log', write: (x: string) => `log(${x})` },
  { label: 'change', write: (x: string) => `diff(${x})` },
  { label: 'growth', write: (x: string) => `diff(log(${x}))` },
  { label: 'lagged', write: (x: string) => `lag(${x})` },
  { label: 'lagged log', write: (x: string) => `lag(log(${x}))` },
  { label: 'squared', write: (x: string) => `I(${x}^2)` },
  { label: 'log²', write: (x: string) => `I(log(${x})^2)` },
  { label: 'dummies', write: (x: string) => `factor(${x})` },
] as const;

export type Transform = (typeof transforms)[number]['label'];

export function termFor(column: string, transform: Transform): string {
  return (transforms.find(({ label }) => label === transform) ?? transforms[0]).write(quoteName(column));
}

/** The column and transform of a term that the pickers could have made. */
export function pickedAs(term: string): { column: string; transform: Transform } | undefined {
  const inner = term.replace(/^factor\(/, '(');
  const column = unlessRefused(() => columnsOf(parseRExpression(inner).expression)[0]?.name);
  const transform = column && transforms.find(({ label }) => termFor(column, label) === term);
  return transform ? { column, transform: transform.label } : undefined;
}
