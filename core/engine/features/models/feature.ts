import { defineFeature } from '../../feature';
import { modelType } from './item-type';

export const models = defineFeature({ handlers: {}, types: [modelType] });
