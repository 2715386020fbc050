import { Refusal } from '../../common/refusal';
import { labelled, membersOf, polynomialColumns, type LabelledExpression } from '../../expression/r-expression';
import { parseRSyntax, printRSyntax, type RSyntax } from '../../expression/r-syntax';
import { binary } from '../../expression/tree';

/** One of the things that a term multiplies together: `log(x)` and `region` in `log(x):region`. */
export interface Component extends LabelledExpression {
  /** Written as `factor(x)`, so that even numbers become dummies. */
  categorical: boolean;
  /** The level that `relevel` makes the base. */
  base?: string;
  /** The columns of `poly`. */
  powers?: LabelledExpression[];
}

export interface FormulaTerm {
  /** As R prints it, before text becomes dummies. */
  label: string;
  components: Component[];
}

export interface Formula {
  /** Less any offsets, whose coefficients are 1. */
  response: LabelledExpression;
  /** In R's order: single terms as written, then interactions of two, and so on. */
  terms: FormulaTerm[];
  intercept: boolean;
  /** Those of removed terms too, since a misspelt one must not pass in silence. */
  components: Component[];
  warnings: string[];
}

const mostTerms = 2000;

/** Places in the list of components, ascending. */
type Term = number[];

function distinct(terms: Term[]): Term[] {
  const kept = [...new Map(terms.map((term) => [term.join(), term])).values()];
  if (kept.length > mostTerms) throw tooManyTerms();
  return kept;
}

const tooManyTerms = (): Refusal => new Refusal(`The formula has more terms than the limit of ${mostTerms}.`);

const product = (...terms: Term[]): Term => [...new Set(terms.flat())].sort((a, b) => a - b);

function crossed(left: Term[], right: Term[]): Term[] {
  if (left.length * right.length > 50 * mostTerms) throw tooManyTerms();
  return distinct(left.flatMap((a) => right.map((b) => product(a, b))));
}

function relevelled(node: RSyntax & { type: 'call' }): Component {
  const base = node.args.find(({ name }, i) => (name ? name === 'ref' : i === 1))?.value;
  if (node.args.length !== 2 || base?.type !== 'text')
    throw new Refusal('Write relevel(region, ref = "North"), with the base level in quotation marks.');
  const inner = toComponent(node.args.filter(({ value }) => value !== base)[0].value);
  return { ...inner, label: printRSyntax(node), categorical: true, base: base.value };
}

function toComponent(node: RSyntax): Component {
  const powers = polynomialColumns(node);
  if (powers) return { label: printRSyntax(node), expression: powers[0].expression, categorical: false, powers };
  if (node.type === 'call' && node.name === 'relevel') return relevelled(node);
  if (node.type === 'call' && ['factor', 'as.factor'].includes(node.name) && node.args.length === 1) {
    return { ...labelled(node.args[0].value), label: printRSyntax(node), categorical: true };
  }
  return { ...labelled(node), categorical: false };
}

function expand(left: RSyntax, right: RSyntax, otherColumns: readonly string[]): Formula {
  const outcome = labelled(left);
  const offsets: LabelledExpression[] = [];
  const components: Component[] = [];
  const warnings: string[] = [];
  let intercept = true;

  function single(node: RSyntax): Term {
    const component = toComponent(node);
    const known = components.findIndex(({ label }) => label === component.label);
    return [known >= 0 ? known : components.push(component) - 1];
  }

  function power(node: RSyntax & { type: 'infix' }, adding: boolean): Term[] {
    const degree = node.right.type === 'number' ? node.right.value : NaN;
    const written = printRSyntax(node);
    if (!Number.isInteger(degree) || degree < 1) throw new Refusal(`For a power, write I(${written}).`);
    const base = termsOf(node.left, adding);
    if (base.length === 1) {
      warnings.push(`In a formula ${written} is just ${printRSyntax(node.left)}. For the power, write I(${written}).`);
    }
    let terms = base;
    for (let i = 1; i < Math.min(degree, base.length); i++) terms = crossed(base, terms);
    return terms;
  }

  function joined(node: RSyntax & { type: 'infix' }, adding: boolean): Term[] {
    if (node.operator === '^') return power(node, adding);
    const written = (): string => printRSyntax(node);
    if (!'+-'.includes(node.operator) && [node.left, node.right].some(({ type }) => type === 'number')) {
      throw new Refusal(`For arithmetic in a formula, write I(${written()}).`);
    }
    const known = offsets.length;
    const a = termsOf(node.left, adding);
    const b = termsOf(node.right, node.operator === '-' ? !adding : adding);
    if (offsets.length > known && !'+-'.includes(node.operator))
      throw new Refusal(`An offset cannot be part of ${written()}.`);
    switch (node.operator) {
      case '+':
        return a.length + b.length > mostTerms ? distinct([...a, ...b]) : [...a, ...b];
      case '-':
        return a.filter((term) => !b.some((gone) => gone.join() === term.join()));
      case ':':
        return crossed(a, b);
      case '*':
        return distinct([...a, ...b, ...crossed(a, b)]);
      case '/':
        warnings.push(`In a formula ${written()} nests the second in the first. For the ratio, write I(${written()}).`);
        return distinct([...a, ...crossed([product(...a)], b)]);
      default:
        return crossed(a, [product(...b)]);
    }
  }

  function termsOf(node: RSyntax, adding: boolean): Term[] {
    if (node.type === 'brackets') return termsOf(node.inner, adding);
    if (node.type === 'number') {
      if (node.value !== 0 && node.value !== 1) {
        throw new Refusal(`The number ${node.value} cannot be a term. For arithmetic, write it inside I().`);
      }
      intercept = (node.value === 1) === adding;
      return [];
    }
    if (node.type === 'prefix' && node.operator !== '!') {
      const terms = termsOf(node.operand, node.operator === '-' ? !adding : adding);
      return node.operator === '-' ? [] : terms;
    }
    if (node.type === 'name' && node.name === '.' && !node.quoted) {
      return otherColumns.map((name) => single({ type: 'name', name, quoted: true }));
    }
    if (node.type === 'call' && node.name === 'offset' && node.args.length === 1) {
      const [{ value }] = node.args;
      offsets.push(
        labelled(value.type === 'infix' || value.type === 'prefix' ? { type: 'brackets', inner: value } : value),
      );
      return [];
    }
    if (node.type === 'infix' && node.operator === '%in%' && membersOf(node.right)) return [single(node)];
    if (node.type === 'infix' && node.operator === '|') {
      throw new Refusal('A formula cannot have a part after "|". Choose fixed effects in the options.');
    }
    if (node.type === 'infix' && ['+', '-', ':', '*', '/', '^', '%in%'].includes(node.operator)) {
      return joined(node, adding);
    }
    return [single(node)];
  }

  const all = distinct(termsOf(right, true))
    .sort((a, b) => a.length - b.length)
    .map((places) => places.map((place) => components[place]))
    .map((parts) => ({ label: parts.map(({ label }) => label).join(':'), components: parts }));
  const terms = all.filter(({ label }) => label !== outcome.label);
  if (terms.length < all.length) warnings.push(`${outcome.label} is the left side, so it was dropped from the right.`);
  const response = offsets.reduce(
    (rest, { label, expression }) => ({
      label: `${rest.label} - ${label}`,
      expression: binary('-', rest.expression, expression),
    }),
    outcome,
  );
  return { response, terms, intercept, components, warnings };
}

/** Parses a formula in R's notation. `otherColumns` are what a full stop stands for. */
export function parseFormula(text: string, otherColumns: readonly string[] = []): Formula {
  try {
    const whole = parseRSyntax(text);
    if (whole.type !== 'infix' || whole.operator !== '~') {
      throw new Refusal('It needs an outcome, "~" and the regressors, like y ~ x1 + x2.');
    }
    return expand(whole.left, whole.right, otherColumns);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(`The formula cannot be read. ${error.message}`, { ...error.culprit, field: 'formula' });
  }
}
