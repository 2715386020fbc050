import { notBuilt } from '../../job/pending';
import type { BuiltModel, EstimatedModel } from './estimated-model';

export function buildModel(estimated: EstimatedModel): BuiltModel {
  return notBuilt(`The model of ${estimated.name}`);
}
