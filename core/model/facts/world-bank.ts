import type { VariableKind } from '../../data/variable-kinds';
import type { Model } from '../model';

/**
 * The World Bank's names: a country, a code, and two letters. K is constant prices, C current prices and X a price;
 * N is the national currency and D dollars. A ratio ends in `_`.
 */
export const worldBankGdp = (name: string): string => `${name.slice(0, 3)}NYGDPMKTP${name.slice(-2)}`;

/** The country that a model with such names is about. */
export function countryOf({ endogenous }: Model): string | undefined {
  const size = (country: string): number => endogenous.filter((name) => name.startsWith(country)).length;
  const countries = endogenous.filter((name) => /^[A-Z]{3}NYGDPMKTP[KC]N$/.test(name)).map((name) => name.slice(0, 3));
  return countries.sort((a, b) => size(b) - size(a)).at(0);
}

/** The ending can mislead: the unemployment rate ends in CN, and a tax rate in XN. So the code comes first. */
const kindsByCode: [VariableKind, RegExp][] = [
  ['other', /_VALUE_\d{4}$|^(BETA|CES|OMGA|PHI)|^GGREVCO2.?ER$/],
  ['rate', /_$|_GR$|^L[MF](UNR|PRT)|INTR|^FMLBL(POLY|L|D)|^INFL|^DEPR|^GGREV.*(XN|ER)$|(FR|SH|SHARE|SHAREXN|RAZ)$/],
  ['price', /(XN|XD|GN)$|^PAN(US|EU)|^(PCE|EXR)|^[NR]EER$|^N[EY]WRT|^P[MX]KEY|^PSTAR|TFP|^TOT$/],
  ['balance', /^(GGBAL|GGDBTVAL|BN|BFBOP|BFCAF|GGFIN(?!E(AMT|DSB))|BFFIN(?![AD]GOV))|STKB|DISC/],
  ['debt', /^GGDBT/],
  ['flow', /^(GG(REV|EXP|FINE)|B[MX]|NE(CON|EXP|IMP|GDIF)|NV|NYGDP).*[KC][ND]$/],
  ['stock', /KST|^FMLBLM|^FIRES|^SPPOP|^L[ME](EMP|LBF|LF)/],
];

export const kindByCode = (name: string): VariableKind | undefined =>
  name.startsWith('WLDF') && !name.includes('_VALUE_')
    ? 'price'
    : kindsByCode.find(([, code]) => code.test(name.slice(3)))?.[0];

/** Whether the name says that it is an amount of money, and not of people or of emissions. */
export const isMoney = (name: string): boolean =>
  /[KC][ND]$/.test(name) && !/^(CC|L[MEF]|SP|GDPPC)/.test(name.slice(3));

const currencies = {
  rupees: 'IND LKA MUS NPL PAK',
  pesos: 'ARG CHL COL DOM MEX PHL URY',
  euros: 'AUT BEL DEU ESP FRA GRC HRV ITA NLD PRT',
  dinars: 'DZA IRQ JOR SRB TUN',
  shillings: 'KEN TZA UGA',
  lei: 'MDA ROU',
  bolivianos: 'BOL',
  lira: 'TUR',
  rupiah: 'IDN',
  soles: 'PER',
  reais: 'BRA',
  yuan: 'CHN',
  taka: 'BGD',
  rand: 'ZAF',
  naira: 'NGA',
  dong: 'VNM',
  baht: 'THA',
  zloty: 'POL',
  'US dollars': 'USA ECU SLV',
};

export const currencyOf = (name: string): string | undefined =>
  Object.entries(currencies).find(([, countries]) => countries.split(' ').includes(name.slice(0, 3)))?.[0];

/** Its workfiles run a series' measure on after its description: "Cocoa level USD", "Federal Funds Rate rate %". */
export const withoutMeasureWord = (description: string): string =>
  description.replace(
    / level$| (?:level|(?<=[rR]ate )rate) (%|USD|LCU per USD|\d{4}=\d+|constant price)$/,
    (_, unit?: string) => (unit && unit !== '%' ? `, ${unit}` : ''),
  );
