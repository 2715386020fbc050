import { statSync } from 'node:fs';
import path from 'node:path';
import { app, Menu, nativeTheme } from 'electron';
import { BackgroundEngine } from './background-engine';
import { Dialogs } from './dialogs';
import { buildMenu } from './menu';
import { declareScheme, servePages } from './pages';
import { answerRequests } from './requests';
import { createWindow, lockDown } from './window';

/** The documents on a command line, which also holds the app itself and Chromium's switches. */
function documentIn(words: string[], folder: string): string | undefined {
  return words
    .slice(1)
    .filter((word, i, all) => !word.startsWith('-') && all[i - 1] !== '-r' && !/\.(asar|c?js)$/.test(word))
    .map((word) => path.resolve(folder, word))
    .findLast((file) => /\.ceteris$/i.test(file) || statSync(file, { throwIfNoEntry: false })?.isFile());
}

let wanted = documentIn(process.argv, process.cwd());
let open = (file: string): void => {
  wanted = file;
};

function start(): void {
  servePages();
  lockDown();
  const window = createWindow();
  let shownMenu = '';
  const engine = new BackgroundEngine((state) => {
    if (JSON.stringify(state) === shownMenu) return;
    shownMenu = JSON.stringify(state);
    nativeTheme.themeSource = state.theme;
    if (state.file) app.addRecentDocument(state.file);
    Menu.setApplicationMenu(
      buildMenu(state, { command: (id) => window.webContents.send('command', id), openFile: open }),
    );
  });
  const dialogs = new Dialogs(window, engine);
  open = (file) => void dialogs.openFile(file);
  answerRequests(window, engine, dialogs);
  if (wanted) void dialogs.openFile(wanted, true);
  else void engine.control.reopenLast();

  app.on('second-instance', (_, words, folder) => {
    const file = documentIn(words, folder);
    if (file) open(file);
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  // The page first sends what was typed in the last moment.
  window.on('close', (event) => {
    event.preventDefault();
    window.webContents.send('closing');
    setTimeout(() => window.destroy(), 3000).unref();
  });
  app.on('window-all-closed', () => void engine.stop().then(() => app.quit()));
}

if (process.env.CETERIS_HOME) app.setPath('userData', path.resolve(process.env.CETERIS_HOME, 'window'));

if (app.requestSingleInstanceLock()) {
  declareScheme();
  app.on('open-file', (event, file) => {
    event.preventDefault();
    open(file);
  });
  void app.whenReady().then(start);
} else {
  app.quit();
}
