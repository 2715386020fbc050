import * as XLSX from '@e965/xlsx';
import { zipSync } from 'fflate';
import { createServer } from 'node:http';

/** A JSON-stat reply. `values` are in row-major order over `dimensions`; null is left out, as Eurostat does. */
export function jsonStat(dimensions, values, more = {}) {
  const category = (codes) => ({ index: Object.fromEntries(codes.map((code, place) => [code, place])) });
  return {
    version: '2.0',
    class: 'dataset',
    updated: '2025-03-07T11:00:00+0100',
    id: Object.keys(dimensions),
    size: Object.values(dimensions).map((codes) => codes.length),
    dimension: Object.fromEntries(Object.entries(dimensions).map(([id, codes]) => [id, { category: category(codes) }])),
    value: Object.fromEntries(values.flatMap((value, cell) => (value === null ? [] : [[cell, value]]))),
    ...more,
  };
}

export const eurostatError = (status, id, label) => ({ status, body: { error: [{ status, id, label }] } });

/** An archive laid out as EDGAR's, from rows of cells by sheet. */
export function edgarZip(name, sheets) {
  const book = XLSX.utils.book_new();
  const notes = Array.from({ length: 9 }, (_, line) => (line % 2 ? [] : [`Note ${line}`]));
  for (const [sheet, rows] of Object.entries(sheets)) {
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet([...notes, ...rows]), sheet);
  }
  const workbook = new Uint8Array(XLSX.write(book, { type: 'array', bookType: 'xlsx', bookSST: true }));
  return zipSync({ [name]: workbook, '_readme.html': new Uint8Array(3) });
}

/** Answers any request for a series with invented figures for 2000 to 2019, and flags the last as provisional. */
export function inventedSeries(url) {
  const filters = [...url.searchParams].filter(([name]) => name !== 'format' && name !== 'lang');
  const monthly = url.searchParams.get('freq') === 'M';
  const perYear = monthly ? 12 : 4;
  const time = Array.from({ length: 20 * perYear }, (_, t) => {
    const part = (t % perYear) + 1;
    return `${2000 + Math.floor(t / perYear)}-${monthly ? String(part).padStart(2, '0') : `Q${part}`}`;
  });
  const level = 100 + ([...url.search].reduce((sum, letter) => sum + letter.charCodeAt(0), 0) % 400);
  const values = time.map((_, t) => level * (1 + (0.02 * t) / perYear + 0.01 * Math.sin(level + t * t)));
  const flags = { status: { [time.length - 1]: 'p' }, extension: { status: { label: { p: 'provisional' } } } };
  const dimensions = { ...Object.fromEntries(filters.map(([name, code]) => [name, [code]])), time };
  return { body: jsonStat(dimensions, values, flags) };
}

/**
 * Eurostat and EDGAR on loopback. `mock.answer(url)` gives `{ status, headers, body, breaksAt }`, or nothing to stay silent.
 * Pass on `settings`, or `env` to another process, so that nothing reaches for the real services.
 */
export async function startMockServices(answer = inventedSeries) {
  const mock = { answer, requests: [] };
  const server = createServer((request, response) => {
    const url = new URL(request.url, 'http://127.0.0.1');
    mock.requests.push(url);
    const reply = mock.answer(url, request.headers);
    if (!reply) return;
    if (reply.breaksAt) {
      response.writeHead(reply.status ?? 200, { ...reply.headers, 'content-length': reply.body.length });
      return void response.write(reply.body.subarray(0, reply.breaksAt), () => response.socket.end());
    }
    const raw = typeof reply.body === 'string' || reply.body instanceof Uint8Array;
    response.writeHead(reply.status ?? 200, reply.headers).end(raw ? reply.body : JSON.stringify(reply.body));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  const [eurostat, edgar] = ['eurostat', 'edgar'].map((service) => `http://127.0.0.1:${port}/${service}/`);
  return Object.assign(mock, {
    port,
    settings: { eurostat, edgar, pausesMs: [1, 1] },
    env: { CETERIS_EUROSTAT_URL: eurostat, CETERIS_EDGAR_URL: edgar },
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  });
}
