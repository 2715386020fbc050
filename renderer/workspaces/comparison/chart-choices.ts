import type { ChartForm } from '../../../core/scenario/views/spec';
import type { Option } from '../../controls/options';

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
