import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { fileSources } from '../../core/engine/file-sources';
import { jobSchema, presentResult } from '../../core/features/kinds';
import { runJob } from '../../core/features/run-job';
import { root } from '../support/paths';

const pages = ['README.md', ...readdirSync(path.join(root, 'docs')).map((name) => `docs/${name}`)]
  .filter((file) => file.endsWith('.md'))
  .map((file) => ({ file, text: readFileSync(path.join(root, file), 'utf8') }));

const offline = { ...fileSources(root), download: () => Promise.reject(new Error('An example must not download.')) };

describe.each(pages)('$file', ({ file, text }) => {
  const jobs = Array.from(text.matchAll(/```json\n(.*?)```/gs), ([, json]) => json).filter((json) =>
    /^\{\s*"kind"/.test(json),
  );

  test.each(jobs.map((json, i) => [i + 1, json]))('job %i runs and can be shown', async (_, json) => {
    const { result } = await runJob(JSON.parse(json), offline);
    expect(presentResult(result, JSON.parse(json)).length).toBeGreaterThan(0);
  });

  test('its links lead somewhere', () => {
    const prose = text.replace(/```.*?```|`.*?`/gs, '');
    const targets = Array.from(prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g), ([, target]) => target);
    expect(targets.filter((target) => !existsSync(path.join(root, file, '..', target)))).toEqual([]);
  });
});

// After a change to a job, `npm run test:unit -- --update test/docs` writes the schema anew.
test('the schema of jobs is the one that the code gives', async () => {
  await expect(`${JSON.stringify(jobSchema(), null, 1)}\n`).toMatchFileSnapshot('../../docs/job.schema.json');
});
