import { defineFeature } from '../../feature';
import { estimateType } from './item-type';

export const estimates = defineFeature({ handlers: {}, types: [estimateType] });
