import { existsSync, globSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { fileSources } from '../../core/engine/file-sources';
import { jobSchema, presentResult } from '../../core/features/kinds';
import { runJob } from '../../core/features/run-job';
import { root } from '../support/paths';

const pages = ['README.md', ...readdirSync(path.join(root, 'docs')).map((name) => `docs/${name}`)]
  .filter((file) => file.endsWith('.md'))
  .map((file) => ({ file, text: readFileSync(path.join(root, file), 'utf8') }));

const anchorsOf = (text) =>
  Array.from(text.matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} -]/gu, '')
      .replaceAll(' ', '-'),
  );

/** Whether a link from that page finds its file, and its heading if it names one. */
function leadsSomewhere(from, link) {
  const [target, anchor] = link.split('#');
  const file = target ? path.join(root, from, '..', target) : path.join(root, from);
  return existsSync(file) && (!anchor || anchorsOf(readFileSync(file, 'utf8')).includes(anchor));
}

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
    const links = Array.from(prose.matchAll(/\]\((?!https?:)([^)]+)/g), ([, link]) => link);
    expect(links.filter((link) => !leadsSomewhere(file, link))).toEqual([]);
  });
});

test('the contents list every page, and some page shows every picture', () => {
  const contents = pages.find(({ file }) => file === 'docs/README.md').text;
  const names = pages.map(({ file }) => path.basename(file));
  expect(names.filter((name) => name !== 'README.md' && !contents.includes(`(${name})`))).toEqual([]);
  const pictures = readdirSync(path.join(root, 'docs', 'images'));
  expect(pictures.filter((name) => !pages.some(({ text }) => text.includes(`images/${name})`)))).toEqual([]);
});

test('the window’s help buttons lead somewhere', () => {
  const sources = globSync('renderer/**/*.{ts,svelte}', { cwd: root }).map((file) =>
    readFileSync(path.join(root, file), 'utf8'),
  );
  const links = Array.from(
    sources.join('').matchAll(/(?:openHelp\(|\bhelp: )'([a-z-]+)(#[a-z-]+)?'/g),
    ([, page, anchor = '']) => `${page}.md${anchor}`,
  );
  expect(links.length).toBeGreaterThan(5);
  expect(links.filter((link) => !leadsSomewhere('docs/README.md', link))).toEqual([]);
});

test('every field of a job is named in the manual', () => {
  const code = pages.flatMap(({ text }) => text.match(/```.*?```|`.*?`/gs) ?? []);
  const named = new Set(code.join(' ').match(/\w+/g));
  const fields = new Set();
  JSON.stringify(jobSchema(), (key, value) => {
    if (key === 'properties') for (const field of Object.keys(value)) fields.add(field);
    return value;
  });
  expect([...fields].filter((field) => !named.has(field))).toEqual([]);
});

// After a change to a job, `npm run test:unit -- --update test/docs` writes the schema anew.
test('the schema of jobs is the one that the code gives', async () => {
  await expect(`${JSON.stringify(jobSchema(), null, 1)}\n`).toMatchFileSnapshot('../../docs/job.schema.json');
});
