/** The model language with the terms of R that need the data. They are calls in lower case, until they are written out. */
import { Parser } from '../../../expression/parse';
import { syntaxError, tokenPattern, type Token } from '../../../expression/tokens';
import { call, number, variable, type Expression } from '../../../expression/tree';

/** The arguments after the first, and how a call is written. */
const signatures = new Map([
  ['offset', { further: [], usage: 'offset(x)' }],
  ['scale', { further: ['center', 'scale'], usage: 'scale(x) or scale(x, scale = FALSE)' }],
  ['poly', { further: ['degree', 'raw'], usage: 'poly(x, 2) or poly(x, 2, raw = TRUE)' }],
  ['relevel', { further: ['ref'], usage: 'relevel(regime, ref = "peace")' }],
  ['factor', { further: [], usage: 'factor(regime)' }],
]);

export const rTermNames = [...signatures.keys()];

export const usageOf = (name: string): string => signatures.get(name)?.usage ?? '';

const marks = new RegExp(String.raw`\b(${rTermNames.join('|')})\s*\((?![-+]?\d+\))|%in%|[=<>]\s*"`, 'i');

export const hasRTerms = (text: string): boolean => marks.test(text);

/** A level or a period in quotation marks stands in the tree as a variable whose name starts with one. */
export const textOf = (node: Expression | undefined): string | undefined =>
  node?.type === 'variable' && node.name[0] === '"' ? node.name.slice(1) : undefined;

/** Stands for an argument that was not given. */
export const absent = number(NaN);

const pattern = tokenPattern(String.raw`%in%|@?[\p{L}_][\p{L}\d_]*(?:\.\p{L}[\p{L}\d_]*)*`, ':');
const mostMembers = 200;

export class RTermParser extends Parser {
  /** How each of R's terms was typed. */
  readonly typed = new Map<Expression, string>();

  constructor(private readonly text: string) {
    super(text, pattern);
  }

  private noted(node: Expression, { at }: Token): Expression {
    this.typed.set(node, this.text.slice(at, this.tokens[this.position].at).trim());
    return node;
  }

  protected override expression(): Expression {
    const first = this.tokens[this.position];
    const node = super.expression();
    return node.type === 'comparison' && node.operands.some(textOf) ? this.noted(node, first) : node;
  }

  protected override atom(): Expression {
    const token = this.tokens[this.position];
    if (token.type !== 'text') return super.atom();
    this.position++;
    return variable(`"${token.text}`);
  }

  protected override power(): Expression {
    const first = this.tokens[this.position];
    const subject = super.power();
    const operator = this.tokens[this.position];
    if (operator.text !== '%in%') return subject;
    this.position++;
    const members = this.members();
    if (members.length > mostMembers)
      throw syntaxError(`%in% takes at most ${mostMembers} values. Compare with the two ends.`, operator.at);
    return this.noted(call('in', subject, ...members), first);
  }

  /** c(…), a range such as 2008:2010, or one value. */
  private members(): Expression[] {
    const token = this.tokens[this.position];
    if (token.type === 'name' && token.text.toLowerCase() === 'c' && this.sees('(', 1)) {
      const opening = this.tokens[this.position + 1];
      this.position += 2;
      const members = this.members();
      while (this.take(',') && members.length <= mostMembers) members.push(...this.members());
      if (members.length <= mostMembers) this.close(opening);
      return members;
    }
    const sign = this.take('-') ? -1 : 1;
    const value = this.tokens[this.position].type === 'name' ? absent : this.atom();
    const [, from, to] = /^(\d+):(\d+)$/.exec(textOf(value) ?? '') ?? [];
    if (from) {
      const length = Math.min(Math.abs(Number(to) - Number(from)), mostMembers) + 1;
      return Array.from({ length }, (_, i) => number(Math.min(Number(from), Number(to)) + i));
    }
    if (textOf(value) !== undefined) return [value];
    if (value.type === 'number' && value !== absent) return [number(sign * value.value)];
    throw syntaxError('After %in%, list the values, as in year %in% c(2009, 2020).', token.at);
  }

  protected override named(token: Token): Expression {
    const name = token.text.toLowerCase();
    const signature = signatures.get(name);
    if (!signature || !this.sees('(')) return super.named(token);
    const lag = this.offset();
    if (lag !== undefined) return variable(token.text.toUpperCase(), lag);

    const opening = this.tokens[this.position++];
    const first = this.expression();
    const given = new Map<string, Expression>();
    const further: string[] = signature.further;
    while (this.take(',')) {
      const label = this.sees('=', 1) ? this.tokens[this.position].text : undefined;
      const key = label ?? further.find((one) => !given.has(one));
      if (!key || !further.includes(key) || given.has(key)) throw syntaxError(`Write ${signature.usage}.`, token.at);
      if (label) this.position += 2;
      given.set(key, this.setting());
    }
    this.close(opening);
    return this.noted(call(name, first, ...further.map((key) => given.get(key) ?? absent)), token);
  }

  private setting(): Expression {
    const [, flag] = /^(T|TRUE|F|FALSE)$/.exec(this.tokens[this.position].text) ?? [];
    if (!flag || this.tokens[this.position].type !== 'name') return this.atom();
    this.position++;
    return number(Number(flag[0] === 'T'));
  }
}

export function parseTypedSides(text: string): { left: Expression; right: Expression } {
  const parser = hasRTerms(text) ? new RTermParser(text) : new Parser(text);
  return { left: parser.upTo('='), right: parser.upTo() };
}
