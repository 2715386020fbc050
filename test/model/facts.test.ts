import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { sensibleUnit } from '../../core/data/units';
import { readModel, writePcim } from '../../core/formats/model-file';
import { modelFromSource } from '../../core/model/build';
import { factsOf } from '../../core/model/facts/facts';
import { withFacts } from '../../core/model/facts/stated';
import { matchVariables } from '../../core/model/select';
import { hasReferenceKit, reference } from '../support/paths';
import { frameOf } from '../support/tables';

const quarterly = (series) => ({ ...frameOf(series), timeline: { frequency: 'quarterly', first: 8080, length: 6 } });

describe('a kind is guessed', () => {
  test.each([
    ['Interest payments on public debt', 50, 'flow'],
    ['Implicit interest rate on public debt', 5, 'rate'],
    ['Implicit interest rate on public debt', 0.05, 'fraction'],
    ['Federal funds rate', 0.5, 'rate'],
    ['Labour share of income', 0.6, 'fraction'],
    ['Real exchange rate', 90, 'price'],
    ['Exports at current prices', 90, 'flow'],
    ['GDP at annual rates', 90, 'flow'],
    ['Consumption of fixed capital', 90, 'flow'],
    ['Gross operating surplus, income', 90, 'flow'],
    ['Change in stocks', 3, 'balance'],
    ['Government gross debt', 90, 'debt'],
    ['Grants', [3, -1, 2, 2, 2, 2], 'balance'],
    ['Tasa de préstamos', 9, 'rate'],
    ['Dummy for the strike', 1, 'other'],
  ])('from "%s" at %s as a %s', (description, values, kind) => {
    const document = modelFromSource('Z = 2*X', {
      data: frameOf({ X: values }),
      descriptions: new Map([['X', description]]),
    });
    expect(factsOf(document).variable('X')).toMatchObject({ kind, guessed: true });
  });

  test('from the shape of an equation, whatever its names', () => {
    const text = `V1 = 100*V2/GDP
      V2 = V2(-1) + DEFICIT
      V3 = 0.9*V3(-1) + V4
      V5 = 100*(V4/V4(-1) - 1)
      V6 = V4/GDP
      V7 = 0.9*V7(-1) + 0.1*V4
      V8 = V5 + V9`;
    const facts = factsOf(modelFromSource(text, { descriptions: new Map([['V2', 'Gilts, bn EUR']]) }));
    const kinds = ['V1', 'V2', 'V3', 'V5', 'V6', 'V7'].map((name) => facts.variable(name).kind);
    expect(kinds).toEqual(['rate', 'debt', 'stock', 'rate', 'fraction', 'flow']);
    expect(facts.variable('V1').description).toBe('Gilts, % of GDP');
    expect(facts.variable('V2')).toMatchObject({ label: 'Gilts', unit: 'billion euros', of: 'GDP' });
  });

  test('where sums go round in a circle, or on for thousands of links', () => {
    const chain = Array.from({ length: 3000 }, (_, i) => `V${i} = V${(i + 1) % 3000} + W`).join('\n');
    expect(factsOf(modelFromSource(chain)).variable('V0').kind).toBe('flow');
  });
});

test.each([
  ['DEBT = DEBT(-1) + DEFICIT/4', true],
  ['DEBT = DEBT(-1) + DEFICIT', false],
  ['RATIO = 100*DEBT/(4*GDP)', false],
])('in quarters, %s says that flows are at annual rates: %s', (text, expected) =>
  expect(factsOf(modelFromSource(text, { data: quarterly({}) })).annualRates()).toBe(expected),
);

test('the user’s word is not guessed over, and travels in a .pcim', async () => {
  const data = frameOf({ GDP: 100, DEFICIT: 2 });
  const stated = withFacts(modelFromSource('DEBT = DEBT(-1) + DEFICIT + 0*GDP', { data }), {
    variables: { debt: { kind: 'stock' } },
  });
  const again = await readModel(
    writePcim(withFacts(stated, { variables: { DEBT: { unit: 'tonnes', of: '' } } })),
    'a.pcim',
  );
  expect(factsOf(again).variable('DEBT')).toMatchObject({
    kind: 'stock',
    unit: 'tonnes',
    of: undefined,
    guessed: false,
  });
});

test.each([
  ['million rupees', 3.76e7, 'trillion rupees', 1e6],
  ['million rupees', 45_000, 'million rupees', 1],
  ['million rupees', 450_000, 'billion rupees', 1e3],
  ['bn 2005 USD', 0.25, 'million 2005 USD', 1e-3],
  ['tons', 3.4e8, 'million tons', 1e6],
  ['dollars a tonne', 2e6, 'dollars a tonne', 1],
  ['thousand euros', 0.5, 'thousand euros', 1],
])('%s up to %d are counted in %s', (own, size, unit, divisor) =>
  expect(sensibleUnit(own, size)).toEqual({ unit, divisor }),
);

test.skipIf(!hasReferenceKit).each([
  ['pak', 'PAKNYGDPMKTPKN PAKNECONPRVTXN PAKLMUNRTOTLCN PAKGGBALOVRLCN PAKGGDBTTOTLCN PAKBNCABFUNDCD'],
  ['tur', 'TURNYGDPMKTPKN TURFPCPITOTLXN TURLFUNRTOTLCN_ TURGGBALOVRLCN TURGGDBTTOTLCN TURBNCABFUNDCD'],
  ['bol', 'BOLNYGDPMKTPKN BOLFPCPITOTLXN BOLLMUNRTOTL_ BOLGGBALOVRLCN BOLGGDBTTOTLCN BOLBNCABFUNDCD'],
  ['frbusvar', 'XGDP PCPI LUR GFSRPN GFDBTN FCBN'],
])('%s opens on growth, inflation, unemployment, the budget, debt and the current account', async (name, six) => {
  const document = await readModel(readFileSync(reference(`data/public/${name}.pcim`)), `${name}.pcim`);
  expect(matchVariables(document, '#Pinned').join(' ')).toBe(six);
  expect(factsOf(document).annualRates()).toBe(name === 'frbusvar');
});
