import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { ensureFolder } from '../../common/disk';
import { messageOf, Refusal } from '../../common/refusal';
import { houseStyleSchema } from '../../export/house-style';
import type { LanguageCode } from '../../report/languages/languages';
import { patternSchema } from '../../report/patterns';
import type { Session } from '../../engine/session';

const schema = z.object({ style: houseStyleSchema.catch({}), patterns: z.array(patternSchema).catch([]) });

/** The house style and the patterns of reports, which hold for all projects. They are too large for the settings' file. */
export class House {
  values = schema.parse({});
  /** For this run alone, in place of each report's own. */
  language?: LanguageCode;
  private readonly file?: string;

  constructor(folder?: string) {
    this.file = folder && path.join(folder, 'house.json');
    try {
      if (this.file) this.values = schema.parse(JSON.parse(readFileSync(this.file, 'utf8')));
    } catch {
      // Nothing has been set yet.
    }
  }

  change(changes: Partial<House['values']>): void {
    const values = { ...this.values, ...changes };
    try {
      if (this.file) {
        ensureFolder(path.dirname(this.file));
        writeFileSync(`${this.file}.part`, JSON.stringify(values));
        renameSync(`${this.file}.part`, this.file);
      }
    } catch (error) {
      throw new Refusal(`The house style cannot be saved in ${this.file}: ${messageOf(error)}.`);
    }
    this.values = values;
  }
}

const houses = new WeakMap<object, House>();

/** `given` stands in for the user's own from now on. */
export function houseOf({ library }: Session, given?: House): House {
  const house = given ?? houses.get(library) ?? new House(library.folders.settings);
  houses.set(library, house);
  return house;
}
