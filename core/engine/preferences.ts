import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { ensureFolder } from '../common/disk';

/** What the user may set. It holds for all projects. */
export const preferencesSchema = z.object({
  theme: z.enum(['system', 'light', 'dark']).catch('system'),
  /** Whether variables go by their descriptions or by their names. */
  labels: z.enum(['descriptions', 'names']).catch('descriptions'),
  /** The name that revisions record. */
  author: z.string().trim().max(80).optional().catch(undefined),
  /** The base addresses and the proxy for downloads. An empty one is the usual one. */
  services: z
    .object({ eurostat: z.string(), edgar: z.string(), proxy: z.string() })
    .partial()
    .optional()
    .catch(undefined),
});

export type Preferences = z.infer<typeof preferencesSchema>;

const settingsSchema = preferencesSchema.extend({
  recent: z.array(z.string()).catch([]),
  /** The project that was open when the app was last quit. */
  lastOpen: z.string().optional().catch(undefined),
});

type Settings = z.infer<typeof settingsSchema>;

/** The settings file. Nothing depends on it, so one that cannot be read or written is no error. */
export class SettingsFile {
  values: Settings;
  private readonly file?: string;

  constructor(folder?: string) {
    this.file = folder && path.join(folder, 'settings.json');
    try {
      this.values = settingsSchema.parse(this.file ? JSON.parse(readFileSync(this.file, 'utf8')) : {});
    } catch {
      this.values = settingsSchema.parse({});
    }
  }

  change(changes: Partial<Settings>): void {
    this.values = settingsSchema.parse({ ...this.values, ...changes });
    if (!this.file) return;
    try {
      ensureFolder(path.dirname(this.file));
      writeFileSync(`${this.file}.part`, JSON.stringify(this.values, null, 2));
      renameSync(`${this.file}.part`, this.file);
    } catch {
      // The settings then last until the app is quit.
    }
  }
}
