import { Refusal } from '../../common/refusal';
import type { ModelDocument } from '../document';

export function readModel(_bytes: Uint8Array, fileName: string): ModelDocument {
  throw new Refusal(`${fileName} cannot be read by this version yet.`);
}

export function writePcim(model: ModelDocument): Uint8Array {
  throw new Refusal(`${model.name} cannot be written by this version yet.`);
}
