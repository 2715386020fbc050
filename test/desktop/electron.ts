import { createRequire } from 'node:module';
import { _electron, expect } from '@playwright/test';
import { userOf } from '../support/app';
import { root } from '../support/paths';

/** Starts real Electron on the built app, or on the packed archive that `CETERIS_PACKED_APP` names. */
export async function launch(home, ...files) {
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const electron = await _electron.launch({
    executablePath: createRequire(import.meta.url)('electron'),
    args: [...flags, '--disable-gpu', process.env.CETERIS_PACKED_APP ?? root, ...files],
    env: { ...process.env, CETERIS_HOME: home },
  });
  const page = await electron.firstWindow();
  await expect(page.getByRole('main')).toBeVisible();
  return {
    electron,
    page,
    ...userOf(page),
    menu: (id) => electron.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id),
    /** The next native save dialog answers with this path. */
    willSaveAs: (filePath) =>
      electron.evaluate(({ dialog }, filePath) => void (dialog.showSaveDialog = async () => ({ filePath })), filePath),
  };
}
