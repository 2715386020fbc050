import { defineFeature } from '../../feature';

export const systems = defineFeature({ handlers: {} });
