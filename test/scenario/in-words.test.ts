import { expect, test } from 'vitest';
import { calculationOf, partsOfCalculation } from '../../core/scenario/steps/calculate';
import { stepInWords, stepSchema } from '../../core/scenario/steps/list';

const descriptions = { COAL: 'Tax on coal', OIL: 'Tax on oil', CO2: 'Emissions' };
const words = (step, options) => stepInWords(stepSchema.parse(step), (name) => descriptions[name] ?? name, options);
const ramp = { CO2: { 2021: -10, 2022: -20, 2023: -30 } };

test.each([
  [{ update: '<2021 -1> coal oil = 40' }, 'Tax on coal and oil: set to 40 from 2021'],
  [{ update: 'A % -5\n<-0 2022> B + 1' }, 'A: changed by −5% in all periods; B: changed by 1 until 2022'],
  [{ update: '<2021 2024> A =growth 1 2 3 4 --kg' }, 'A: growth set to 1 … 4% in 2021–2024, keeping later growth'],
  [{ update: '<2021> A * 2', scale: 0.5 }, 'A: multiplied by 2 in 2021 (every value × 0.5)'],
  [{ calculate: '<2021 -1> A = 2*B # twice\nC = A' }, 'A = 2*B; C = A, calculated from 2021'],
  [{ calculate: '<2021 -1> ' }, 'Not filled in yet'],
  [{ fix: 'co2' }, 'Emissions: fixed in all solved periods'],
  [{ unfix: '#Public finances', start: 2022 }, '#Public finances: unfixed from 2022'],
  [
    { seek: ramp, datatype: 'difpctlevel', instruments: ['COAL'] },
    'Emissions: 30% below its path by 2023, by moving Tax on coal',
  ],
])('%j in words', (step, expected) => expect(words(step)).toBe(expected));

test.each([
  [{ update: '<2021 2024> COAL OIL = 1 2 3 4' }, 'Tax on coal and oil [COAL, OIL]: set to 1, 2, 3 and 4 in 2021–2024'],
  [
    { seek: ramp, datatype: 'diflevel', instruments: [{ A: 1, B: 2 }], delay: 1 },
    'Emissions [CO2]: 30 below its path by 2023, in a straight line from 2021, ' +
      'by moving A and B in the proportions 1 : 2, 1 period earlier',
  ],
  [
    { seek: { Y: { 2021: 5, 2022: 6 } }, instruments: ['A'], persist: false },
    'Y: 6 by 2022 (5 and 6 in 2021–2022), by moving A, in those periods only',
  ],
])('%j in full', (step, expected) => expect(words(step, { inFull: true })).toBe(expected));

test('the form of a calculation shows its time apart, and leaves each equation on its line', () => {
  const time = { start: '2021', end: '-1' };
  expect(partsOfCalculation(calculationOf(time, ' <IDENT> A = 1\n'))).toEqual({ time, equations: ' <IDENT> A = 1\n' });
  expect(partsOfCalculation('# why\n<2021 -1>\nA = 1')).toEqual({ time, equations: '# why\n\nA = 1' });
  expect(partsOfCalculation('<DAMP> A = 1').time).toEqual({ start: '-0', end: '-1' });
  expect(calculationOf(time, '<2030> A = 1')).toBe('<2030> A = 1');
});
