import { defineFeature } from '../../feature';
import { dataType } from './item-type';

export const data = defineFeature({ handlers: {}, types: [dataType] });
