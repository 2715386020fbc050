import type { Channel } from '../../core/common/wire';
import type { DesktopBridge, FileToSave } from '../../electron/bridge';

export interface Link {
  /** Called for each new channel: at the start, and whenever the engine has come back. */
  opened(channel: Channel): void;
  lost(): void;
}

/** All that differs between the desktop and a browser. */
export interface Host {
  connect(link: Link): void;
  /** Does the work of `data.uploadMore`, where the host has a quicker way for a file than the link. */
  uploadPart?(upload: string, part: Blob): Promise<void>;
  /** Resolves to where they went, in words, or to nothing if the user cancelled. */
  saveFiles(files: FileToSave[]): Promise<string | undefined>;
  /** Runs before the window closes. */
  beforeClose(finish: () => Promise<void>): void;
  /** Native dialogs and menus. A browser has none, and keeps to the projects folder. */
  native?: Pick<DesktopBridge, 'chooseProject' | 'openDroppedProject' | 'onCommand'>;
}
