export interface FileToSave {
  name: string;
  bytes: Uint8Array;
}

/** All that the page may ask of the desktop. It never names a path: the user does, in a dialog or by a drop. */
export interface DesktopBridge {
  /** The engine's port then arrives as a `message` on the window, and again after each restart of the engine. */
  requestEngine(): void;
  /** Resolves to where they were saved, or to nothing if the user cancelled. */
  saveFiles(files: FileToSave[]): Promise<string | undefined>;
  chooseProject(action: 'new' | 'open' | 'saveCopy' | 'reveal'): Promise<void>;
  openDroppedProject(file: File): Promise<void>;
  /** A menu's command, by its id in the command palette. */
  onCommand(run: (id: string) => void): void;
  /** The window closes when `finish` has resolved. */
  beforeClose(finish: () => Promise<void>): void;
}

export const enginePortMessage = 'ceteris-engine-port';
