/** Only Latin letters run on from these words. A pattern that knows every letter takes a millisecond to compile. */
const word = (spellings: string): RegExp =>
  new RegExp(`(?<![\\da-zà-ɏ])(?:(?<!: )current )?(?:${spellings})(?: of)?(?![\\da-zà-ɏ])`, 'i');

const scales: [string, number, RegExp][] = [
  ['thousand', 1e3, word('thousands?|000s')],
  ['million', 1e6, word('millions?|millones|mn|mln|mil\\.?')],
  ['billion', 1e9, word('billions?|bn|bln')],
  ['trillion', 1e12, word('trillions?|tn|trn')],
];

const scaleIn = (text: string) => scales.find(([, , spelling]) => spelling.test(text));

/** Such as "million". */
export const scaleInDescription = (description: string): string | undefined => scaleIn(description)?.[0];

export const localCurrency = 'in local currency';

const currencies: [string, RegExp][] = [
  ['US dollars', word('US\\$|USD')],
  ['euros', word('EUR|€')],
  ['dollars', word('\\$(?![^\\s,.;:)\\]/])')],
  [localCurrency, word('LCU|local curr?ency(?: units)?')],
];

const baseYear = /(?:\b(?:cw|chained) +)?\b(?:19|20)\d\d(?= *(?:\$|US|LCU|EUR|€))|\bconstant(?= LCU)/i;
export const namesBaseYear = (description: string): boolean => baseYear.test(description);

const physical = /\((tons|tonnes|ktoe|[kMG]Wh|(?:USD|\$) ?(?:\/|per ) ?\w+)\)|, (\w+ (?:a|per) (?:tonne|barrel))$/;

/**
 * Parts a description from the unit that is written into it: "GDP, Market Prices, 2000 LCU mn" is "GDP, Market Prices",
 * in "million" and "in local currency", at constant prices.
 */
export function unitInDescription(description: string) {
  const measured = physical.exec(description);
  const scale = scaleIn(description);
  const plain = description.replace(baseYear, ' ');
  const currency = measured ? undefined : currencies.find(([, spelling]) => spelling.test(plain));
  const rest = [scale?.[2], currency?.[1]]
    .reduce((text: string, spelling) => (spelling ? text.replace(spelling, '') : text), plain)
    .replace(physical, '')
    .replace(/\(\s*(real\s*)?\)|,\s*(?=[,(]|$)/gi, ' ')
    .replace(/\s+/g, ' ')
    .replace(/ ,|[ ,]+$/g, (found) => (found === ' ,' ? ',' : ''));
  return {
    rest,
    scale: scale?.[0],
    of: currency?.[0] ?? measured?.[1] ?? measured?.[2],
    isReal: plain !== description,
  };
}

/** The label of a rate, without the unit that stands beside each of its figures. */
export const withoutPerCent = (label: string): string =>
  label.replace(/(,? \(|, )(in )?(%|per ?cent)( of GDP)?\)?$/i, '');

/**
 * The unit in which figures up to this size have at most five digits, and what they are divided by: 37,600,000 in
 * "million rupees" is 37.6 in "trillion rupees".
 */
export function sensibleUnit(unit: string, size: number): { unit: string; divisor: number } {
  const own = scaleIn(unit);
  const whole = size * (own?.[1] ?? 1);
  const isSensible = !Number.isFinite(size) || size === 0 || (own ? size >= 1 && size < 1e5 : size < 1e6);
  if (isSensible || /%|=|\/|\b(per|a|points?|index)\b/i.test(unit)) return { unit, divisor: 1 };
  const [name, scale] = scales.find(([, one]) => whole < 1e3 * one) ?? scales[scales.length - 1];
  if (scale < 1e6 && own) return sensibleUnit(unit, size < 1 ? 1e6 / own[1] : 1);
  return {
    unit: own ? unit.replace(own[2], (said) => (/^current /i.exec(said)?.[0] ?? '') + name) : `${name} ${unit}`,
    divisor: scale / (own?.[1] ?? 1),
  };
}
