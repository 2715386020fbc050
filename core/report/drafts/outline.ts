import { periodAt, periodsPerYear } from '../../data/period';
import { factsOf } from '../../model/facts/facts';
import type { Headline } from '../../model/facts/headlines';
import { leadOf, type Comparison } from '../../scenario/comparison';
import type { Datatype } from '../../scenario/datatypes';
import { variablesOf } from '../../scenario/indicator';
import { pinnedPattern } from '../../scenario/questions/request';
import { isHeadline } from '../labels';
import type { NewPart } from '../parts';

/** A first draft. Each section is left out if one of its parts cannot be filled. */
export interface Draft {
  horizon: string;
  sections: NewPart[][];
}

export const heading = (text: string, more: { notes?: string; only?: number; newPage?: boolean } = {}): NewPart => ({
  type: 'heading',
  text,
  ...more,
});

export const bullets = (lines: string[], only?: number): NewPart => ({
  type: 'text',
  text: lines.map((line) => `- ${line}`).join('\n'),
  only,
});

export const chart = (
  names: string[],
  datatype: Datatype,
  span: { start?: string; aggregate?: 'kind' } = {},
): NewPart => ({
  type: 'view',
  view: { type: 'chart', variables: names.join(' '), datatype, ...span },
});

/** The end of the fifth year after the period `from`, or the last that is solved. */
export function horizonAfter(from: number, comparison: Comparison, years = 5): string {
  const { timeline } = leadOf(comparison).frame;
  const perYear = periodsPerYear[timeline.frequency];
  const toYearEnd = perYear - 1 - ((timeline.first + from) % perYear);
  return periodAt(
    timeline,
    Math.min(comparison.window.end, from + toYearEnd + Math.ceil((years * perYear) / (timeline.step ?? 1))),
  );
}

/** The pinned variables and then the user's, at most ten. In a model without a known GDP the user's come first. */
export function variablesFor(pattern: string, comparison: Comparison): string[] {
  const patterns = factsOf(comparison.document).headline('realGdp')
    ? [pinnedPattern, pattern]
    : [pattern, pinnedPattern];
  return [...new Set(patterns.flatMap((one) => variablesOf(one, comparison)))].slice(0, 10);
}

const themes: Headline[][] = [
  ['realGdp', 'unemployment'],
  ['debt', 'budget'],
  ['prices', 'currentAccount', 'interestRate'],
];

/** Two variables to a slide, of which the first gives the title. */
export function inPairs(names: string[], comparison: Comparison): string[][] {
  const known = themes.map((theme) =>
    theme.flatMap((which) => names.find((name) => isHeadline(comparison.document, name, which)) ?? []).slice(0, 2),
  );
  const others = names.filter((name) => !known.flat().includes(name));
  return [...known, ...others.flatMap((_, i) => (i % 2 ? [] : [others.slice(i, i + 2)]))].filter(
    (pair) => pair.length > 0,
  );
}
