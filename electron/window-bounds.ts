import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { app, screen, type BrowserWindow, type Rectangle } from 'electron';
import { z } from 'zod';

const boundsSchema = z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), maximised: z.boolean() });

const file = (): string => path.join(app.getPath('userData'), 'window.json');

/** Where the window was left, moved onto a screen that is still there. */
export function lastBounds(): Partial<Rectangle> & { maximised?: boolean } {
  try {
    const last = boundsSchema.parse(JSON.parse(readFileSync(file(), 'utf8')));
    const { workArea: area } = screen.getDisplayMatching(last);
    const [width, height] = [Math.min(last.width, area.width), Math.min(last.height, area.height)];
    const x = Math.max(area.x, Math.min(last.x, area.x + area.width - width));
    const y = Math.max(area.y, Math.min(last.y, area.y + area.height - height));
    return { x, y, width, height, maximised: last.maximised };
  } catch {
    const { width, height } = screen.getPrimaryDisplay().workAreaSize;
    return { width: Math.min(1600, width), height: Math.min(1000, height) };
  }
}

export function rememberBounds(window: BrowserWindow): void {
  try {
    writeFileSync(file(), JSON.stringify({ ...window.getNormalBounds(), maximised: window.isMaximized() }));
  } catch {
    // The window then opens at its usual size.
  }
}
