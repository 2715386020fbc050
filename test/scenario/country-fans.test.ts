import { describe, expect, test } from 'vitest';
import { run } from '../../core';
import { hasReferenceKit, reference } from '../support/paths';

/** The usual fan of real GDP's growth over the first ten solved years. */
async function growthFan(country, end) {
  const variables = `${country.toUpperCase()}NYGDPMKTPKN`;
  const fan = { type: 'chart', variables, datatype: 'growth', scenarios: [], end, fan: { draws: 200 } };
  const { outputs } = await run({
    kind: 'simulation',
    model: reference(`data/public/${country}.pcim`),
    outputs: { fan },
  });
  const [{ lower, upper }] = outputs.fan.sets[0].paths[0].bands;
  return { foot: outputs.fan.foot, widths: upper.map((value, i) => value - lower[i]) };
}

describe.skipIf(!hasReferenceKit)('the usual fans of the World Bank’s models', () => {
  test('keep Pakistan’s shocks at their full size, and leave out no draw', async () => {
    const { foot, widths } = await growthFan('pak', '2025');
    expect(foot).toMatch(/shocks of 2008–2015\. .*first order.*mostly in the equation of/);
    expect(foot).not.toMatch(/left out/);
    // Its own errors of one year move GDP by between −6% and +8%.
    expect(Math.min(...widths)).toBeGreaterThan(12);
  });

  test('take Türkiye’s from its history, and not from the add factors of its forecast', async () => {
    const { foot, widths } = await growthFan('tur', '2025');
    expect(foot).toMatch(/shocks of 2003–2015/);
    expect(Math.min(...widths)).toBeGreaterThan(4);
  });

  test('solve Bolivia exactly, since its draws fail only in an equation that does not lead to GDP', async () => {
    const { foot } = await growthFan('bol', '2029');
    expect(foot).toMatch(/shocks of 2010–2019\.$/);
  });
});
