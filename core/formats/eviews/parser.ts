import { timeSeriesFunctions, valueFunctions } from '../../expression/functions';
import { logical } from '../../expression/logical';
import { Parser } from '../../expression/parse';
import { syntaxError, tokenPattern, type Token } from '../../expression/tokens';
import { binary, negate, number, variable, type ComparisonOperator, type Expression } from '../../expression/tree';

export const namePattern = String.raw`[\p{L}_][\p{L}\d_$]*`;

const pattern = tokenPattern(String.raw`@?${namePattern}(?:\.@?${namePattern})?`);

const comparisons = ['<', '<=', '>', '>=', '=', '!='] as const;

/** No series can have these names, so they are calls even before a whole number. */
const functions = new Set(['LOG', 'EXP', 'ABS', 'SQR', 'DLOG']);

export interface Scope {
  /** What NAME(n) stands for, if it is a coefficient. */
  element(name: string, index: number): Expression | undefined;
  /** The nth coefficient of an equation object. */
  coefficientOf(object: string, index: number): number | undefined;
  /** Of something that our own rules would read in another way. */
  warn(what: string): void;
}

/** EViews' expressions: signs bind tightest, every operator groups from the left, and "=" also compares. */
export class EViewsParser extends Parser {
  constructor(
    text: string,
    private readonly scope: Scope,
  ) {
    super(text, pattern);
  }

  protected override leftSide(): Expression {
    return this.sum();
  }

  protected override expression(): Expression {
    let tree = this.comparison();
    for (let word; (word = /^(AND|OR)$/i.exec(this.tokens[this.position].text));) {
      this.position++;
      tree = logical(word[0].toUpperCase() === 'AND' ? 'and' : 'or', tree, this.comparison());
    }
    return tree;
  }

  private comparison(): Expression {
    let tree = this.sum();
    for (let count = 0, symbol; (symbol = comparisons.find((known) => this.take(known))); count++) {
      if (count > 0) this.scope.warn('a < b < c is read as (a < b) < c');
      const operator: ComparisonOperator = symbol === '=' ? '==' : symbol;
      tree = { type: 'comparison', operators: [operator], operands: [tree, this.sum()] };
    }
    return tree;
  }

  protected override signed(): Expression {
    const isNegated = this.sees('-');
    let tree = this.withSigns();
    for (let count = 0; this.take('**'); count++) {
      if (count > 0) this.scope.warn('a^b^c is read as (a^b)^c');
      else if (isNegated) this.scope.warn('-a^b is read as (-a)^b');
      tree = binary('**', tree, this.withSigns());
    }
    return tree;
  }

  private withSigns(): Expression {
    return this.nested(() =>
      this.take('+') ? this.withSigns() : this.take('-') ? negate(this.withSigns()) : this.atom(),
    );
  }

  protected override named(token: Token): Expression {
    const [name, member] = token.text.toUpperCase().split('.');
    if (member !== undefined) {
      const index = /^(@COEFS?|C)$/.test(member) && this.sees('(') ? this.offset() : undefined;
      if (index === undefined)
        throw syntaxError(`${token.text} cannot be read. Of an equation, only @COEF(n) can.`, token.at);
      const value = this.scope.coefficientOf(name, index);
      if (value !== undefined) return number(value);
      throw syntaxError(
        `${token.text}(${index}) needs the equation ${name} of a workfile, with that coefficient.`,
        token.at,
      );
    }
    if (name[0] === '@') return this.eviews(name, token);
    if (!this.sees('(')) return variable(name);
    if (functions.has(name)) return this.call(name === 'SQR' ? 'SQRT' : name, token);
    const offset = this.offset();
    if (offset !== undefined) return (offset > 0 && this.scope.element(name, offset)) || variable(name, offset);
    if (valueFunctions.has(name) || timeSeriesFunctions.has(name)) return this.call(name, token);
    if (name === 'PDL') throw syntaxError('A PDL term cannot be read. Write its lags out.', token.at);
    throw syntaxError(`${name} is an unknown function. A lag is a whole number, as in ${name}(-1).`, token.at);
  }
}
