import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readTable } from '../../core/formats/read-table';
import { cells, fixture } from './support';

it('skips the shapes of a map, and says so', async () => {
  const table = await fixture('shapes.parquet');
  expect(cells(table)).toEqual({ region: ['a', 'b'], coast: [1, 0] });
  expect(table.warnings).toEqual(['Skipped the column "geometry", which holds neither numbers nor text.']);
});

it('refuses two columns of one name, of which the library would give only one', async () => {
  const sound = readFileSync(new URL('fixtures/frame-delta.parquet', import.meta.url), 'latin1');
  const twice = Buffer.from(sound.replaceAll('code', 'time'), 'latin1');
  await expect(readTable(twice, 'twice.parquet')).rejects.toThrow('two columns named "time"');
});
