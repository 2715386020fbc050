/** @module-tag slow */
import { expect, test } from 'vitest';
import { readTable } from '../../core/formats/read-table';
import { presentResult } from '../../core/features/kinds';
import { runJob } from '../../core/features/run-job';
import { testEngine } from '../support/engine';
import { jobsWith, tablesWith } from './jobs';
import { hostileModel } from './names';

// Left to run, each of these patterns would take years on these names.
const endless = '^(.*.*)*!$';
const names = [...'abcde'].map((letter) => letter.repeat(60));

async function resultOf(job) {
  const table = () => readTable(Buffer.from(tablesWith(names)[job.data]), 'data.csv');
  return (await runJob(job, { table, tables: async () => [await table()] })).result;
}

test('a pattern that hides breaks is given up on, since it is matched on the engine’s own thread', async () => {
  const job = { kind: 'panel-breaks', ...jobsWith(names)['panel-breaks'] };
  const result = await resultOf(job);
  expect(() => presentResult(result, { ...job, display: { hide: endless } })).toThrow(
    expect.objectContaining({ name: 'Refusal', culprit: { field: 'display.hide' } }),
  );
});

test('a pattern that protects a system’s terms is given up on', async () => {
  const job = { kind: 'system', ...jobsWith(names).system, reduction: { keepPattern: endless } };
  await expect(resultOf(job)).rejects.toThrow('takes too long to match');
});

test('wildcards in a stored report and in a search are matched at once', async () => {
  const { api, project } = await testEngine();
  const wildcards = `${'*a'.repeat(30)}*b`;
  const model = JSON.parse(hostileModel);
  const reports = {
    Note: JSON.stringify({
      display_type: 'DisplayTextDef',
      options: { scenarios: `${wildcards} Base*`, text_text: 'x' },
    }),
  };
  const more = { reports, keep_solutions: { [names[0]]: model.lastdf }, var_description: { toString: names[0] } };
  const bytes = new TextEncoder().encode(JSON.stringify({ ...model, ...more }));
  const { model: id, baseline } = await api.models.import({ file: { name: 'model.pcim', bytes } });
  expect(project.list().at(-1).spec.parts[0].cast).toEqual({ against: { id: baseline }, scenarios: [] });
  expect(await api.models.match({ id, pattern: `!${wildcards}` })).toEqual([]);
});
