import path from 'node:path';
import type { Block } from '../blocks/blocks';
import { Refusal } from '../common/refusal';
import { listInWords } from '../common/words';
import { readBytes, writeFiles } from '../engine/files';
import { userFolders } from '../engine/folders';
import type { WrittenFile } from '../export/document';
import { formatOf, writeBlocks } from '../export/write/write-blocks';
import { House } from '../features/items/house';
import { languageSchema } from '../report/languages/languages';
import { translatedDocument } from '../report/translate-blocks';
import { appRoot } from './paths';

export interface StyleFlags {
  template?: string;
  language?: string;
}

/** The user's house style, with what the flags ask of this one file. */
export async function houseFor(out: string, { template, language }: StyleFlags): Promise<House> {
  const house = new House(userFolders(appRoot).settings);
  if (language !== undefined) {
    house.language = languageSchema.safeParse(language.toLowerCase().split(/[-_]/)[0]).data;
    if (!house.language)
      throw new Refusal(
        `"${language}" is not a language for reports. Choose ${listInWords(languageSchema.options, Infinity, 'or')}.`,
        { field: 'language' },
      );
  }
  if (template !== undefined) {
    const field = formatOf(out).template;
    if (!field) throw new Refusal('--template is for a .pptx or a .docx file.', { field: 'template' });
    house.values.style[field] = {
      name: path.basename(template),
      data: Buffer.from(await readBytes(template)).toString('base64'),
    };
  }
  return house;
}

export function printWarnings(files: WrittenFile[]): void {
  for (const warning of files.flatMap(({ warnings = [] }) => warnings)) console.error(`Warning: ${warning}`);
}

/** Writes blocks to the file. What would be refused is refused now, before any work. */
export async function writerTo(out: string, flags: StyleFlags) {
  formatOf(out);
  const { values, language } = await houseFor(out, flags);
  return async (title: string, blocks: Block[]): Promise<void> => {
    const files = await writeBlocks(
      translatedDocument({ title, blocks, house: values.style }, { ...values.style, language }),
      path.basename(out),
    );
    await writeFiles(path.dirname(out), files);
    printWarnings(files);
  };
}
