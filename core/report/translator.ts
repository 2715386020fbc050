import { capitalised, listInWords } from '../common/words';
import { localFigures, localPeriods, ownWords, type Locale } from '../blocks/locale';
import { inMarks, type HouseStyle } from '../export/house-style';
import { languages, type LanguageCode } from './languages/languages';

export interface Wording extends Pick<HouseStyle, 'numbers' | 'dates'> {
  language?: LanguageCode;
  /** The user's own, by the English: descriptions, names and sentences. */
  glossary?: Record<string, string>;
  /** Scenarios' names and variables' labels, which are translated whole or not at all. */
  names?: string[];
}

interface Rendering {
  words: string;
  left: string[];
}

const gap = /\{(\d)\}/g;
const filledIn = (template: string, values: readonly string[]): string =>
  template.replace(gap, (_, i: string) => values[Number(i)] ?? '');

/** The phrases with gaps, those with most words first. */
const patternsOf = (phrases: Record<string, string>) =>
  Object.keys(phrases)
    .filter((english) => english.includes('{0}') && !english.includes('} {'))
    .map((english) => ({
      english,
      pieces: english.split(/\{\d\}/),
      order: Array.from(english.matchAll(gap), ([, i]) => Number(i)),
    }))
    .sort((a, b) => b.pieces.join('').length - a.pieces.join('').length);

/** What stands between the pieces, if the text is made of them. A piece between two gaps is tried at its last place and its first. */
function cutsOf(text: string, pieces: string[]): string[][] {
  const [first, ...others] = pieces;
  if (!text.startsWith(first)) return [];
  const [rest, next] = [text.slice(first.length), others[0]];
  if (others.length === 1)
    return rest.length > next.length && rest.endsWith(next) ? [[rest.slice(0, rest.length - next.length)]] : [];
  const places = [...new Set([rest.lastIndexOf(next), rest.indexOf(next, 1)])].filter((at) => at > 0);
  return places.flatMap((at) => cutsOf(rest.slice(at), others).map((gaps) => [rest.slice(0, at), ...gaps]));
}

/** Figures and periods, with no word among them. */
const isFigures = (text: string): boolean => !/\p{L}/u.test(text.replace(/(?<=\d)(?:[QMH](?=\d)|e(?=[−\d]))/g, ''));

const testNames = /^(Ljung-Box|Jarque-Bera|Newey-West|Breusch-Godfrey|Chow|Sargan|Wald|Hausman|White)$/;

/** A symbol, a code or a formula, such as "p < 0.05", "IC2" or "log(gdp)". */
const isSymbols = (text: string): boolean =>
  !/\p{Ll}\p{Ll}/u.test(text) || testNames.test(text) || /^[^\s()]+\(\S+\)$|^\S+\.[a-z\d]{2,7}$|^\S+ ~ /.test(text);

/** Words that any description may have in it, so that they are no sign of a phrase of ours. */
const isJoint = (english: string): boolean =>
  /^(in|from) \{0\}$|^\{0\}(,| and| with| in| from| against| by| to| less| until| near) \{1\}$/.test(english);

const isCount = (english: string): boolean => /\{0\}%|^\{0\} (\w+s$|point)|^(Period|Factor|Seed) \{0\}$/.test(english);

const months = Array.from({ length: 12 }, (_, month) =>
  new Date(2000, month).toLocaleDateString('en', { month: 'long' }),
);

/**
 * Puts a report into its language. Our own sentences are made with `say`. What other parts of Ceteris have written is
 * finished English, in which `translate` recognises the same phrases, so that they need know nothing of languages.
 */
export class Translator {
  readonly locale: Locale | undefined;
  /** What was left in English, for the user to translate. */
  readonly untranslated = new Set<string>();
  readonly isEnglish: boolean;
  readonly asSubject: (noun: string) => string;
  private readonly phrases: Map<string, string>;
  private readonly glossary: Map<string, string>;
  private readonly names: string[];
  private readonly known = new Map<string, Rendering>();
  private readonly patterns: ReturnType<typeof patternsOf>;

  constructor(wording: Wording = {}) {
    const { language = 'en', glossary = {}, names = [] } = wording;
    const { phrases, decimal, thousands, asSubject = String } = languages[language];
    this.isEnglish = language === 'en';
    this.asSubject = asSubject;
    this.phrases = new Map(Object.entries(phrases));
    this.glossary = new Map(Object.entries(glossary).filter(([, own]) => own.trim()));
    this.names = names;
    this.patterns = patternsOf(phrases);
    const words = Object.fromEntries(ownWords.map((word) => [word, phrases[word]]));
    this.locale = inMarks(wording, this.isEnglish ? undefined : { language, decimal, thousands, words });
  }

  /** One of our phrases, with values that are in the language already. */
  say = (template: string, ...values: string[]): string => filledIn(this.phrases.get(template) ?? template, values);

  period = (period: string): string => localPeriods(period, this.locale);

  /** A sentence that is still to be translated, if it is, and else with the house's marks in its figures. */
  marked = (text: string): string => (this.isEnglish ? localFigures(text, this.locale) : text);

  list = (items: string[]): string =>
    this.isEnglish || items.length < 2
      ? listInWords(items)
      : this.say('{0} and {1}', items.slice(0, -1).join(', '), items[items.length - 1]);

  private whole(text: string): string | undefined {
    // Files write their descriptions with any capitals.
    const exact = this.glossary.get(text) ?? this.phrases.get(text);
    const other = /^\p{Lu}/u.test(text)
      ? (this.phrases.get(capitalised(text.toLowerCase())) ?? this.phrases.get(text.toLowerCase()))
      : undefined;
    return exact ?? (other ? capitalised(other) : this.month(text));
  }

  /** Forecasts are mostly named so: "June 2026". */
  private month(text: string): string | undefined {
    const [, name, year] = /^(\w+) (\d{4})$/.exec(text) ?? [];
    if (!months.includes(name)) return undefined;
    const date = new Date(Number(year), months.indexOf(name));
    return capitalised(date.toLocaleDateString(this.locale?.language, { month: 'long', year: 'numeric' }));
  }

  /** What the user wrote is translated whole or not at all. */
  written = (text: string): string => {
    if (this.isEnglish) return text;
    if (!/\p{L}/u.test(text.replace(/\{[^{}]*\}/g, ''))) return text.replace(/(?<=[*}]): /g, this.say('{0}: {1}'));
    const found = this.whole(text.trim());
    if (found === undefined) this.untranslated.add(text.trim());
    return found ?? text;
  };

  translate = (text: string): string => {
    const { words, left } = this.read(text, 0);
    for (const one of left) this.untranslated.add(one);
    return words;
  };

  private read(text: string, depth: number): Rendering {
    const rendering = this.known.get(text) ?? this.render(text, depth);
    this.known.set(text, rendering);
    return rendering;
  }

  /** The reading that leaves least in English. */
  private render(text: string, depth: number): Rendering {
    if (/^\d+(\.\d+){2,}\.?$/.test(text)) return { words: text, left: [] };
    if (isFigures(text)) {
      const figures = localFigures(text, this.locale).replace(/(?<=\d)%/g, this.say('{0}%'));
      return { words: this.period(figures), left: [] };
    }
    const whole = this.isEnglish ? text : this.whole(text);
    if (whole !== undefined) return { words: whole, left: [] };
    if (isSymbols(text))
      return { words: /[=<>±] ?[−\d]/.test(text) ? localFigures(text, this.locale) : text, left: [] };
    const asItIs = { words: text, left: [text] };
    if (depth > 12 || text.length > 2000) return asItIs;

    const joined = (pieces: string[], join: (words: string[]) => string) => {
      const found = pieces.map((piece) => this.read(piece, depth + 1));
      return { words: join(found.map(({ words }) => words)), left: found.flatMap(({ left }) => left) };
    };
    const pieces = text.split(/( · |; |(?<=[\p{L}\p{N})”\]]\.) (?=[\p{Lu}“*]))/u);
    const names = this.names.filter((name) => text.includes(name));
    const breaksName = (parts: string[], { left }: Rendering): boolean =>
      names.some((name) => !parts.some((part) => part.includes(name)) && left.some((one) => name.includes(one)));
    if (pieces.length > 1) {
      const found = joined(pieces, (words) => words.join(''));
      return names.includes(text) && breaksName(pieces, found) ? asItIs : found;
    }

    const size = ({ left }: Rendering): number => left.join('').length;
    const readings = this.patterns.flatMap(({ english, pieces: own, order }) => {
      return cutsOf(text, own).map((gaps) => ({ english, order, gaps }));
    });
    // A full stop ends the sentence, and not the last gap in it.
    readings.sort((a, b) => Number(b.english === '{0}.') - Number(a.english === '{0}.'));
    let best = asItIs;
    for (const { english, order, gaps } of readings.slice(0, 12)) {
      const found = joined(gaps, (words) => this.say(english, ...order.map((_, i) => words[order.indexOf(i)])));
      const own = gaps.map((one) => this.read(one, depth + 1));
      const isNames = found.left.every((one) => /^\p{Lu}\S+$/u.test(one));
      // A description is left whole, unless it stands beside something that is known.
      const isBeside =
        own.some(({ left }) => left.length === 0) &&
        own.every(({ left }, i) => left.length === 0 || left[0] === gaps[i] || i === 0);
      const isSure = isJoint(english) ? isNames || isBeside : !isCount(english) || isFigures(gaps[0]);
      const isHalfDone = breaksName(gaps, found) || (english === '{0} rate' && found.left.length > 0);
      if (isSure && !isHalfDone && size(found) < size(best)) best = found;
      if (size(best) === 0) break;
    }
    return best;
  }
}

export const untranslatedWarnings = (texts: string[]): string[] =>
  texts.length === 0
    ? []
    : [
        `Some words have no translation and are left as they are: ${listInWords(
          texts.map((text) => `“${text.slice(0, 60)}”`),
          3,
        )}. Give them in the report, under Translations.`,
      ];
