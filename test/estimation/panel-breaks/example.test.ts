import { expect, test } from 'vitest';
import { termOf } from '../../../core/estimation/search/records';
import { testEngine } from '../../support/engine';

test('the example finds its five planted breaks and no other, and every note has its break', async () => {
  const app = await testEngine();
  await app.api.projects.openExample({ id: 'breaks' });
  const [panel, plain, series] = app.project.list().filter(({ type }) => type === 'estimate');
  const termsOf = (item) => app.project.content(item).retained.map(termOf);
  expect(termsOf(panel).toSorted()).toEqual(Object.keys(panel.spec.job.notes).toSorted());
  expect(termsOf(panel)).toHaveLength(5);
  expect(termsOf(plain)).toEqual([]);
  expect(termsOf(series)).toEqual(['step:2012']);
});
