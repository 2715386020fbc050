import { defineFeature } from '../../feature';

export const reports = defineFeature({ handlers: {} });
