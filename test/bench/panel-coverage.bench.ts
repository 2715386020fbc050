import { test } from 'vitest';
import { coverageOf, designs } from '../estimation/panel-coverage';

test.each(Object.keys(designs))('coverage: %s', (name) => {
  const found = coverageOf(designs[name]);
  const figures = found.map((one) => `${one.name} ${one.covered}% (mean ${one.mean.toFixed(3)})`).join(', ');
  const met = found.every(({ covered }) => covered >= 92 && covered <= 98);
  process.stdout.write(`| coverage: ${name} | ${figures} | 92 to 98% | ${met ? 'met' : 'MISSED'} |\n`);
});
