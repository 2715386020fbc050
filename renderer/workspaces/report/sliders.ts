import type { api, Answer } from '../../engine/api';

export type StepSlider = Answer<typeof api.reports.sliders>[number];

/** As a part's `hidden` lists it. */
export const keyOf = ({ scenario, step, line }: StepSlider): string => [scenario, step, line].join('.');
