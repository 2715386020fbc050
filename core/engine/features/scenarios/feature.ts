import { defineFeature } from '../../feature';

export const scenarios = defineFeature({ handlers: {} });
