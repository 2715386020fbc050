import type { ChartForm } from '../../../core/scenario/questions/chart/request';
import { optionsOf, type Option } from '../../controls/options';

export const formOptions: Option<ChartForm>[] = [
  { value: 'line', label: 'Lines' },
  { value: 'bar', label: 'Bars' },
  { value: 'area', label: 'Areas' },
  { value: 'beside', label: 'Beside baseline' },
  { value: 'heat', label: 'Heat map' },
  { value: 'box', label: 'Boxes' },
  { value: 'violin', label: 'Violins' },
];

export const panelOptions = [
  { value: 'variable', label: 'Variable' },
  { value: 'scenario', label: 'Scenario' },
] as const;

export const sizeOptions = [
  { value: 'small', label: 'Small' },
  { value: 'medium', label: 'Medium' },
  { value: 'large', label: 'Large' },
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
