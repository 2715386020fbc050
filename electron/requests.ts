import { ipcMain, type BrowserWindow } from 'electron';
import { z } from 'zod';
import type { BackgroundEngine } from './background-engine';
import type { Dialogs } from './dialogs';
import { appAddress } from './pages';

/** Answers the preload's requests, if they come from the app's own page and have the right shape. */
export function answerRequests(window: BrowserWindow, engine: BackgroundEngine, dialogs: Dialogs): void {
  function answer<Schema extends z.ZodType>(
    channel: string,
    schema: Schema,
    run: (input: z.output<Schema>) => unknown,
  ) {
    ipcMain.handle(channel, ({ sender, senderFrame }, input: unknown) => {
      const ours = sender === window.webContents && senderFrame === sender.mainFrame;
      if (!ours || !senderFrame.url.startsWith(appAddress)) throw new Error('Not the app.');
      return run(schema.parse(input));
    });
  }

  const files = z.array(z.strictObject({ name: z.string().min(1), bytes: z.instanceof(Uint8Array) })).min(1);
  answer('request-engine', z.undefined(), () => engine.connect(window.webContents));
  answer('save-files', files, (chosen) => dialogs.saveFiles(chosen));
  answer('choose-project', z.enum(['new', 'open', 'saveCopy', 'reveal']), (action) => dialogs.chooseProject(action));
  answer('open-dropped', z.string().regex(/\.ceteris$/i), (file) => dialogs.openFile(file));
  answer('may-close', z.undefined(), () => window.destroy());
}
