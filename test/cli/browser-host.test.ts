/** @module-tag slow */
import { once } from 'node:events';
import { request } from 'node:http';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { decodeMessage, encodeMessage } from '../../core/common/wire';
import { Project } from '../../core/project/project';
import { scratchFolder } from '../support/paths';
import { startServer } from '../support/server';

const home = scratchFolder();
let server, port, token;

beforeAll(async () => {
  server = await startServer(home);
  const address = new URL(server.address);
  [port, token] = [address.port, address.searchParams.get('token')];
});
afterAll(() => server.stop());

async function get(path, headers = {}) {
  const [response] = await once(request({ host: '127.0.0.1', port, path, headers }).end(), 'response');
  return response.resume();
}

const connect = (path, options) => new WebSocket(`ws://127.0.0.1:${port}${path}`, options);

async function call(method, input, first = []) {
  const socket = connect(`/${token}/socket`);
  const answer = new Promise((resolve) =>
    socket.on('message', (bytes) => decodeMessage(bytes).i === 'mine' && resolve(decodeMessage(bytes).r)),
  );
  await once(socket, 'open');
  for (const message of first) socket.send(message);
  socket.send(encodeMessage({ t: 'q', i: 'mine', m: 'call', a: [method, input, 1] }));
  return answer.finally(() => socket.close());
}

test('the printed address leads to the page, under a strict policy', async () => {
  const page = await get((await get(`/?token=${token}`)).headers.location);
  expect(page.statusCode).toBe(200);
  expect(page.headers['content-security-policy']).toContain("default-src 'none'; script-src 'self';");
});

test('a posted file is read, unless it comes from elsewhere or is longer than announced', async () => {
  const body = 'year,x\n2000,1\n2001,2\n';
  const file = { name: 'posted.csv', bytes: new Uint8Array() };
  const { value: upload } = await call('data.upload', { file, size: body.length });
  const post = (prefix, headers) =>
    fetch(`http://127.0.0.1:${port}${prefix}/uploads/${upload}`, { method: 'POST', body, headers });
  expect((await post('')).status).toBe(403);
  expect((await post(`/${token}`, { Origin: 'http://example.org' })).status).toBe(403);
  expect((await post(`/${token}`)).status).toBe(204);
  const preview = await call('data.preview', { upload, settings: { options: {}, roles: {} } });
  expect(preview.value.outline.rows).toBe(2);
  expect(await (await post(`/${token}`)).text()).toContain('posted.csv has changed meanwhile');
});

test('a missing or wrong token, and a foreign Host or Origin, are refused', async () => {
  const attempts = [
    get('/'),
    get('/index.html'),
    get(`/?token=${'0'.repeat(token.length)}`),
    get(`/${token}/`, { Host: `example.org:${port}` }),
    get(`/${token}/`, { Origin: 'http://example.org' }),
  ];
  expect((await Promise.all(attempts)).map((response) => response.statusCode)).toEqual(Array(5).fill(403));
  for (const [path, options] of [
    ['/socket'],
    [`/${token}/socket`, { origin: 'http://example.org' }],
    [`/${token}/socket`, { headers: { Host: 'example.org' } }],
  ]) {
    await expect(once(connect(path, options), 'open')).rejects.toThrow('403');
  }
});

test.each(['../node/cli.cjs', '..%2f..%2fpackage.json', '%2e%2e/%2e%2e/package.json', '..\\..\\package.json', '%'])(
  'the path %s reaches no file',
  async (outside) => expect((await get(`/${token}/${outside}`)).statusCode).toBe(404),
);

test('a page can name no file of its own choosing', async () => {
  const elsewhere = path.join(scratchFolder(), 'private.ceteris');
  new Project(elsewhere, { create: true }).close();
  expect((await call('projects.open', { file: elsewhere })).failure).toBe('refusal');

  await call('projects.create', { name: '../../escaped' });
  const { known } = (await call('projects.overview', {})).value;
  expect(known.map(({ file }) => file)).toEqual([path.join(home, 'escaped.ceteris')]);
  const reply = await call('jobs.run', { job: { kind: 'table', data: elsewhere } });
  expect(reply.message).toMatch(/not in the project/);
});

test('malformed messages and unknown calls are refused, and the engine goes on', async () => {
  const noise = [
    'text',
    Uint8Array.of(255, 255),
    encodeMessage(null),
    encodeMessage({ t: 'q', m: 'constructor', a: [] }),
  ];
  expect((await call('items.remove', { id: 'one' }, noise)).message).toMatch(/field "id"/);
  expect((await call('__proto__.toString', {})).message).toMatch(/no call/);
});
