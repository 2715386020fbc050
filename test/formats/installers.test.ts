import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import config from '../../build/electron-builder.cjs';
import { modelEndings } from '../../core/formats/endings';
import { root } from '../support/paths';

test('the installers offer Ceteris for other programs’ models, and never make it their default', () => {
  const theirs = ['wf1', 'wf2', 'mdl'];
  // These become the default on Windows.
  expect(config.fileAssociations.map(({ ext }) => ext)).toEqual(['ceteris', 'pcim', 'pcimz']);
  for (const { fileAssociations } of [config.mac, config.linux])
    expect(fileAssociations).toMatchObject(theirs.map((ext) => ({ ext, rank: 'Alternate' })));
  const script = readFileSync(path.join(root, config.nsis.include), 'utf8');
  expect(script.match(/(?<=insertmacro offerFor )\w+/g)).toEqual(theirs);
  expect(script.match(/(?<=Classes\\\.\$\{ENDING\})[^"]*/g)).toEqual(['\\OpenWithProgids', '\\OpenWithProgids']);
  expect(modelEndings).toEqual(expect.arrayContaining(theirs.map((ext) => `.${ext}`)));
});
