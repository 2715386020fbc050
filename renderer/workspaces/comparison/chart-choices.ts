import { optionsOf, type Option } from '../../controls/options';

export const causeOptions = [
  { value: 'equation', label: 'Its equation', hint: 'Which inputs of its own equation moved it' },
  { value: 'assumption', label: 'Assumptions', hint: 'Which assumptions moved it, through the whole model' },
  { value: 'overTime', label: 'Over time', hint: 'What moved it from each period to the next' },
] as const;

export const attributionFormOptions = [
  { value: 'bar', label: 'Stacked bars' },
  { value: 'area', label: 'Stacked areas' },
  { value: 'waterfall', label: 'Waterfall' },
] as const;

/** What a waterfall can show. */
export const waterfallOptions = (periods: readonly string[]): Option<string>[] => [
  { value: 'last', label: 'Last period' },
  { value: 'sum', label: 'Sum of all' },
  ...optionsOf(periods),
];
