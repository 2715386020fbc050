import { defineFeature } from '../../feature';

export const comparisons = defineFeature({ handlers: {} });
