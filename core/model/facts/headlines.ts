import type { VariableKind } from '../../data/variable-kinds';

/** How to find a variable that every macroeconomic model has, under whatever name. */
interface Sought {
  label: string;
  kinds: VariableKind[];
  /** The World Bank's codes, the best first. */
  codes: string;
  /** What its description or its name says, the best first. A description that says the first is a good label. */
  words: RegExp[];
  names?: string;
  prices?: 'real' | 'nominal';
}

const gdp = /\b(gdp|gross domestic product|pib)\b/;

export const sought = {
  realGdp: {
    label: 'Real GDP',
    kinds: ['flow'],
    codes: 'NYGDPMKTPKN',
    words: [/^real gdp/, gdp, /^(real )?(gnp|output)\b/],
    names: 'GDP RGDP GDPR GDPV XGDP YER Y GNP',
    prices: 'real',
  },
  nominalGdp: {
    label: 'Nominal GDP',
    kinds: ['flow'],
    codes: 'NYGDPMKTPCN',
    words: [/^nominal gdp/, gdp],
    names: 'NGDP GDPN XGDPN YEN YN',
    prices: 'nominal',
  },
  prices: {
    label: 'Consumer prices',
    kinds: ['price', 'rate', 'fraction'],
    codes: 'FPCPITOTLXN NECONPRVTXN NYGDPMKTPXN',
    words: [
      /consumer price|\b(cpi|hicp)\b/,
      /consumption.*(price|defl)|(price|defl).*consumption/,
      /^inflation/,
      /gdp defl|^price (level|index)/,
    ],
    names: 'PCPI INFL INF PI PCNIA PC PGDP P',
  },
  unemployment: {
    label: 'Unemployment rate',
    kinds: ['rate', 'fraction'],
    codes: 'LMUNRTOTL_ LMUNRTOTLCN LFUNRTOTLCN_ LMUNRTOTLCN_',
    words: [/unemployment/],
    names: 'LUR UNR UR UNEMP U',
  },
  budget: {
    label: 'Budget balance',
    kinds: ['balance', 'rate', 'fraction'],
    codes: 'GGBALOVRLCN',
    words: [/(budget|fiscal|government|overall) (balance|surplus|deficit)|net lending/, /^deficit/],
    names: 'GFSRPN GBAL BAL',
  },
  debt: {
    label: 'Public debt',
    kinds: ['debt', 'rate', 'fraction'],
    codes: 'GGDBTTOTLCN',
    words: [/(government|public|federal).* debt/, /^debt/],
    names: 'GFDBTN',
  },
  currentAccount: {
    label: 'Current account',
    kinds: ['balance', 'rate'],
    codes: 'BNCABFUNDCD BNCABFUNDCN',
    words: [/current account/],
    names: 'FCBN CAB CA',
  },
  consumption: {
    label: 'Household consumption',
    kinds: ['flow'],
    codes: 'NECONPRVTKN',
    words: [/(household|private|personal) consumption|consumer spending/, /^(real )?consumption$/],
    names: 'CONS C',
    prices: 'real',
  },
  investment: {
    label: 'Investment',
    kinds: ['flow'],
    codes: 'NEGDIFTOTKN',
    words: [/^(real )?(private )?investment|fixed (investment|capital formation)/],
    names: 'INV I',
    prices: 'real',
  },
  government: {
    label: 'Government consumption',
    kinds: ['flow'],
    codes: 'NECONGOVTKN',
    words: [/(government|federal|public) (consumption|spending|expenditure)/],
    names: 'GOV G',
    prices: 'real',
  },
  exports: { label: 'Exports', kinds: ['flow'], codes: 'NEEXPGNFSKN', words: [/^(real )?exports/], prices: 'real' },
  imports: {
    label: 'Imports',
    kinds: ['flow'],
    codes: 'NEIMPGNFSKN',
    words: [/^(real )?imports( of goods and services(?! ex)|$)/],
    names: 'IMP',
    prices: 'real',
  },
  outputGap: {
    label: 'Output gap',
    kinds: ['rate', 'fraction'],
    codes: 'NYGDPGAP_',
    words: [/^output gap for gdp/, /^output gap/],
    names: 'GAP YGAP',
  },
  interestRate: {
    label: 'Policy interest rate',
    kinds: ['rate', 'fraction'],
    codes: 'FMLBLPOLYXN FMLBLPOLYFR',
    words: [/policy (interest )?rate$|^(federal funds|repo|bank) rate$|bill rate/, /^interest rate$/],
    names: 'RFF RATE R',
  },
  revenue: {
    label: 'Revenue',
    kinds: ['flow'],
    codes: 'GGREVTOTLCN',
    words: [/^(total |government )+(revenue|receipts)/],
    names: 'REVENUE',
  },
  spending: {
    label: 'Spending',
    kinds: ['flow'],
    codes: 'GGEXPTOTLCN',
    words: [/^(government )?total (spending|expenditure)|^government payments/],
    names: 'SPENDING',
  },
  interestPaid: {
    label: 'Interest',
    kinds: ['flow', 'balance'],
    codes: 'GGEXPINTPCN GGEXPPINTCN',
    words: [/government.* interest (payments|paid)/],
  },
  primaryBalance: {
    label: 'Primary balance',
    kinds: ['balance'],
    codes: 'GGBALPRIMCN',
    words: [/primary (fiscal )?(balance|surplus|deficit)/],
  },
  emissions: {
    label: 'Carbon emissions',
    kinds: ['flow'],
    codes: 'CCEMISCO2TKN',
    words: [/^(total )?(carbon|co2|co₂|greenhouse gas) emissions/, /^(total )?emissions/],
  },
} satisfies Record<string, Sought>;

export type Headline = keyof typeof sought;

/** What a minister asks for first. */
export const firstSix = ['realGdp', 'prices', 'unemployment', 'budget', 'debt', 'currentAccount'] as const;

/** Words that make a variable another than the one sought. */
const qualified =
  /foreign|world|potential|trend|target|expect|structural|natural|desired|per capita|(?<!and )residual|s&l|threshold|factor|disc|adjusted for|excl|external|domestic debt|revaluation|primary(?! (fiscal )?(bal|sur|def))|(?<!net )interest (payments )?on|\bimputed/;

export interface Candidate {
  name: string;
  /** In lower case. For a variable without a description, the parts of its name. */
  words: string;
  prices?: 'real' | 'nominal';
}

/** What a World Bank model would call it, the best first. */
export const codedNames = (headline: Headline, country: string | undefined): string[] =>
  country ? sought[headline].codes.split(' ').map((code) => country + code) : [];

export const possibleHeadlines = ({ name, words }: Candidate, country: string | undefined): Headline[] =>
  (Object.keys(sought) as Headline[]).filter((headline) => {
    const { words: said, names = '' }: Sought = sought[headline];
    return (
      [...codedNames(headline, country), ...names.split(' ')].includes(name) || said.some((one) => one.test(words))
    );
  });

/** Of several that fit, the one with the plainest description. `candidates` come with the endogenous ones first. */
export function findHeadline(
  headline: Headline,
  candidates: Candidate[],
  country: string | undefined,
  kindOf: (name: string) => VariableKind,
): string | undefined {
  const { kinds, words, names = '', prices }: Sought = sought[headline];
  const fits = (one: Candidate): boolean =>
    kinds.includes(kindOf(one.name)) &&
    one.name.startsWith(country ?? '') &&
    !qualified.test(one.words.split('(')[0]) &&
    (headline !== 'budget' || !/primary/.test(one.words));
  const hasPrices = (one: Candidate): boolean => !prices || (one.prices ?? 'real') === prices;
  const rank = (one: Candidate): number => 1000 * kinds.indexOf(kindOf(one.name)) + one.words.length;
  for (const said of words) {
    const found = candidates.filter((one) => said.test(one.words) && hasPrices(one) && fits(one));
    if (found.length > 0) return found.sort((a, b) => rank(a) - rank(b))[0].name;
  }
  const isUndescribed = (name: string) =>
    candidates.some((one) => one.name === name && one.words === name.toLowerCase());
  return names.split(' ').find((name) => isUndescribed(name) && kinds.includes(kindOf(name)));
}
