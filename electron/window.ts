import path from 'node:path';
import { app, BrowserWindow, Menu, nativeTheme, session } from 'electron';
import { textMenu } from './context-menu';
import { appAddress } from './pages';
import { lastBounds, rememberBounds } from './window-bounds';

const allowedPermissions = new Set(['clipboard-sanitized-write', 'fullscreen']);

/** No page may navigate, open any window but the presenter's empty one, get a device, or reach a network. */
export function lockDown(): void {
  app.on('web-contents-created', (_, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(({ url, frameName }) => ({
      action: url === 'about:blank' && frameName === 'presenter' ? 'allow' : 'deny',
    }));
  });
  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_, permission, answer) => answer(allowedPermissions.has(permission)));
  defaultSession.setPermissionCheckHandler((_, permission) => allowedPermissions.has(permission));
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !/^(ceteris|data|blob|devtools):/.test(url) }),
  );
  // The spell checker would download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
}

export function createWindow(): BrowserWindow {
  const { maximised, ...bounds } = lastBounds();
  const window = new BrowserWindow({
    title: 'Ceteris',
    ...bounds,
    minWidth: 960,
    minHeight: 600,
    icon: path.resolve(__dirname, '..', '..', 'resources', 'icons', 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#16191f' : '#ffffff',
    webPreferences: {
      preload: path.join(__dirname, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
    },
  });
  if (maximised) window.maximize();
  window.on('close', () => rememberBounds(window));
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason !== 'clean-exit') window.reload();
  });
  window.webContents.on('context-menu', (_, target) => {
    const entries = textMenu(target);
    if (entries.length > 0) Menu.buildFromTemplate(entries).popup({ window });
  });
  void window.loadURL(appAddress);
  return window;
}
