import { AsyncLocalStorage } from 'node:async_hooks';
import { themes, type Theme } from '../palette';

/** What every stroke of one export shares. Several exports may be under way at once. */
interface Press {
  theme: Theme;
  /** In place of Inter. */
  font?: string;
  /** The names by which an Office file's own theme knows colours. */
  scheme?: Map<string, string>;
  warnings: Set<string>;
}

const presses = new AsyncLocalStorage<Press>();

export const press = (): Press => presses.getStore() ?? { theme: themes.light, warnings: new Set() };

export const onPress = <Value>(changes: Partial<Press>, work: () => Value): Value =>
  presses.run({ ...press(), ...changes }, work);

/** The colours of the export that is under way. */
export const paper = new Proxy(themes.light, { get: (_, role: keyof Theme) => press().theme[role] });
