import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { protocol } from 'electron';
import { contentSecurityPolicy } from '../core/common/content-policy';

export const appAddress = 'ceteris://app/';

const pages = path.resolve(__dirname, '..', 'renderer');

const mediaTypes = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript'],
  ['.css', 'text/css'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.woff2', 'font/woff2'],
]);

/** Must be called before the app is ready. */
export function declareScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: 'ceteris', privileges: { standard: true, secure: true } }]);
}

/** Answers for the renderer's own files, and no others. */
export function servePages(): void {
  protocol.handle('ceteris', async (request) => {
    const { pathname } = new URL(request.url);
    const file = path.join(pages, pathname === '/' ? 'index.html' : pathname);
    const type = mediaTypes.get(path.extname(file));
    const ours = type && request.url.startsWith(appAddress) && file.startsWith(pages + path.sep);
    const bytes = ours && (await readFile(file).catch(() => undefined));
    if (!bytes) return new Response('Not found.', { status: 404 });
    return new Response(bytes, {
      headers: {
        'Content-Type': type,
        'Content-Security-Policy': contentSecurityPolicy,
        'X-Content-Type-Options': 'nosniff',
      },
    });
  });
}
