import { expect, test } from 'vitest';
import { modelFromSource } from '../../core/model/build';
import { setupOf } from '../../core/scenario/setup';
import { solveBaseline, solveScenario } from '../../core/scenario/solve-scenario';
import { stepSchema } from '../../core/scenario/steps/list';
import { mended } from '../../core/scenario/steps/remedy';
import { frameOf } from '../support/tables';

/** History is 2020 and 2021, where both behavioural equations missed by 1. After it Y = 2.5·(20 + I + G) = 125. */
const equations = '<STOC> C = 20 + 0.6*Y\n<STOC> I = 10 + 0*EXP\n<IDENT> Y = C + I + G\n<IDENT> SHARE = 100*C/Y';
const history = { C: [100, 90], I: [11, 9], Y: [130 + 5 / 3, 118 + 1 / 3], G: [20 + 2 / 3, 19 + 1 / 3] };
const withLater = (values, later) => [...values, ...Array(4).fill(later)];
const data = frameOf({
  C: withLater(history.C, 95),
  I: withLater(history.I, 10),
  Y: withLater(history.Y, 125),
  G: withLater(history.G, 20),
  SHARE: withLater([10000 / history.Y[0], 9000 / history.Y[1]], 76),
  EXP: 7,
});
const setup = setupOf({ ...modelFromSource(equations, { data }), window: { start: 2, end: 5 } });
const baseline = solveBaseline(setup);

function solved(written) {
  const steps = written.map((step) => stepSchema.parse(step));
  const { warnings, frame } = solveScenario(setup, baseline, { name: 'Test', steps });
  return { steps, warnings, at: (name, year) => frame.columns.get(name)[year - 2020] };
}

/** Presses a button of the first warning. */
function pressed(written, label) {
  const { steps, warnings } = solved(written);
  const remedy = warnings[0].remedies.find((one) => one.label.startsWith(label));
  return solved(mended(steps, warnings[0], remedy));
}

const measure = (include, update, more = {}) => ({ include, steps: [{ update }], ...more });
const judged = (value, more) => ({ judgement: [{ variable: 'Y', period: '2023', value, ...more }] });
const allParts = { observe: { C: { 2022: 96 }, I: { 2022: 10 }, Y: { 2022: 128 } } };

test.each([
  ['an idle calculation', [{ calculate: '<2023> C = C + 2' }], 'Hold it there', 'C', 2023, 97],
  ['an idle calculation', [{ calculate: '<2023> C = C + 2' }], 'Let the economy', 'C', 2023, 100],
  ['a calculated identity', [{ calculate: '<2023> G = 21\nY = 128' }], 'Seek it', 'Y', 2023, 128],
  ['a calculated identity', [{ calculate: '<2023> G = 22\nY = 128' }], 'Take it out', 'Y', 2023, 130],
  ['an updated total', [{ update: '<2023> Y + 12.5' }], 'Share it', 'G', 2023, 22],
  ['an updated total', [{ update: '<2023> Y + 12.5' }], 'Share it', 'Y', 2023, 125 + 2.5 * 12.5],
  ['an updated identity', [{ update: '<2023> G + 1\nY * 1.024' }], 'Seek it', 'Y', 2023, 128],
  ['a surprise', [{ update: '<2023 2024> C + 2', known: 'surprise' }], 'Hold it there', 'C', 2024, 97],
  ['a value that is not fixed', [{ update: '<2023> C_X = 99' }], 'Fix it first', 'C', 2023, 99],
  ['an unknown name', [{ update: '<2023> RAIN G + 2' }], 'Take it out', 'Y', 2023, 130],
  ['a lag read as a call', [{ calculate: '<2023> G = 15 + EXP(-1)' }], 'Read the variable', 'G', 2023, 22],
  ['an unusual judgement', [judged(150)], 'Reduce it to 134.5', 'Y', 2023, 134.5],
  ['a judgement that is unusual as a whole', [judged(138)], 'Reduce it', 'Y', 2023, 134.5],
  ['an unusual judgement', [judged(134, { instruments: ['C'] })], 'Let all', 'I', 2023, 11.8],
  ['an unusual judgement', [judged(150)], 'Accept', 'Y', 2023, 150],
  ['an unusual goal', [{ seek: { Y: { 2023: 150 } }, instruments: 'auto' }], 'Reduce', 'Y', 2023, 138],
  ['a misspelt outturn', [{ observe: { SHAER: { 2022: 76.5 } } }], 'Use SHARE', 'SHARE', 2022, 76.5],
  ['an early outturn', [{ observe: { G: { 2010: 5, 2022: 22 } } }], 'Take them out', 'Y', 2022, 130],
  ['revised history', [{ observe: { C: { 2021: 171 + 2 / 3 } } }], 'Calculate them', 'SHARE', 2021, 515 / 6],
  ['a gap in an identity', [allParts], 'Put the gap in “G”', 'G', 2022, 22],
  ['a gap in an identity', [allParts], 'Take this outturn out', 'Y', 2022, 126],
  ['a reported gap', [{ observe: { Y: { 2022: 126 } }, identities: 'report' }], 'Meet it', 'Y', 2022, 126],
  ['a clash', [measure('A', '<2023> G = 22'), measure('B', '<2023> G = 24')], 'Switch off “B”', 'G', 2023, 22],
  ['a clash', [{ update: '<2023> G + 2' }, measure('B', '<2023> G + 4')], 'Remove step 1', 'G', 2023, 24],
  ['a clash', [measure('A', '<2023> G + 2'), measure('B', '<2023> G + 4')], 'Keep both', 'G', 2023, 26],
  [
    'a measure without its parent',
    [measure('A', '<2023> G + 2', { off: true }), measure('B', '<2024> G + 4', { needs: 'A' })],
    'Switch on “A”',
    'G',
    2023,
    22,
  ],
])('%s is mended: %#', (_, steps, label, name, year, value) => {
  const { warnings, at } = pressed(steps, label);
  expect(warnings).toEqual([]);
  expect(at(name, year)).toBeCloseTo(value, 5);
});

test('an accepted warning comes back when its figures change', () => {
  const { steps } = pressed([judged(150)], 'Accept');
  expect(solved([{ ...steps[0], ...judged(160) }]).warnings).toHaveLength(1);
});

test('a fault of an included scenario is mended there', () => {
  const inner = { include: 'A', steps: [{ update: '<2023> G + 1' }, { update: '<2023> C + 1' }] };
  const [{ message, remedies }] = solved([{ include: 'B', steps: [inner], scale: 2 }]).warnings;
  expect(message).toMatch(/^In “B”: In “A”: The change of C has no effect/);
  expect(remedies[0]).toMatchObject({ within: [1, 2], change: { through: 'addFactor' } });
});
