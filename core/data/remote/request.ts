import type { Dispatcher, Response } from 'undici';
import type { Progress } from '../../common/progress';
import { Cancelled, messageOf, Refusal } from '../../common/refusal';
import { limits, megabyte } from '../limits';
import { isCertificateFault, trustedCertificates } from './certificates';
import type { ServiceSettings } from './services';

export interface Reply {
  status: number;
  body: Uint8Array;
}

/** A failure that may pass, so that the request is worth repeating. Its message follows the service's name. */
export class PassingFailure extends Error {}

const heartbeatMs = 100;

async function dispatcherFor(url: URL, { proxy }: ServiceSettings): Promise<Dispatcher> {
  const { Agent, EnvHttpProxyAgent, ProxyAgent } = await import('undici');
  const trust = { ca: trustedCertificates() };
  if (proxy) return new ProxyAgent({ uri: proxy, requestTls: trust, proxyTls: trust });
  const isLocal = /^(localhost|127\.\d+\.\d+\.\d+|\[::1\])$/.test(url.hostname);
  return isLocal ? new Agent({ connect: trust }) : new EnvHttpProxyAgent({ connect: trust, proxyTls: trust });
}

function checkedUrl(address: string): URL {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url?.protocol === 'https:' || url?.protocol === 'http:') return url;
  throw new Refusal(`"${address}" is not a web address. It must start with https:// or http://.`);
}

/** What has arrived of a file, and the tag or date by which the server knows that very file. */
export interface Arrived {
  chunks: Uint8Array[];
  size: number;
  version?: string;
}

/** Keeps what has arrived only if the reply goes on exactly from its end. */
function takeUp(arrived: Arrived, { status, headers }: Response): void {
  if (status === 206 && headers.get('content-range')?.startsWith(`bytes ${arrived.size}-`)) return;
  // A weak tag, or a body that was packed on the way, promises nothing about its bytes.
  const [tag, isPacked] = [headers.get('etag'), headers.has('content-encoding')];
  const version = (tag?.startsWith('W/') ? null : tag) ?? headers.get('last-modified') ?? undefined;
  Object.assign(arrived, { chunks: [], size: 0, version: status === 200 && !isPacked ? version : undefined });
  if (status === 206 || status === 416) throw new PassingFailure('sent another part of the file than was asked for');
}

/**
 * One GET. `progress` is called even while the service is silent, so that the user can cancel. Given the same
 * `arrived` again after a failure, it asks only for the rest.
 */
export async function request(
  address: string,
  settings: ServiceSettings,
  progress: Progress,
  arrived: Arrived = { chunks: [], size: 0 },
): Promise<Reply> {
  const url = checkedUrl(address);
  if (settings.proxy) checkedUrl(settings.proxy);
  const [{ fetch }, dispatcher] = await Promise.all([import('undici'), dispatcherFor(url, settings)]);
  const abort = new AbortController();
  const started = Date.now();
  let [lastHeard, expected] = [started, 0];

  const heartbeat = setInterval(() => {
    try {
      progress(expected > 0 ? Math.min(1, arrived.size / expected) : 0);
      if (Date.now() - lastHeard > settings.silenceMs || Date.now() - started > settings.requestMs) {
        throw new PassingFailure('did not answer in time');
      }
    } catch (error) {
      abort.abort(error);
    }
  }, heartbeatMs);

  try {
    const before = arrived.size;
    const headers =
      arrived.version && before > 0 ? { range: `bytes=${before}-`, 'if-range': arrived.version } : undefined;
    const response = await fetch(url, { dispatcher, signal: abort.signal, headers });
    if (headers && response.status >= 500) throw new PassingFailure(`answered with status ${response.status}`);
    takeUp(arrived, response);
    expected = arrived.size + Number(response.headers.get('content-length'));
    for await (const chunk of response.body ?? []) {
      [lastHeard, arrived.size] = [Date.now(), arrived.size + chunk.length];
      if (Math.max(arrived.size, expected) > limits.unpackedBytes) {
        throw new Refusal(`The reply from ${url.host} is over the limit of ${limits.unpackedBytes / megabyte} MB.`);
      }
      arrived.chunks.push(chunk);
    }
    arrived.version = undefined;
    return { status: response.status === 206 ? 200 : response.status, body: Buffer.concat(arrived.chunks) };
  } catch (caught) {
    const error: unknown = abort.signal.aborted ? abort.signal.reason : caught;
    if (error instanceof Cancelled || error instanceof Refusal || error instanceof PassingFailure) throw error;
    const cause = error instanceof Error && error.cause ? error.cause : error;
    if (isCertificateFault(cause)) {
      throw new ServiceDown(
        `The certificate of ${url.host} is not trusted (${messageOf(cause)}). If your network inspects encrypted traffic, ask for its certificate to be installed on this computer.`,
      );
    }
    throw new PassingFailure(`could not be reached (${messageOf(cause) || 'no connection'})`);
  } finally {
    clearInterval(heartbeat);
    await dispatcher.destroy();
  }
}

/** A service that failed every try, or cannot be trusted. Further requests to it in the same job would only add to the wait. */
export class ServiceDown extends Refusal {}

/**
 * Repeats an attempt after each of the settings' pauses, for as long as it fails in a way that may pass. An attempt
 * after which more of the file has `arrived` than ever before starts the count anew.
 */
export async function withRetries<T>(
  service: string,
  { pausesMs }: ServiceSettings,
  progress: Progress,
  attempt: () => Promise<T>,
  arrived?: Arrived,
): Promise<T> {
  for (let tries = 1, most = 0; ; tries++) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof PassingFailure)) throw error;
      if (arrived?.version && arrived.size > most) [tries, most] = [1, arrived.size];
      if (tries > pausesMs.length) {
        throw new ServiceDown(
          `${service} ${error.message}, in ${tries} tries. Check the connection, or try again later.`,
        );
      }
      for (let left = pausesMs[tries - 1]; left > 0; left -= heartbeatMs) {
        progress(0, `${service} ${error.message}; trying again`);
        await new Promise((resolve) => setTimeout(resolve, Math.min(left, heartbeatMs)));
      }
    }
  }
}
