import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { partsOf } from '../export/read-back';
import { launcher, scratchFolder } from '../support/paths';

test('--template and --language shape the file, and what cannot be used is refused', () => {
  const folder = scratchFolder();
  const at = (name) => path.join(folder, name);
  const ceteris = (...words) => spawnSync(process.execPath, [launcher, ...words], { cwd: folder, encoding: 'utf8' });
  writeFileSync(at('data.csv'), 'year,y,g\n2019,20,10\n2020,23,11\n2021,24,12\n2022,27,13\n2023,28,14\n');
  writeFileSync(
    at('fit.json'),
    JSON.stringify({ kind: 'selection', data: 'data.csv', time: 'year', formula: 'y ~ g' }),
  );
  ceteris('run', 'fit.json', '--project', 'p.ceteris', '--out', 'plain.docx');
  const parts = unzipSync(readFileSync(at('plain.docx')));
  parts['word/styles.xml'] = strToU8(strFromU8(parts['word/styles.xml']).replaceAll('Arial', 'Garamond'));
  writeFileSync(at('house.dotx'), zipSync(parts));

  ceteris('export', 'p.ceteris', 'fit', '--out', 'own.docx', '--template', 'house.dotx', '--language', 'fr-FR');
  const [styles, text] = [/word\/styles/, /word\/document\.xml$/].map(
    (part) => partsOf(readFileSync(at('own.docx')), part)[0],
  );
  expect(styles).toContain('Garamond');
  expect(text).toMatch(/>Écart-type<.*>\d,\d+[*<].*Degrés de liberté/s);

  const refusals = [
    ['a.pptx', '--template', 'house.dotx'],
    ['a.pdf', '--template', 'house.dotx'],
    ['a.pdf', '--language', 'it'],
  ].map((words) => ceteris('export', 'p.ceteris', 'fit', '--out', ...words).stderr);
  expect(refusals).toEqual([
    expect.stringContaining('house.dotx cannot be used'),
    expect.stringContaining('--template is for a .pptx or a .docx file'),
    expect.stringContaining('en, fr, es, pt or de'),
  ]);
  expect(['a.pptx', 'a.pdf'].filter((name) => existsSync(at(name)))).toEqual([]);
});
