import { Refusal } from '../../common/refusal';
import type { ItemId } from '../../project/item';
import type { Block } from '../../blocks/blocks';
import { writeBlocks, type BlockDocument, type WrittenFile } from '../../export/write/write-blocks';
import type { LanguageCode } from '../../report/languages/languages';
import { translatedDocument } from '../../report/translate-blocks';
import { defineChore, defineHook } from '../../engine/feature';
import type { Session } from '../../engine/session';
import { houseOf } from './house';

interface Writing {
  document: BlockDocument;
  fileName: string;
  pictures?: boolean;
  language?: LanguageCode;
}

export const writeChore = defineChore('items.write', ({ document, fileName, pictures, language }: Writing) =>
  writeBlocks(translatedDocument(document, { ...document.house, language }), fileName, { pictures }),
);

/** In the house's style. With `pictures`, a PDF is cut to each picture's size. */
export function writeDocument(document: BlockDocument, fileName: string, session: Session, pictures = false) {
  const { values, language } = houseOf(session);
  return session.work(
    writeChore,
    { document: { ...document, house: values.style }, fileName, pictures, language },
    `Writing ${fileName}`,
  );
}

export async function itemBlocks(id: ItemId, session: Session): Promise<Block[]> {
  const item = session.project.item(id);
  const blocks = await session.actionsOf(item).blocks?.(item, session);
  if (!blocks) throw new Refusal(`“${item.name}” is a ${item.type} item, which cannot be written in that form.`);
  return blocks;
}

export const projectExported = defineHook<(ids: ItemId[], fileName: string, session: Session) => WrittenFile[]>();

/** An item in the format that `fileName` ends in. */
export async function exportItem(id: ItemId, fileName: string, session: Session): Promise<WrittenFile[]> {
  const item = session.project.item(id);
  const [send] = session.hooked(projectExported);
  if (/\.ceteris$/i.test(fileName)) return send([id], fileName, session);
  const own = await session.actionsOf(item).write?.(item, fileName, session);
  if (own) return own;
  const document = { title: item.name, blocks: await itemBlocks(id, session) };
  return writeDocument(document, fileName, session);
}
