/** The fixed effects that a panel's job can ask for, named as in plm. */
export const effectNames = ['twoways', 'individual', 'time', 'none'] as const;

export type Effects = (typeof effectNames)[number];

export const hasUnitEffects = (effects: Effects): boolean => effects === 'twoways' || effects === 'individual';

export const hasPeriodEffects = (effects: Effects): boolean => effects === 'twoways' || effects === 'time';
