import { listInWords } from '../common/words';
import { fiscalYear, inCentury, periodsPerYear, type Period } from './period';
import { monthNamed } from './month-names';
import { readPeriods } from './period-spellings';

/** Periods as printed tables spell them. They can be told only in the light of their neighbours. */
export interface OfficePeriods {
  periods: (Period | undefined)[];
  /** Says how they were read, where that was a choice. */
  warnings: string[];
}

const status =
  '[efpr]|[abpqr]\\.?e|est|prel|prov|proj|rev|estimates?|forecast|projections?|provisional|actual|budget|plan|outturn';
const noteMark = new RegExp(
  `(?<=\\d)(?: ?[*†¹²³⁴⁵⁶⁷⁸⁹]+| \\d\\d?[/)]| ?(?:${status})\\.?| ?[([](?:${status}|[a-z\\d])\\.?[)\\]])$`,
  'i',
);

/** "2021*", "2021 (p)", "2021f" and "2021 1/" are 2021. */
export const withoutNoteMark = (label: string): string => (label.length > 40 ? label : label.replace(noteMark, ''));

export interface PartOfYear {
  frequency: 'quarterly' | 'monthly';
  /** From 1. */
  number: number;
}

/** A quarter or a month that says which of the two it is: "Q1", "1st quarter", "Jan-Mar", "January" or "M01". */
export function namedPart(text: string): PartOfYear | undefined {
  const quarter =
    /^(?:[QT]|Qtr\.? ?|Quarter )([1-4])$|^([1-4])(?:st|nd|rd|th|\.)? ?(?:Q|Qtr\.?|Quarter|Quartal)$/i.exec(text);
  if (quarter) return { frequency: 'quarterly', number: Number(quarter[1] ?? quarter[2]) };
  const [, from, to] = /^(\p{L}{3,10})\.?(?: ?[-–] ?(\p{L}{3,10})\.?)?$/u.exec(text) ?? [];
  const month = from ? monthNamed(from) : Number(/^M(0?[1-9]|1[0-2])$/i.exec(text)?.[1]);
  if (!month) return undefined;
  if (!to) return { frequency: 'monthly', number: month };
  return month % 3 === 1 && monthNamed(to) === month + 2
    ? { frequency: 'quarterly', number: (month + 2) / 3 }
    : undefined;
}

const romanNumerals = 'I II III IV V VI VII VIII IX X XI XII'.split(' ');

/** From 1 to 12 for a part of the year that is only numbered, or else 0. */
export const numberedPart = (text: string): number =>
  /^(?:0?[1-9]|1[0-2])$/.test(text) ? Number(text) : romanNumerals.indexOf(text) + 1;

export const periodIn = (year: number, { frequency, number }: PartOfYear): Period => ({
  frequency,
  ordinal: year * periodsPerYear[frequency] + number - 1,
});

function yearAndPart(label: string): [year: string, part: string] | undefined {
  const yearFirst = /^([12]\d{3})(?: |[-./ ]{1,3}(?=\p{L}))(.+)$/u.exec(label);
  if (yearFirst) return [yearFirst[1], yearFirst[2]];
  const yearLast = /^(.*\D)[-./ ]([12]\d{3})$/.exec(label) ?? /^([1-4]Q|Q[1-4](?=[-' ]))[-' ]?(\d\d)$/.exec(label);
  return yearLast ? [yearLast[2], yearLast[1]] : undefined;
}

function periodsSpelt(labels: readonly string[]): OfficePeriods {
  const bare = labels.map(withoutNoteMark);
  const [plain, fiscal] = [readPeriods(bare), bare.map(fiscalYear)];
  const fiscalCount = fiscal.filter(Boolean).length;
  if (fiscalCount > 1 && fiscalCount > plain.filter((period, i) => period && !fiscal[i]).length) {
    const first = fiscal.findIndex(Boolean);
    return {
      periods: fiscal.map((ordinal) => (ordinal ? { frequency: 'annual', ordinal } : undefined)),
      warnings: [`A fiscal year counts as the year in which it ends: "${labels[first]}" is ${fiscal[first]}.`],
    };
  }

  const split = bare.map((label, i) => (plain[i] ? undefined : yearAndPart(label)));
  // Numbered parts are quarters unless one exceeds 4. Just one or two may be footnotes.
  const numbers = new Set(split.map((one) => numberedPart(one?.[1] ?? '')).filter(Boolean));
  const frequency = Math.max(...numbers) > 4 ? 'monthly' : 'quarterly';
  const periods = split.map((one, i) => {
    if (!one) return plain[i];
    const number = numbers.size > 2 ? numberedPart(one[1]) : 0;
    const part = number > 0 ? ({ frequency, number } as const) : namedPart(one[1]);
    return part && periodIn(inCentury(one[0]), part);
  });
  const short = split.findIndex((one) => one?.[0].length === 2);
  const year = inCentury(split[short]?.[0] ?? '');
  return { periods, warnings: short < 0 ? [] : [`"${labels[short]}" was taken to lie in ${year}.`] };
}

const guessMark = /(?<=\d) ?[([]?(?:[ef]|b\.?e|est|proj|estimates?|forecast|projections?|budget|plan)\.?[)\]]?$/i;

/** The periods lose their marks, so those that are no outturns are named. */
export function readOfficePeriods(labels: readonly string[]): OfficePeriods {
  const { periods, warnings } = periodsSpelt(labels);
  const guessed = new Set(labels.filter((label, i) => periods[i] && guessMark.test(label.slice(-40))));
  if (guessed.size === 0) return { periods, warnings };
  const named = listInWords(
    Array.from(guessed, (label) => `"${label}"`),
    4,
  );
  return {
    periods,
    warnings: [`Estimates or projections are read as data: ${named}. End a sample before them.`, ...warnings],
  };
}
