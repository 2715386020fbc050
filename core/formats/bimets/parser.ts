import { logical } from '../../expression/logical';
import { Parser } from '../../expression/parse';
import { syntaxError, tokenPattern, type Token } from '../../expression/tokens';
import { binary, call, number, variable, type Expression } from '../../expression/tree';
import { mapVariables, measure } from '../../expression/walk';

const pattern = tokenPattern(String.raw`[\p{L}_][\p{L}\d_]*`, '&|');
const longestLag = 400;
const deepestArgument = 800;

type Shift = (x: Expression, by: number) => Expression;

const functions = new Map<string, (x: Expression, n: number, shift: Shift) => Expression>([
  ['TSLAG', (x, n, shift) => shift(x, -n)],
  ['TSLEAD', (x, n, shift) => shift(x, n)],
  ['TSDELTA', (x, n) => (n === 1 ? call('DIFF', x) : call('D', x, number(0), number(n)))],
  ['TSDELTALOG', (x, n) => (n === 1 ? call('DLOG', x) : call('DLOG', x, number(0), number(n)))],
  [
    'TSDELTAP',
    (x, n, shift) =>
      n === 1 ? call('PCT_GROWTH', x) : binary('*', number(100), binary('-', binary('/', x, shift(x, -n)), number(1))),
  ],
  ['MOVAVG', (x, n) => call('MOVAVG', x, number(n))],
  ['MOVSUM', (x, n) => call('@MOVSUM', x, number(n))],
]);

const olderNames = new Map(
  Object.entries({ LAG: 'TSLAG', LEAD: 'TSLEAD', DEL: 'TSDELTA', MAVE: 'MOVAVG', MTOT: 'MOVSUM' }),
);

export interface Names {
  coefficients: ReadonlySet<string>;
  /** In a restriction, LAG(b, 2) is a weight of a distributed lag. */
  lagsCoefficients?: boolean;
  /** Our name for a variable. It may refuse one that clashes with another. */
  variable(written: string): string;
}

/** The expressions of bimets' model description language. */
export class MdlParser extends Parser {
  private copied = 0;

  constructor(
    text: string,
    private readonly names: Names,
  ) {
    super(text, pattern);
  }

  protected override expression(): Expression {
    let tree = this.conjunction();
    while (this.take('|')) {
      this.take('|');
      tree = logical('or', tree, this.conjunction());
    }
    return tree;
  }

  private conjunction(): Expression {
    let tree = super.expression();
    while (this.take('&')) {
      this.take('&');
      tree = logical('and', tree, super.expression());
    }
    return tree;
  }

  private shift: Shift = (x, by) =>
    mapVariables(x, (term) => {
      // Each nested TSDELTAP doubles its argument.
      if (++this.copied > 100_000) throw syntaxError('Time-series functions are nested too deeply.', 0);
      const stays = this.names.coefficients.has(term.name) && !this.names.lagsCoefficients;
      return stays ? term : variable(term.name, term.offset + by);
    });

  protected override named(token: Token): Expression {
    const { text, at } = token;
    if (!this.sees('(')) {
      if (this.names.coefficients.has(text)) return variable(text);
      return text === 'pi' ? number(Math.PI) : variable(this.names.variable(text));
    }
    const name = text.toUpperCase();
    if (['LOG', 'EXP', 'ABS', 'SQRT'].includes(name)) return this.call(name, token);
    const rewrite = functions.get(olderNames.get(name) ?? name);
    if (!rewrite) throw syntaxError(`${text} is not a function of MDL. For a lag, write TSLAG(${text}, 1).`, at);
    const [x, n = number(1), extra] = this.arguments(token);
    if (extra || n.type !== 'number' || !Number.isInteger(n.value) || n.value > longestLag)
      throw syntaxError(`Write it like ${name}(x, 2), with a whole number up to ${longestLag}.`, at);
    if (measure(x).depth > deepestArgument) throw syntaxError(`${name} holds too long an expression.`, at);
    return rewrite(x, n.value, this.shift);
  }
}
