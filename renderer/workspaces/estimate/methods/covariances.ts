import type { Option } from '../../../controls/options';

export const seriesCovariances: Option<'ordinary' | 'white' | 'neweyWest'>[] = [
  { value: 'ordinary', label: 'Ordinary', hint: 'For residuals of constant variance, without autocorrelation.' },
  { value: 'white', label: 'White', hint: 'Robust to a changing variance.' },
  { value: 'neweyWest', label: 'Newey-West', hint: 'Robust to a changing variance and to autocorrelation.' },
];
