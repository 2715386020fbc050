import { interned } from '../common/interned';
import { eviewsSpellings, isReservedName, timeSeriesFunctions, valueFunctions } from './functions';
import { printExpression } from './print';
import { syntaxError, tokenise, type Token } from './tokens';
import { binary, call, negate, number, variable, type ComparisonOperator, type Expression } from './tree';
import { measure } from './walk';

// Every walk of a tree is recursive, so no tree may be deeper than the stack allows.
const deepestNesting = 200;
const deepestTree = 800;
const longestRunOfTerms = 100;
const mostArguments = 255;
const longestLag = 10_000;
const largestDerived = 200;
const longestDerivedName = 2000;

/** The functions whose value is a series that the calendar or the data give, with what they take. */
const derivedFunctions = new Map([
  ...['@DATE', '@YEAR', '@QUARTER', '@MONTH', '@UNESTIMATED'].map((name) => [name, ''] as const),
  ...['@TREND', '@DATEVAL', '@AFTER', '@BEFORE', '@ISPERIOD'].map((name) => [name, '"2010Q1"'] as const),
  ['@DURING', '"1980 2021"'],
  ['@SEAS', '1'],
  ['@DATA', 'X'],
  ['@ELEM', 'X, "2010"'],
  ['@MEAN', 'X, "1980 2021"'],
]);

const comparisons: readonly ComparisonOperator[] = ['<', '<=', '>', '>=', '==', '!='];

/** Another language's parser extends this one. */
export class Parser {
  protected readonly tokens: Token[];
  protected position = 0;
  protected nesting = 0;

  constructor(text: string, pattern?: RegExp) {
    this.tokens = tokenise(text, pattern);
  }

  /** An expression that runs up to the symbol, or to the end of the text. */
  upTo(symbol?: '='): Expression {
    const tree = symbol ? this.leftSide() : this.expression();
    const next = this.tokens[this.position];
    if (symbol ? !this.take(symbol) : next.type !== 'end') {
      if (next.type === 'end') throw syntaxError('An equation needs "=" between its two sides.', next.at);
      if (next.text === ')') throw syntaxError('This closing bracket has no opening one.', next.at);
      if (next.text === '=') throw syntaxError('There is an extra "=". To compare, write "==".', next.at);
      throw syntaxError(`An operator is missing before "${next.text}".`, next.at);
    }
    if (this.tokens.length > deepestTree && measure(tree).depth > deepestTree) {
      throw syntaxError('The expression is nested too deeply. Split it into several equations.', 0);
    }
    return tree;
  }

  protected leftSide(): Expression {
    return this.expression();
  }

  protected sees(symbol: string, ahead = 0): boolean {
    const token = this.tokens[this.position + ahead];
    return token?.type === 'symbol' && token.text === symbol;
  }

  protected take(symbol: string): boolean {
    if (!this.sees(symbol)) return false;
    this.position++;
    return true;
  }

  protected close(opening: Token): void {
    if (this.take(')')) return;
    const next = this.tokens[this.position];
    if (next.type === 'end' || next.text === '=') throw syntaxError('This bracket is never closed.', opening.at);
    throw syntaxError(`An operator or a closing bracket is missing before "${next.text}".`, next.at);
  }

  protected expression(): Expression {
    const first = this.sum();
    if (this.sees(')')) return first;
    const operands = [first];
    const operators: ComparisonOperator[] = [];
    for (let operator; (operator = comparisons.find((symbol) => this.take(symbol)));) {
      operators.push(operator);
      operands.push(this.sum());
    }
    return operators.length > 0 ? { type: 'comparison', operators, operands } : first;
  }

  /** A very long sum is gathered in runs, which keeps its tree shallow. */
  protected sum(): Expression {
    let earlier: Expression | undefined;
    let run = this.product();
    for (let count = 1; this.sees('+') || this.sees('-'); count++) {
      const operator = this.tokens[this.position++].text === '+' ? '+' : '-';
      const term = this.product();
      if (count % longestRunOfTerms !== 0) run = binary(operator, run, term);
      else [earlier, run] = [earlier ? binary('+', earlier, run) : run, operator === '+' ? term : negate(term)];
    }
    return earlier ? binary('+', earlier, run) : run;
  }

  protected product(): Expression {
    let tree = this.signed();
    while (this.sees('*') || this.sees('/')) {
      tree = binary(this.tokens[this.position++].text === '*' ? '*' : '/', tree, this.signed());
    }
    return tree;
  }

  protected nested(read: (this: this) => Expression): Expression {
    if (++this.nesting > deepestNesting) {
      throw syntaxError(
        `Brackets are nested more than ${deepestNesting} deep. Split the equation into several.`,
        this.tokens[this.position].at,
      );
    }
    const tree = read.call(this);
    this.nesting--;
    return tree;
  }

  protected signed(): Expression {
    return this.nested(this.signedPower);
  }

  private signedPower(): Expression {
    return this.take('+') ? this.signed() : this.take('-') ? negate(this.signed()) : this.power();
  }

  protected power(): Expression {
    const base = this.atom();
    return this.take('**') ? binary('**', base, this.signed()) : base;
  }

  protected atom(): Expression {
    const token = this.tokens[this.position];
    if (token.type === 'end') throw syntaxError('A number, a variable or a bracket is missing at the end.', token.at);
    this.position++;
    if (token.type === 'name') return this.named(token);
    if (token.type === 'number') {
      const value = Number(token.text);
      if (!Number.isFinite(value)) throw syntaxError(`The number ${token.text} is too large.`, token.at);
      return number(value);
    }
    if (token.type === 'text' || token.text !== '(') {
      throw syntaxError(`A number, a variable or a bracket is missing before "${token.text}".`, token.at);
    }
    const inner = this.expression();
    this.close(token);
    if (this.sees('(')) {
      throw syntaxError(
        'A lag applies to a name, not to a bracket. To multiply, write "*".',
        this.tokens[this.position].at,
      );
    }
    return inner;
  }

  protected named(token: Token): Expression {
    const name = interned(token.text.toUpperCase());
    if (name[0] === '@') return this.eviews(name, token);
    if (this.sees('(') && isReservedName(name)) return this.call(name, token);
    if (name.includes('.')) {
      const fault = this.sees('(') ? 'is an unknown function' : 'cannot be a name. Write _ for its dot';
      throw syntaxError(`${name} ${fault}.`, token.at);
    }
    if (!this.sees('(')) return variable(name);
    const offset = this.offset();
    if (offset !== undefined) return variable(name, offset);
    if (timeSeriesFunctions.has(name)) return this.call(name, token);
    throw syntaxError(`${name} is an unknown function. A lag is a whole number, as in ${name}(-1).`, token.at);
  }

  protected offset(): number | undefined {
    const sign = this.sees('-', 1) ? -1 : 1;
    const ahead = sign < 0 || this.sees('+', 1) ? 2 : 1;
    const digits = this.tokens[this.position + ahead];
    if (digits.type !== 'number' || !/^\d+$/.test(digits.text) || !this.sees(')', ahead + 1)) return undefined;
    if (Number(digits.text) > longestLag) throw syntaxError(`A lag or lead of ${digits.text} is too long.`, digits.at);
    this.position += ahead + 2;
    return sign * Number(digits.text) || 0;
  }

  protected arguments(token: Token): Expression[] {
    const opening = this.tokens[this.position];
    if (!this.take('(')) throw syntaxError(`${token.text} needs its arguments in brackets.`, token.at);
    const args = [this.expression()];
    // A sum copied from a spreadsheet may end with a comma.
    while (this.take(',') && !this.sees(')')) args.push(this.expression());
    this.close(opening);
    if (args.length > mostArguments)
      throw syntaxError(`${token.text} has more than ${mostArguments} arguments.`, token.at);
    return args;
  }

  protected call(name: string, token: Token): Expression {
    const args = this.arguments(token);
    const signature = valueFunctions.get(name) ?? timeSeriesFunctions.get(name);
    const takes = signature?.takes ?? [];
    if (Array.isArray(takes) ? !takes.includes(args.length) : args.length < takes.atLeast) {
      throw syntaxError(`${name} has the wrong number of arguments. Write ${signature?.usage}.`, token.at);
    }
    return { type: 'call', name, args };
  }

  protected eviews(name: string, token: Token): Expression {
    if (name === '@LAG') return this.lagged(token);
    if (name === '@BETWEEN') {
      const [x, low, high, extra] = this.arguments(token);
      if (!high || extra) throw syntaxError('Write @BETWEEN(x, low, high).', token.at);
      return call('FLOAT', { type: 'comparison', operators: ['<=', '<='], operands: [low, x, high] });
    }
    if (derivedFunctions.has(name)) return variable(this.derived(name, token), this.sees('(') ? this.offset() : 0);
    const native = eviewsSpellings.get(name) ?? name;
    if (isReservedName(native) || native === 'D') return this.call(native, token);
    throw syntaxError(`${name} is an unknown function.`, token.at);
  }

  /** @LAG(EXP, 1) is last period's EXP, where EXP(-1) would be a call. A negative lag is a lead. */
  private lagged(token: Token): Expression {
    const [series, lag = number(1), extra] = this.arguments(token);
    const size = lag.type === 'negation' ? lag.operand : lag;
    if (size.type !== 'number' || !Number.isInteger(size.value) || extra) {
      throw syntaxError('Write @LAG(X, 1), with a whole number.', token.at);
    }
    const periods = size === lag ? size.value : -size.value;
    if (series.type !== 'variable') return call('@LAG', series, number(periods));
    const offset = series.offset - periods;
    if (Math.abs(offset) > longestLag) throw syntaxError(`A lag or lead of ${Math.abs(offset)} is too long.`, token.at);
    return variable(series.name, offset);
  }

  /** Such a series is a variable whose name is its call, without blanks. Three have ModelFlow's names instead. */
  private derived(name: string, token: Token): string {
    const example = derivedFunctions.get(name) ?? '';
    const isBare = !this.sees('(') || this.sees('-', 1) || this.sees('+', 1);
    if (!example || (name === '@TREND' && isBare)) return name === '@TREND' ? 'EVIEWS_TREND' : name;
    const misuse = (): Error => syntaxError(`Write it like ${name}(${example}).`, token.at);
    if (!this.take('(')) throw misuse();
    const argument = example[0] === '"' ? undefined : this.expression();
    const isDated = example.includes('"') && (!argument || this.take(','));
    const dates = isDated
      ? this.tokens[this.position].text
          .trim()
          .toUpperCase()
          .split(/[\s_]+/)
      : [];
    const mostDates = /\d \d/.test(example) ? 2 : 1;
    if (dates.length > mostDates || !dates.every((date) => /^\d{1,6}([QM:]\d\d?)?$/.test(date))) throw misuse();
    if (isDated) this.position++;
    if (!this.take(')') || (name === '@ELEM' && !isDated) || (name === '@SEAS' && argument?.type !== 'number'))
      throw misuse();

    if (argument && measure(argument).size > largestDerived)
      throw syntaxError(`${name} holds too long an expression.`, token.at);
    const span = dates.join('_');
    if (name === '@DURING' && !span.includes(':')) return `DURING_${span}`;
    const isPlain = argument?.type === 'variable' && argument.offset === 0 && argument.name[0] !== '@';
    if (name === '@ELEM' && isPlain && !span.includes(':')) return `${argument.name}_VALUE_${span}`;
    const parts = [argument && printExpression(argument).replaceAll(' ', ''), span && `"${span}"`];
    const spelt = `${name}(${parts.filter(Boolean).join(',')})`;
    if (spelt.length > longestDerivedName) throw syntaxError(`${name} holds too long an expression.`, token.at);
    return spelt;
  }
}

/** Time-series functions stay in the trees. A refusal's `column` counts from the start of the text. */
export function parseSides(text: string): { left: Expression; right: Expression } {
  const parser = new Parser(text);
  return { left: parser.upTo('='), right: parser.upTo() };
}

export const parseExpression = (text: string): Expression => new Parser(text).upTo();
