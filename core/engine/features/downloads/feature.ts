import { defineFeature } from '../../feature';

export const downloads = defineFeature({ handlers: {} });
