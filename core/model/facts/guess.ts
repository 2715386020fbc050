import { periodsPerYear } from '../../data/period';
import { localCurrency, namesBaseYear, scaleInDescription, unitInDescription } from '../../data/units';
import { isAmount, kindByName, kindByValues, kindByWords, type VariableKind } from '../../data/variable-kinds';
import { companionOf } from '../companions';
import { descriptionOf } from '../descriptions';
import type { ModelDocument } from '../document';
import { compileModel } from '../model';
import { codedNames, findHeadline, possibleHeadlines, type Candidate, type Headline } from './headlines';
import { shapeOf } from './shapes';
import { countryOf, currencyOf, isMoney, kindByCode, worldBankGdp } from './world-bank';

export function memoised<Key, Value>(work: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => (known.has(key) ? known : known.set(key, work(key))).get(key) as Value;
}

const notMoney = /emission|population|employment|labou?r force|hours|per capita|tons|tonnes|ktoe|number of/i;

function pricesIn(words: string): Candidate['prices'] {
  if (/\b(nominal|current (\$|prices|lcu))|\(current\)/i.test(words)) return 'nominal';
  return /\b(real|constant|volume|chained|cw|deflated)\b/i.test(words) || namesBaseYear(words) ? 'real' : undefined;
}

/**
 * Guesses what a model's variables are, each when it is first asked for, from their equations, values, descriptions
 * and names. `statedKind` is the user's word, on which the guesses for other variables build.
 */
export function guesserOf(document: ModelDocument, statedKind: (name: string) => VariableKind | undefined) {
  const model = compileModel(document.equations);
  const { data, window } = document;
  const perYear = periodsPerYear[data.timeline.frequency];
  const country = countryOf(model);
  const shape = memoised((name: string) => shapeOf(model, name));
  const described = (name: string): string => descriptionOf(document, name);
  const words = (name: string): string => described(name) || name.replaceAll('_', ' ');

  /** Long before and after the solved periods, files hold all manner of filling. */
  const values = (name: string) =>
    data.columns.get(name)?.subarray(Math.max(0, (window?.start ?? 0) - 10 * perYear), window && window.end + 1) ??
    new Float64Array();

  function byEquation(name: string): VariableKind | undefined {
    const { ratio, inflows, addends } = shape(name);
    if (inflows) return inflows.some((one) => kindByWords(words(one.name)) === 'balance') ? 'debt' : 'stock';
    if (ratio) {
      if (kind(ratio.to) === 'price') return kind(ratio.of);
      // One amount at two sets of prices.
      if (pricesIn(words(ratio.of)) === 'nominal' && pricesIn(words(ratio.to)) === 'real') return 'price';
      return values(name).some((value) => Math.abs(value) > 5) ? undefined : 'fraction';
    }
    // What is added together is of one kind. A sum says so of its parts too, but only where it is a rate.
    const parts = addends.filter((other) => other !== name).map(kind);
    if (parts.length > 0) return parts.every((one) => one === parts[0]) ? parts[0] : undefined;
    const sum = model.readers.get(name)?.find((reader) => shape(reader).addends.includes(name));
    return sum && kind(sum) === 'rate' ? 'rate' : undefined;
  }

  const usualAmount = memoised(() => {
    const sizes = Float64Array.from(model.endogenous, (name) => Math.abs(values(name).findLast(Boolean) ?? 0)).sort();
    return sizes[Math.floor(0.9 * sizes.length)];
  });

  function findKind(name: string): VariableKind {
    const companion = companionOf(model, name);
    if (companion) return ['fixValue', 'fitted'].includes(companion.kind) ? kind(companion.owner) : 'other';
    const { ratio, isPercent } = shape(name);
    const byCode = country && kindByCode(name);
    const said = byCode || (described(name) ? kindByWords(described(name)) : kindByName(name));
    // "Debt" that is a hundred times debt over GDP is a rate. A deflator, and a deflated amount, have that shape too.
    const isHundredfold = isPercent || (ratio && ratio.constant >= 25 && kind(ratio.to) !== 'price');
    if (isHundredfold && said !== 'price' && !values(name).some((value) => Math.abs(value) > 2000)) return 'rate';
    const guess = said ?? byEquation(name) ?? (country && /[KCQ][ND]$/.test(name) ? 'flow' : undefined);
    // With nothing else to go by, what is tiny beside the model's amounts is none of them, and is no share of GDP.
    const size = Math.max(...values(name).filter(Number.isFinite).map(Math.abs));
    if (!guess && size > 1 && size < 30 && usualAmount(undefined) > 1000) return /^[RI]/.test(name) ? 'rate' : 'other';
    return kindByValues(guess, values(name), byCode && /INTR|FMLBL/.test(name) ? 'interest' : described(name));
  }

  const pending = new Set<string>();
  const guessedKind = memoised((name: string): VariableKind => {
    pending.add(name);
    const found = findKind(name);
    pending.delete(name);
    return found;
  });
  /** A chain of sums may be circular, or thousands long. */
  const kind = (name: string): VariableKind =>
    statedKind(name) ?? (pending.has(name) || pending.size > 50 ? (kindByName(name) ?? 'flow') : guessedKind(name));

  const candidates = memoised(() =>
    model.variables
      .filter((name) => !companionOf(model, name))
      .map((name) => ({ name, words: words(name).toLowerCase(), prices: country ? undefined : pricesIn(words(name)) })),
  );
  const headline = memoised(
    (which: Headline) =>
      codedNames(which, country).find((name) => model.slots.has(name)) ??
      findHeadline(which, candidates(undefined), country, kind),
  );
  /** A search reads every description, so it is made only for what this variable could be. */
  const headlineIn = (name: string) =>
    possibleHeadlines({ name, words: words(name).toLowerCase() }, country).find((which) => headline(which) === name);

  /** The variables that are added to a GDP, or to one of those, and so are in its units. */
  const inUnitsOf = memoised((gdp: string) => {
    const found = new Set([gdp]);
    for (const name of found) {
      const sums = [name, ...(model.readers.get(name) ?? []).filter((reader) => shape(reader).addends.includes(name))];
      for (const sum of sums) for (const other of [sum, ...shape(sum).addends]) found.add(other);
    }
    return found;
  });

  /** `preferred` is the user's GDP, which gives way only where the name or the description says that it does not fit. */
  function gdpOf(name: string, preferred?: string): string | undefined {
    const owner = companionOf(model, name)?.owner ?? name;
    if (!isAmount(kind(name))) return undefined;
    if (country && isMoney(owner))
      return [worldBankGdp(owner)].find((gdp) => model.slots.has(gdp)) ?? (/N$/.test(owner) ? preferred : undefined);
    if (country || notMoney.test(words(owner))) return statedKind(name) ? preferred : undefined;
    const [real, nominal] = [headline('realGdp'), headline('nominalGdp')];
    if (!real || !nominal) return preferred ?? (pricesIn(words(owner)) === 'nominal' ? nominal : (real ?? nominal));
    const prices = pricesIn(words(owner));
    if (prices === 'real') return real;
    const endsAlike = nominal.startsWith(real) && owner.endsWith(nominal.slice(real.length));
    if (preferred || prices === 'nominal' || endsAlike) return preferred ?? nominal;
    return (
      [real, nominal].find((gdp) => inUnitsOf(gdp).has(owner)) ??
      (['balance', 'debt'].includes(kind(name)) ? nominal : undefined)
    );
  }

  /** Amounts that are added together have one scale, although a description may have kept that of its source. */
  const scaleOfMoney = memoised((countryAndCurrency: string): string => {
    const alike = model.variables.filter(
      (name) =>
        name.endsWith(countryAndCurrency[3]) && name.startsWith(countryAndCurrency.slice(0, 3)) && isMoney(name),
    );
    const said = alike.flatMap((name) => scaleInDescription(described(name)) ?? []);
    const count = (scale: string): number => said.filter((one) => one === scale).length;
    return said.find((scale) => count(scale) > Math.max(3, said.length / 2)) ?? 'million';
  });

  function unitOf(name: string): string | undefined {
    if (kind(name) === 'rate' || kind(name) === 'fraction') return isShareOfGdp(name) ? '% of GDP' : undefined;
    const { scale, of } = unitInDescription(described(name));
    if (!isAmount(kind(name))) return of && /\/| (a|per) /.test(of) ? of : undefined;
    const currency = country && isMoney(name) && (name.endsWith('D') ? 'US dollars' : currencyOf(name));
    const real = (country ? /K[ND]$/.test(name) && isMoney(name) : pricesIn(described(name)) === 'real')
      ? ' at constant prices'
      : '';
    // The World Bank counts money in millions. A currency without a scale would say that GDP is 27,000 dollars.
    if (currency && currencyOf(name)) return `${scaleOfMoney(name.slice(0, 3) + name.slice(-1))} ${currency}${real}`;
    const isCurrency = of === localCurrency || /dollars|euros/.test(of ?? '');
    return scale ? [scale, of].filter(Boolean).join(' ') + real : isCurrency ? undefined : of;
  }

  function isShareOfGdp(name: string): boolean {
    const to = shape(name).ratio?.to;
    const isGdp = to && (/NYGDPMKTP[CK][ND]$/.test(to) || [headline('realGdp'), headline('nominalGdp')].includes(to));
    return !!isGdp || /(%|per ?cent|share) of gdp|to[- ]gdp/i.test(described(name));
  }

  /** A stock gains a quarter of a flow at annual rates in each quarter, and a year's GDP is four quarters' where they are not. */
  function annualRates(): boolean {
    if (perYear === 1) return false;
    const isNear = (a: number, b: number): boolean => Math.abs(a / b - 1) < 1e-9;
    const votes = model.endogenous.flatMap((name) => {
      const { inflows = [], ratio } = shape(name);
      if (ratio && [100, 1].some((whole) => isNear(ratio.constant, whole / perYear))) return [-1];
      if (!['stock', 'debt'].includes(kind(name))) return [];
      return inflows.some(({ constant }) => isNear(constant, 1 / perYear))
        ? [1]
        : inflows.some(({ constant }) => constant === 1)
          ? [-1]
          : [];
    });
    const balance = votes.reduce((sum, vote) => sum + vote, 0);
    return balance === 0 ? /annual rate|saar/i.test(described(headline('realGdp') ?? '')) : balance > 0;
  }

  return { kind, headline, headlineIn, gdpOf, unitOf, isShareOfGdp, annualRates, shape, country };
}
