import type { api, Answer } from '../../engine/api';

export type Dial = Answer<typeof api.scenarios.dials>[number];

/** As a part's `hidden` lists it. */
export const keyOf = ({ scenario, step, line }: Dial): string => [scenario, step, line].join('.');
