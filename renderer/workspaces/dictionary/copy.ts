import type { api, Answer } from '../../engine/api';

/** What the project has kept of one variable. */
export type Copy = Answer<typeof api.downloads.copies>['variables'][number];

export const sourceNames = new Map([
  ['eurostat', 'Eurostat'],
  ['edgar', 'EDGAR'],
  ['local', 'Your own files'],
  ['', 'An identity'],
]);
