/** What a variable is, from which its natural measure follows. Models and data sets share these. */
export const variableKinds = ['flow', 'stock', 'price', 'balance', 'debt', 'rate', 'fraction', 'other'] as const;

export type VariableKind = (typeof variableKinds)[number];

export const kindInWords: Record<VariableKind, { label: string; hint: string }> = {
  flow: { label: 'Flow', hint: 'An amount in each period, such as GDP or spending. Read in per cent.' },
  stock: { label: 'Stock', hint: 'An amount at a date, such as capital or money. Read in per cent.' },
  price: { label: 'Price', hint: 'An index, a wage or an exchange rate. Read in per cent.' },
  balance: { label: 'Balance', hint: 'A flow that can change sign, such as a deficit. Read against GDP.' },
  debt: { label: 'Debt', hint: 'A stock that is read against a year’s GDP.' },
  rate: { label: 'Rate', hint: 'Already in per cent, such as unemployment. Read in points.' },
  fraction: { label: 'Fraction', hint: 'A rate that is held as 0.05 for 5%. Read in points.' },
  other: { label: 'Other', hint: 'A dummy, a trend or an add factor. Read as it is.' },
};

export const isStock = (kind: VariableKind): boolean => kind === 'stock' || kind === 'debt';
export const isAmount = (kind: VariableKind): boolean => kind === 'flow' || kind === 'balance' || isStock(kind);

export const yearRules = ['sum', 'mean', 'last'] as const;

export type YearRule = (typeof yearRules)[number];

/** How quarters or months make a year. */
export function yearRuleOf(kind: VariableKind, annualRates: boolean): YearRule {
  if (isStock(kind)) return 'last';
  return isAmount(kind) && !annualRates ? 'sum' : 'mean';
}

/** Phrases that would be taken for another kind than they are. */
const misleading: [RegExp, string][] = [
  [/\b(exchange|wage|rental) rates?\b|tipo de cambio|taux de change/g, 'price'],
  [/\b(current|constant|marke[tr]|factor|basic|chained|\d{4}) (prices?|cost)\b|precios (corrientes|constantes)/g, ''],
  [/\b(at )?(compound )?annual(i[sz]ed)? rates?\b(?! of)|\(?relative to.*|\b(excl|ex|incl)(\.|uding|udes).*/g, ''],
  [/\bstock market\b|\bbalance of payments? basis\b|\bdeflated by.*/g, ''],
  [/\b(consumption of fixed capital|capital (expenditure|spending|formation|transfers?)|wage bill)\b/g, 'spending'],
  [/\bwages and\b|\b(income|tax(es)?) (from|of|on) .*/g, 'income'],
];

/** The first that matches wins, so "interest rate on debt" is a rate, and "interest payments on debt" a flow. */
const kindsByWords: [VariableKind, RegExp][] = [
  ['other', /\b(dummy|switch|activate|time trend|multiplicative|drift|add factor|elasticity|indicator for)\b|^trend$/],
  ['price', /\bdefl(ator|\.)/],
  [
    'rate',
    /%|\b(rates?|ratio|share|per ?cent(age)?|inflation|infl\.?|growth|yield|spread|premium|cost of capital|tasa|taux|raz[oó]n|participaci[oó]n|diferencial)(?![a-z])|(?<!financing )\bgap\b/,
  ],
  [
    'price',
    /\b(prices?|cpi|hicp|index|[ií]ndice|precios?|prix|wages?|terms of trade|productivity|velocity|(marginal|unit labou?r) costs?|per (hour|barrel|tonne))\b/,
  ],
  [
    'balance',
    /\b(balance|d[eé]ficit|surplus(?<!operating surplus)|saldo|solde|current account|change in|discrepancy|disc|revaluation|financing|financiamiento|errors and omissions)\b|\bnet (exp|lending|borrowing|trade|foreign direct|portfolio|other)/,
  ],
  [
    'flow',
    /\b(payments?|expenditures?|expenses|spending|revenues?|receipts|income|imports|exports|investment|service|tax(es)?|compensation)\b/,
  ],
  ['debt', /\b(debt|deuda|dette|liabilities|net (stock of claims|foreign assets))\b/],
  [
    'stock',
    /\b(stock|capital|money|m[0-3]|wealth|assets|reserves?|deposits|credit|loans|population|employment|labou?r force|activos|reservas|dep[oó]sitos|cr[eé]ditos?)\b/,
  ],
  [
    'flow',
    /\b(gdp|gnp|pib|output|product(ion)?|consumption|cons|demand|sales|emissions|value added|transfers|profits|grants|hours)\b/,
  ],
];

/** For a name without a description. Its parts are between underscores. */
const kindsByName: [VariableKind, RegExp][] = [
  ['other', /^(@|DUM|DURING|D\d{2,4})|^(TREND|TIME|T|CONST)$/],
  ['rate', /RATE$|GAP$|^(U|UR|UNR|UNEMP|LUR|R|RR|RS|RL|RFF|IR|IRS|IRL|INF|INFL|PI|PIE|TBILL)$|_(GR|PCT|YOY)$/],
  ['rate', /^PI(?!B|T$)[A-Z]{1,5}\d*$/],
  ['price', /^P(?!RO|UB|RIV|EN|AY|OP|ART)[A-Z]*$|^(ER|EXR|FX|[NR]EER|ULC)$/],
  ['debt', /DEBT|DBT/],
  ['balance', /^(BAL|CA|CAB|NX|TB|DEF|GBAL|NLG)$/],
  ['stock', /^(K|KAP|POP|EMP|LF)$/],
];

export function kindByWords(description: string): VariableKind | undefined {
  const text = misleading.reduce((rest, [phrase, plain]) => rest.replace(phrase, plain), description.toLowerCase());
  const kind = kindsByWords.find(([, words]) => words.test(text))?.[0];
  return kind ?? (/^unemployment$/.test(text.trim()) ? 'rate' : undefined);
}

export function kindByName(name: string): VariableKind | undefined {
  const spellings = [name.toUpperCase(), name.toUpperCase().split('_')[0]];
  const spelt = kindsByName.find(([, spelling]) => spellings.some((one) => spelling.test(one)));
  return kindByWords(name.replaceAll('_', ' ')) ?? spelt?.[0];
}

/**
 * Corrects a guess by the values: a rate below one is held as a fraction, a flow that is ever negative is a balance,
 * and so on. Zeros say nothing, since files use them for what is missing.
 */
export function kindByValues(guess: VariableKind | undefined, all: Iterable<number>, words: string): VariableKind {
  const values = Float64Array.from(all)
    .filter((value) => Number.isFinite(value) && value !== 0)
    .sort();
  if (values.length === 0) return guess ?? 'flow';
  const [least, middle, most] = [values[0], values[values.length >> 1], values[values.length - 1]];
  const size = Math.max(-least, most);
  if (guess === 'rate') {
    if (/%|per ?cent/i.test(words)) return 'rate';
    // An interest rate of 0.5 is half of one per cent, but a share of 0.5 is a half.
    const limit = /ratio|share/i.test(words) && least > 0 ? 3 : /interest|funds|growth|infl|gap/i.test(words) ? 0.3 : 1;
    if (size <= limit) return 'fraction';
    return Math.abs(middle) > 1000 ? (least < 0 ? 'balance' : 'flow') : 'rate';
  }
  if (guess === 'price') return least < 0 ? 'other' : 'price';
  if (guess === 'stock' && middle < 0) return 'debt';
  if (guess && guess !== 'flow') return guess;
  if (!guess && size <= 1) return least === 1 ? 'other' : 'fraction';
  return least < 0 ? 'balance' : 'flow';
}

/** Whether it keeps its sign and moves by per cent. A rate or a balance near zero may well become ten times what it was. */
export const isSteady = (kind: VariableKind): boolean => ['flow', 'stock', 'price', 'debt'].includes(kind);
