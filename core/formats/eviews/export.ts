/** A model as the text of an EViews model object, and the series that it reads. */
import { firstFree } from '../../common/first-free';
import { frameToTable } from '../../data/frame';
import { periodAt } from '../../data/period';
import type { Table } from '../../data/table';
import { parseSides } from '../../expression/parse';
import { termKey } from '../../expression/print';
import { number, variable, type Expression, type VariableNode } from '../../expression/tree';
import { childrenOf, occurrencesIn } from '../../expression/walk';
import { coefficientValues, spelledOut, type Sides } from '../../model/coefficients/expand';
import { addFactorOf, companionName, companionOf, fixSwitchName, flagValue } from '../../model/companions';
import { derivedCall } from '../../model/derived-series';
import { descriptionOf } from '../../model/descriptions';
import { frequencyOf, type ModelDocument } from '../../model/document';
import { hasFlag, unfixedPart, type Equation } from '../../model/equation';
import { completeFrame, windowOf } from '../../model/frames';
import { compileModel, type Model } from '../../model/model';
import { normaliseStatements } from '../../model/source/normalise';
import { readStatement } from '../../model/source/read-statement';
import { writtenForm } from '../../model/source/recover';
import { checkAllRead } from '../../model/translation';
import { roleOf } from '../../model/views/catalogue';
import { printForEViews } from './print';

/** No series can have these names in EViews. The workbook's first column is the last. */
const reserved = new Set(
  `ABS ACOS AND AR ASIN C CON CNORM COEF COS D DLOG DNORM ELSE ENDIF EXP IF LOG LOGIT LPT1 LPT2 MA NA NOT NRND OR PDL
   RESID RND SAR SIN SMA SQR THEN PERIOD`.split(/\s+/),
);

const leftFunctions = new Set(['LOG', 'DLOG', 'D', 'DIFF', 'PCT_GROWTH', '@PCY', '@PCH', '@PCHY']);

const isPlainLeft = (node: Expression): boolean =>
  (node.type !== 'call' || leftFunctions.has(node.name)) && childrenOf(node).every(isPlainLeft);

/** Gives each series a name that EViews allows, and remembers which were used. */
class Names {
  readonly used = new Map<string, string>();
  private readonly taken: Set<string>;

  constructor(
    private readonly document: ModelDocument,
    model: Model,
  ) {
    this.taken = new Set([...reserved, ...model.variables, ...document.data.columns.keys()]);
  }

  of(name: string): string {
    let alias = this.used.get(name) ?? name;
    if (reserved.has(alias) || !/^[A-Z_][\w$]*$/.test(alias)) {
      const letters = name
        .normalize('NFD')
        .replace(/\p{M}|^@/gu, '')
        .replace(/\W+/g, '_');
      const stem = `${letters.slice(0, 20).replace(/_$/, '') || 'V'}_`;
      alias = firstFree(
        stem,
        (n) => `${stem}${n}`,
        (tried) => this.taken.has(tried),
      );
      this.taken.add(alias);
    }
    this.used.set(name, alias);
    return alias;
  }

  /** A series such as @TREND is written as its call, unless the data hold it or EViews has no such call. */
  term = ({ name, offset }: VariableNode): string => {
    const called = this.document.data.columns.has(name) ? undefined : derivedCall(name);
    if (!called || called.name === '@DATA') return termKey({ name: this.of(name), offset });
    const { argument, dates } = called;
    const inner = argument && printForEViews(parseSides(`0=${argument}`).right, this.term);
    const parts = [inner, dates.length > 0 && `"${dates.join(' ')}"`].filter(Boolean);
    const text = parts.length > 0 ? `${called.name}(${parts.join(', ')})` : called.name;
    return offset === 0 || ['@ELEM', '@MEAN', '@DATEVAL'].includes(called.name) ? text : `@LAG(${text}, ${-offset})`;
  };
}

/** As its author wrote it, where EViews can say the same with one add factor. */
function asWritten(document: ModelDocument, model: Model, { variable: name }: Equation) {
  const written = writtenForm(document, name);
  const [{ statement, specification, added, equation }] = normaliseStatements(written, frequencyOf(document));
  const given: Sides = readStatement(written, statement, ({ left, right }) => ({ left, right }));
  const values = specification && coefficientValues(specification);
  const sides = specification ? spelledOut(specification, (key) => number(values?.get(key) ?? NaN), given) : given;
  const [addFactor, other] = added.filter((series) => !/^fix/.test(companionOf(model, series)?.kind ?? ''));
  const isShift = addFactor === (flagValue(equation, 'J') ?? companionName(name, 'shift'));
  const isSimple = !other && (!addFactor || isShift || addFactor === addFactorOf(model, name));
  if (
    !isSimple ||
    !isPlainLeft(sides.left) ||
    hasFlag(equation, 'IMPLICIT') ||
    occurrencesIn(sides.left)[0].name !== name
  )
    return undefined;
  const ar = (specification?.ar ?? []).map((lag) => `AR(${lag})=${values?.get(`rho${lag}`)}`);
  return { ...sides, addFactor, isShift, ar };
}

export function forEViews(document: ModelDocument): { text: string; data: Table } {
  checkAllRead(document);
  const model = compileModel(document.equations);
  const { timeline, columns } = completeFrame(model, document.data);
  const names = new Names(document, model);
  const statements = [...model.equations.values()].map((equation) => {
    const name = equation.variable;
    // A fix that is in use stays in the equation, since a model's text has no other way to say it.
    const isFixed = model.fixable.has(name) && columns.get(fixSwitchName(name))?.some(Boolean);
    const normal = { left: variable(name), right: (!isFixed && unfixedPart(equation)) || equation.right };
    const written = isFixed ? undefined : asWritten(document, model, equation);
    const { left, right } = written ?? normal;
    const isIdentity = roleOf(model, name) !== 'behavioural' && !written?.addFactor && !model.fixable.has(name);
    const [description, deviation] = [descriptionOf(document, name), flagValue(equation, 'INNOV')];
    const error = written?.ar.length ? ` + [${written.ar.join(',')}]` : '';
    return [
      description && `' ${description}`,
      `${isIdentity ? '@IDENTITY ' : ''}${printForEViews(left, names.term)} = ${printForEViews(right, names.term)}${error}`,
      written?.addFactor && `@ADD${written.isShift ? '(V)' : ''} ${names.of(name)} ${names.of(written.addFactor)}`,
      deviation && `@INNOV ${names.of(name)} ${deviation}`,
      '',
    ].filter((line, i) => line || i === 4);
  });

  const { start, end } = windowOf(document);
  const renamed = [...names.used].filter(([name, alias]) => name !== alias);
  const heading = [
    `' ${document.name.replace(/\s+/g, ' ')}`,
    `' Sample: ${periodAt(timeline, start)} ${periodAt(timeline, end)}`,
    ...renamed.map(([name, alias]) => `' ${alias} stands for ${name}, which EViews does not allow as a name.`),
    '',
  ];
  const series = [...names.used].flatMap(([name, alias]) => {
    const values = columns.get(name);
    return values ? [[alias, values] as const] : [];
  });
  return {
    text: [...heading, ...statements.flat()].join('\r\n'),
    data: frameToTable({ timeline, columns: new Map(series) }),
  };
}
