import { Refusal } from '../../common/refusal';
import type { Block } from '../blocks';

export interface BlockDocument {
  title: string;
  blocks: Block[];
}

export interface WrittenFile {
  name: string;
  bytes: Uint8Array;
}

/** The files that hold the blocks in the format of `fileName`: one, or one for each picture. */
export async function writeBlocks(_document: BlockDocument, fileName: string): Promise<WrittenFile[]> {
  throw new Refusal(`${fileName} cannot be written by this version yet.`);
}
