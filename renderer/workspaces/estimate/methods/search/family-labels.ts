import type { BreakType } from '../../../../../core/estimation/search/records';

/** What each family of indicators is called in every form. */
export const familyLabels: Record<BreakType, string> = {
  step: 'Lasting shifts (steps)',
  impulse: 'One-off outliers',
  trend: 'Changes of trend',
  slope: 'Changes in a regressor’s effect',
  commonStep: 'Common lasting shifts',
  commonImpulse: 'Common outliers',
  commonSlope: 'Common changes in a regressor’s effect',
  user: 'Your own indicators',
};
