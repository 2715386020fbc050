/** EViews' model text, turned into ours statement by statement. */
import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import { formatPeriod, type Frequency } from '../../data/period';
import { printName } from '../../expression/print';
import { number } from '../../expression/tree';
import { addFactorName, fixSwitchName, fixValueName } from '../../model/companions';
import { spanOfDates } from '../../model/derived-series';
import type { UnreadLine } from '../../model/document';
import { printDeclarations } from '../../model/source/declarations';
import { likelyVariable } from '../../model/source/read-statement';
import { unreadLine, type Language, type Part, type TextContext, type Translation } from '../../model/translation';
import { linkedEquation, systemEquations, typedEquation, type ReadEquation } from './equation';
import { linesOf, type Line } from './lines';
import { namePattern, type Scope } from './parser';
import { objectsSchema, type Objects } from './workfile';

const addStatement = new RegExp(
  String.raw`^@ADD\s*(?:\(\s*([IV])\s*\)|\s)\s*(${namePattern})\s+(${namePattern})$`,
  'u',
);
const innovStatement = new RegExp(String.raw`^@INNOV\s+(${namePattern})\s+(\S+)$`, 'u');

/** Links may repeat a large object, so that a short text could take very long. */
const mostLinkedCharacters = 20_000_000;

class Reader {
  readonly warnings: string[] = [];
  /** The flags that @ADD and @INNOV give each variable. */
  readonly addFactors = new Map<string, { kind: string; name: string }>();
  readonly deviations = new Map<string, number>();
  private readonly vectors;
  private readonly links;
  private linkedCharacters = 0;

  constructor(
    private readonly objects: Objects | undefined,
    private readonly frequency: Frequency,
  ) {
    this.vectors = new Map(objects?.vectors);
    this.links = new Map(objects?.links);
  }

  private scope({ line }: Line): Scope {
    return {
      element: (name, index) => {
        if (!this.vectors.has(name)) return undefined;
        const value = this.vectors.get(name)?.[index - 1];
        if (typeof value !== 'number') throw new Refusal(`The coefficient ${name}(${index}) has no value.`);
        return number(value);
      },
      coefficientOf: (object, index) => this.links.get(object)?.values[index - 1] ?? undefined,
      warn: (what) =>
        this.warnings.push(`In line ${line}, ${what}, as EViews does. Add brackets to make the order clear.`),
    };
  }

  private periodsIn = ([from, to]: string[]): string[] => {
    const span = spanOfDates({ frequency: this.frequency, first: 0, length: 0 }, from, to);
    return span ? [span.start, span.end].map((ordinal) => formatPeriod(this.frequency, ordinal)) : [];
  };

  private linked(name: string, scope: Scope): ReadEquation[] {
    const link = this.links.get(name);
    if (!this.objects) throw new Refusal(`The link to ${name} needs its workfile. Give that as the model’s data.`);
    if (!link) throw new Refusal(`The workfile has no equation or system ${name} to link to.`);
    this.linkedCharacters += link.text.length + 10 * link.names.length + (link.covariance?.length ?? 0);
    if (this.linkedCharacters > mostLinkedCharacters) throw new Refusal('The links make too large a model.');
    try {
      if (link.kind === 'equation') return [linkedEquation(link, scope, this.periodsIn)];
      return systemEquations(
        link,
        linesOf(link.text).map(({ text }) => text),
        scope,
      );
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const variable = link.kind === 'equation' ? likelyVariable(link.text) : undefined;
      throw new Refusal(`The linked ${link.kind} ${name} cannot be read. ${error.message}`, { variable });
    }
  }

  read(line: Line): ReadEquation[] {
    const text = line.text.trim().toUpperCase();
    if (text.startsWith(':')) return this.linked(text.slice(1).trim(), this.scope(line));
    if (/^@ADD\b/.test(text)) {
      const [, kind = 'I', variable, name] = addStatement.exec(text) ?? [];
      if (!name) throw new Refusal('Write it like @ADD V V_A, or @ADD(V) V V_A for a shift of the variable.');
      this.addFactors.set(variable, { kind, name });
    } else if (/^@INNOV\b/.test(text)) {
      const [, variable, deviation] = innovStatement.exec(text) ?? [];
      if (!(Number(deviation) >= 0) && deviation !== 'NA')
        throw new Refusal('Write it like @INNOV V 0.01, with a number.');
      if (Number(deviation) > 0) this.deviations.set(variable, Number(deviation));
    } else if (text.includes('=')) {
      try {
        return [typedEquation(line.text, this.scope(line))];
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        throw new Refusal(error.message, { ...error.culprit, variable: likelyVariable(text) });
      }
    } else if (text)
      throw new Refusal(`"${line.text.trim().slice(0, 40)}" is not an equation, a link, @ADD or @INNOV.`);
    return [];
  }
}

function translate(source: string, { objects, frequency, taken = [], fixed = [] }: TextContext): Translation {
  const reader = new Reader(objectsSchema.safeParse(objects).data, frequency);
  const lines = linesOf(source).map((line): Line & { equations: ReadEquation[]; unread?: UnreadLine } => {
    try {
      return { ...line, equations: reader.read(line) };
    } catch (error) {
      return { ...line, equations: [], unread: unreadLine(error, line) };
    }
  });
  const all = lines.flatMap(({ equations }) => equations);
  const inUse = new Set([...taken, ...all.flatMap(({ names }) => names)]);
  const excluded = new Set(fixed);
  const unfixable: string[] = [];

  function flagsOf({ variable, isIdentity, names }: ReadEquation): string[] {
    const fix = [fixValueName(variable), fixSwitchName(variable)];
    const wanted = !isIdentity || excluded.has(variable);
    const isFree = !fix.some((name) => inUse.has(name));
    if (wanted && !isFree && !fix.every((name) => names.includes(name))) unfixable.push(variable);
    const { kind, name = '' } = reader.addFactors.get(variable) ?? {};
    if (names.includes(name)) reader.warnings.push(`The equation of ${variable} reads its own add factor, ${name}.`);
    const isUsual = kind === 'I' && name === addFactorName(variable);
    const addFactor = kind && (isUsual ? 'ADD' : `${kind === 'V' ? 'J' : 'ADD'}=${printName(name)}`);
    const deviation = reader.deviations.get(variable);
    const own = isUsual && wanted && isFree && !isIdentity ? ['STOC'] : [wanted && isFree && 'FIXABLE', addFactor];
    return [isIdentity && 'IDENT', ...own, deviation && `INNOV=${deviation}`].filter(
      (flag) => typeof flag === 'string',
    );
  }

  // A text that we wrote has each description as a remark above its equation.
  const isOurs = lines[1]?.remark?.startsWith(' Sample: ');
  const parts = lines.flatMap(({ text, remark, equations, unread, ...where }, i): Part[] => {
    const description = isOurs && !lines[i - 1]?.text && i > 2 ? lines[i - 1].remark?.trim() : undefined;
    const statements = equations.map((equation): Part => {
      const { variable, specification, asWritten, reference } = equation;
      const declared = Object.keys(specification.coefficients).length > 0 ? printDeclarations(specification) : '';
      const statement = `<${flagsOf(equation).join(',')}> ${specification.equation}${declared}`;
      return { ...where, text: statement, variable, asWritten, description, reference };
    });
    const isBlank = !text.trim() && remark === undefined;
    return [
      ...(isBlank || remark !== undefined ? [{ ...where, text: isBlank ? '' : `#${remark}` }] : []),
      ...(unread ? [{ ...where, text, unread }] : statements),
    ];
  });
  const defined = new Set([...all, ...lines.flatMap(({ unread }) => unread ?? [])].map(({ variable }) => variable));
  const idle = [...reader.addFactors.keys()].filter((variable) => !defined.has(variable));
  const warnings = [
    ...new Set(reader.warnings),
    unfixable.length > 0 &&
      `${listInWords(unfixable, 6)} cannot be fixed, because a series already has the name ${fixValueName(unfixable[0])} or ${fixSwitchName(unfixable[0])}${unfixable.length > 1 ? ', and so on' : ''}.`,
    idle.length > 0 &&
      !lines.some(({ unread }) => unread) &&
      `@ADD names ${listInWords(idle, 6)}, for which there is no equation.`,
  ];
  return { parts, warnings: warnings.filter((warning) => warning !== false) };
}

export const eviewsLanguage: Language = {
  name: 'EViews',
  remark: "'",
  isMarked: (text) => /^[ \t]*('|:|@ADD\b|@INNOV\b)/im.test(text),
  translate,
};
