import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import path from 'node:path';
import tls from 'node:tls';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { request, withRetries } from '../../../core/data/remote/request';
import { serviceSettings } from '../../../core/data/remote/services';
import { scratchFolder } from '../../support/paths';

const [keyFile, certificateFile] = ['key.pem', 'certificate.pem'].map((name) => path.join(scratchFolder(), name));
const words =
  'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
const hasOpenssl =
  spawnSync('openssl', [...words.split(' '), '-keyout', keyFile, '-out', certificateFile]).status === 0;

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

/** A download from a local server whose certificate it signed itself. */
async function download() {
  const secrets = { key: readFileSync(keyFile), cert: readFileSync(certificateFile) };
  const server = createServer(secrets, (_, reply) => reply.end('figures')).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const settings = serviceSettings({ pausesMs: [1, 1] });
  const attempt = vi.fn(() => request(`https://127.0.0.1:${server.address().port}/`, settings, () => {}));
  const text = await withRetries('Eurostat', settings, () => {}, attempt).then(
    ({ body }) => Buffer.from(body).toString(),
    ({ message }) => message,
  );
  return { text, tries: attempt.mock.calls.length };
}

test.runIf(hasOpenssl)('an untrusted certificate is named, and not tried again', async () => {
  expect(await download()).toEqual({
    text: expect.stringMatching(/certificate of 127.* not trusted \(self-signed/),
    tries: 1,
  });
});

test.runIf(hasOpenssl)("a certificate among the system's roots is trusted", async () => {
  vi.spyOn(tls, 'getCACertificates').mockImplementation((type) =>
    type === 'system' ? [readFileSync(certificateFile, 'utf8')] : [],
  );
  expect((await download()).text).toBe('figures');
});

test.runIf(hasOpenssl)('NODE_EXTRA_CA_CERTS counts where Node has not read it, as in the packed app', async () => {
  vi.stubEnv('NODE_EXTRA_CA_CERTS', certificateFile);
  expect((await download()).text).toBe('figures');
});
