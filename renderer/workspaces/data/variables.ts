import type { api, Answer } from '../../engine/api';

/** A data set's variables, which for a long table are its series. */
export type Variables = Answer<typeof api.data.variables>;

export type Variable = Variables['variables'][number];

export const numberOptions = (variables: readonly Variable[]) =>
  variables
    .filter(({ type }) => type === 'number')
    .map(({ name, description }) => ({ value: name, label: name, hint: description }));
