/** The criteria that add a penalty to the remaining variance. A `factor-panel` can choose its dimension by them. */
export const penalisedCriteria = ['PC1', 'PC2', 'PC3', 'BIC3', 'IC1', 'IC2', 'IC3', 'IPC1', 'IPC2', 'IPC3'] as const;

export const allCriteria = [...penalisedCriteria, 'ABC.IC1', 'ABC.IC2', 'KSS.C', 'ED', 'ER', 'GR'] as const;

export type PenalisedCriterion = (typeof penalisedCriteria)[number];

export type Criterion = (typeof allCriteria)[number];

/** Of KSS.C. */
export const defaultSignificance = 0.01;

export const criterionInWords: Record<Criterion, string> = {
  PC1: 'Panel criterion, usual penalty',
  PC2: 'Panel criterion, heavier penalty',
  PC3: 'Panel criterion, lighter penalty',
  BIC3: 'Bayesian criterion, for correlated errors',
  IC1: 'Information criterion, usual penalty',
  IC2: 'Information criterion, heavier penalty',
  IC3: 'Information criterion, lighter penalty',
  IPC1: 'Trending factors only, usual penalty',
  IPC2: 'Trending factors only, heavier penalty',
  IPC3: 'Trending factors only, Bayesian penalty',
  'ABC.IC1': 'Penalty tuned on subsamples, first form',
  'ABC.IC2': 'Penalty tuned on subsamples, second form',
  'KSS.C': 'Test for smooth factors',
  ED: 'Last clear gap between eigenvalues',
  ER: 'Largest ratio of eigenvalues',
  GR: 'Largest ratio of growth rates',
};

/** `null` where a criterion cannot run on the panel. */
export type Dimensions = Partial<Record<Criterion, number | null>>;
