import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { Plugin } from 'vite';

const example = (name: string) => {
  const stem = path.resolve('resources/examples', name);
  return { model: `${stem}.frm`, data: `${stem}.csv` };
};

const simulation = {
  kind: 'simulation',
  start: '2020Q1',
  end: '2021Q4',
  scenarios: [{ name: 'Supply', steps: [{ update: '<2020Q3 2021Q4> POTENTIAL + 1' }] }],
  outputs: { table: { type: 'table', variables: 'GDP RATE', datatype: 'level', periods: ['2021Q1'] } },
};

const shocks = { history: { start: '2015Q1', end: '2019Q4' } };

/** Between them they read a text, a table and a `.pcim`, solve with leads and without, and draw. */
const jobs = [
  { ...simulation, ...example('central-bank/norland') },
  { ...simulation, ...example('forecast-round/veloria'), saveModel: 'model.pcim' },
  { ...simulation, model: 'model.pcim', outputs: { fan: { type: 'bands', variables: 'GDP', shocks, draws: 2 } } },
];

/** Runs a few small jobs, and so has core/common/code-cache.ts save the bytecode of every function that they call. */
export const saveCode: Plugin = {
  name: 'save-code',
  writeBundle() {
    if (this.meta.watchMode) return;
    const folder = mkdtempSync(path.join(tmpdir(), 'ceteris-build-'));
    const file = path.join(folder, 'job.json');
    for (const job of jobs) {
      writeFileSync(file, JSON.stringify(job));
      const env = { ...process.env, CETERIS_SAVE_CODE: '1' };
      const { status, stderr } = spawnSync(process.execPath, ['bin/ceteris.cjs', 'run', file], { env });
      if (status !== 0) this.warn(`Commands will start more slowly, since a job failed: ${stderr}`);
    }
    rmSync(folder, { recursive: true });
  },
};
