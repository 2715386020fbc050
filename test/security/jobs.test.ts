import { describe, expect, test } from 'vitest';
import { readTable } from '../../core/formats/read-table';
import { kinds, presentResult } from '../../core/features/kinds';
import { runJob } from '../../core/features/run-job';
import { modelFromSource } from '../../core/model/build';
import { readModel } from '../../core/formats/model-file';
import { frameOf } from '../support/tables';
import { jobsWith, tablesWith } from './jobs';
import { hostileNames } from './names';

const harmless = [
  ['__proto__', '__protq__'],
  ['constructor', 'constructqr'],
  ['toString', 'toStrinq'],
  ['$&', '$%'],
].flatMap((pair) => [pair, pair.map((word) => word.toUpperCase())]);
const disarmed = (text) => harmless.reduce((all, [name, twin]) => all.replaceAll(name, () => twin), text);

function sourcesWith(names) {
  const [explained, given] = names.filter((name) => /^\w+$/.test(name));
  const tables = tablesWith(names);
  const table = ({ path, ...options }) => readTable(Buffer.from(tables[path]), 'data.csv', options);
  const asked = (reference) => table(reference.path ? reference : { path: reference });
  const [left, right] = [explained.toUpperCase(), given.toUpperCase()];
  const model = modelFromSource(`<STOC> ${explained} = 1 + 2*${given}`, {
    name: names[0],
    data: frameOf({ [right]: 3 }),
    descriptions: new Map([left, right].map((name, i) => [name, names[i]])),
    groups: new Map(names.map((name) => [name, explained])),
  });
  return { table: asked, tables: async (reference) => [await asked(reference)], model: async () => model };
}

async function everythingFrom(kind, names) {
  const job = { kind, ...jobsWith(names)[kind] };
  const { result, files } = await runJob(job, sourcesWith(names));
  const stored = JSON.parse(JSON.stringify({ ...result, timing: undefined }));
  const saved = files.map(({ bytes }) => readModel(bytes, 'saved.pcim'));
  const models = saved.map(({ equations, descriptions }) => [equations, [...descriptions]]);
  return JSON.stringify({ result: stored, blocks: presentResult(stored, job), models });
}

// Each name takes each part in turn.
const turns = hostileNames.map((_, turn) => [...hostileNames.slice(turn), ...hostileNames.slice(0, turn)]);

describe.each(Object.keys(kinds))('a job of the kind %s', (kind) => {
  test.each(turns)('treats %s and the like as it treats harmless names', async (...names) => {
    const twins = names.map(disarmed);
    const [hostile, plain] = [await everythingFrom(kind, names), await everythingFrom(kind, twins)];
    const words = (text) => disarmed(text).replace(/prot[oq]/gi, 'proto');
    expect(JSON.parse(words(hostile))).toEqual(JSON.parse(words(plain)));
    expect([globalThis.ran, Object.keys(Object.prototype)]).toEqual([undefined, []]);
  });
});
