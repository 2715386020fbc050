/** The shorthand of national accounts, as the World Bank's models have it, in the order in which it is replaced. */
const shorthand: [RegExp, string][] = [
  [/^Net Exp\.,/, 'Net exports,'],
  [/^Exp\.,/, 'Exports,'],
  [/^Imp\.,/, 'Imports,'],
  [/\bGNFS\b/g, 'goods and services'],
  [/\bMRCH\b/g, 'goods'],
  [/\bNF SERV\b/g, 'services'],
  [/ \(BOP\)/g, ', balance of payments'],
  [/ \(NIA\)/g, ', national accounts'],
  [/\bHH\b\.?/g, 'household'],
  [/\b(Pr?vt)\b\.?/g, 'private'],
  [/\bGovt?\b\.?/g, 'government'],
  [/\bPub\b\.?/g, 'public'],
  [/\bCons\b\.?/g, 'consumption'],
  [/\bInv\./g, 'investment'],
  [/\bDisc\./g, 'discrepancy'],
  [/\bVA\b/g, 'value added'],
  [/\bMarker Prices\b/g, 'market prices'],
  [/^Implicit LCU defl\., ([^,]+)/, '$1, deflator'],
  [/,? (LCU Price defl\.|Local Currency units Implicit Price deflator)/g, ', deflator'],
  [/\b[Pp]rice defl\./g, 'deflator'],
  [/ Local Currency units Volumes National base year/g, ', real'],
  [/ Local Currency units Values/g, ', nominal'],
  [/(?<=[a-z]) real$/i, ', real'],
];

/** Units at the end go into brackets. */
const units: [RegExp, string][] = [
  [/,? \(?(millions,? (of )?lcu|lcu,? mn|mn lcu)\)?$/i, ' (millions, local currency)'],
  [/,? \(?(US\$|USD) mn\)?$/, ' (millions of US$)'],
  [/,? (\d{4}) \(millions, local currency\)$/, ' (millions, local currency of $1)'],
  [/,? (\d{4}) \(millions of US\$\)$/, ' (millions of US$ of $1)'],
  [/,? (\d{4} ?= ?\d+)$/, ' ($1)'],
  [/,? LCU$/, ' (local currency)'],
  [/\b(constant|current) \(local currency\)$/, '$1 prices (local currency)'],
  [/\bLCU\b/gi, 'local currency'],
];

const replaced = (text: string, rules: [RegExp, string][]): string =>
  rules.reduce((before, [pattern, words]) => before.replace(pattern, words), text);

/** Capitals are kept in what is short enough to be an abbreviation, such as GDP. */
function unshouted(text: string): string {
  if (/\p{Ll}/u.test(text) || !/\p{Lu}{5}/u.test(text) || !text.includes(' ')) return text;
  const small = /^(A|AND|AS|AT|BY|FOR|IN|NET|OF|OIL|ON|PER|TAX|THE|TO)$/;
  return text.replace(/\p{Lu}+/gu, (word) => (word.length > 3 || small.test(word) ? word.toLowerCase() : word));
}

/** A description in plainer words: shorthand written out, no shouting, and its unit in brackets. */
export function spelledOut(description: string): string {
  const plain = replaced(replaced(unshouted(description), shorthand), units).replace(/(?<=\p{L}{2})\((?!s\))/gu, ' (');
  return plain === description ? plain : plain.charAt(0).toUpperCase() + plain.slice(1);
}
