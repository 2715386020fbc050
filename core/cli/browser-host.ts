import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';
import { WebSocketServer } from 'ws';
import { contentSecurityPolicy } from '../common/content-policy';
import { messageOf, Refusal } from '../common/refusal';
import type { Engine } from '../engine/engine';
import { largestFile } from '../engine/files';
import type { AllFeatures } from '../features/features';

const headers = {
  'Content-Security-Policy': contentSecurityPolicy,
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
};

const answer = (response: ServerResponse, status: number, text = '') =>
  response.writeHead(status, { 'Content-Type': 'text/plain' }).end(text);

/** Adds the request's body to a file that the window has begun to upload. */
async function receivePart(
  engine: Engine<AllFeatures>,
  upload: string,
  request: IncomingMessage,
  response: ServerResponse,
) {
  try {
    for await (const bytes of request) await engine.api.data.uploadMore({ upload, bytes });
    answer(response, 204);
  } catch (error) {
    answer(response, 400, messageOf(error));
  }
}

/**
 * Serves the app on 127.0.0.1. Everything lies under a random token, as the first part of the path: a cookie
 * would also be sent to every other server on this machine.
 */
export async function startBrowserHost(engine: Engine<AllFeatures>, pages: string, wantedPort = 0) {
  const token = randomBytes(24).toString('hex');
  const isToken = (text: string): boolean =>
    Buffer.byteLength(text) === token.length && timingSafeEqual(Buffer.from(text), Buffer.from(token));

  function isLocal({ headers: { host, origin } }: IncomingMessage): boolean {
    const ours = [`127.0.0.1:${port}`, `localhost:${port}`];
    return ours.includes(host ?? '') && (origin === undefined || origin === `http://${host}`);
  }

  /** The path after the token, if the request may be answered. */
  function admitted(request: IncomingMessage): string | undefined {
    const [, first = '', rest] = /^\/([^/]*)(\/.*)$/.exec(request.url ?? '') ?? [];
    return isLocal(request) && isToken(first) ? rest : undefined;
  }

  // sirv lists the folder once, and answers for those files alone.
  const serveFile = sirv(pages, { etag: true });
  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    const refuse = (status: number, text: string) => answer(response, status, text);
    if (isLocal(request) && isToken(/^\/\?token=(\w+)$/.exec(request.url ?? '')?.[1] ?? '')) {
      return response.writeHead(302, { Location: `/${token}/` }).end();
    }
    request.url = admitted(request);
    if (!request.url) return refuse(403, 'Open the address that "ceteris serve" printed.');
    const upload = /^\/uploads\/([\w-]+)$/.exec(request.url)?.[1];
    if (upload && request.method === 'POST') return void receivePart(engine, upload, request, response);
    if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(405, 'Not allowed.');
    serveFile(request, response, () => void refuse(404, 'Not found.'));
  });

  const sockets = new WebSocketServer({ noServer: true, maxPayload: largestFile });
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    if (admitted(request) !== '/socket') return stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    sockets.handleUpgrade(request, stream, head, (socket) => {
      const disconnect = engine.connect({
        send: (message) => socket.send(message),
        listen: (receive) => socket.on('message', (message) => receive(message as Buffer)),
      });
      socket.on('close', disconnect).on('error', () => socket.terminate());
    });
  });

  await once(server.listen(wantedPort, '127.0.0.1'), 'listening').catch((error: NodeJS.ErrnoException) => {
    const reason = error.code === 'EADDRINUSE' ? 'it is in use' : messageOf(error);
    throw new Refusal(`Cannot serve on port ${wantedPort}: ${reason}. Choose another with --port.`);
  });
  const { port } = server.address() as AddressInfo;

  return {
    address: `http://127.0.0.1:${port}/?token=${token}`,
    close(): void {
      for (const socket of sockets.clients) socket.terminate();
      server.close();
      server.closeAllConnections();
    },
  };
}
