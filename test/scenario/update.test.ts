import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { slidersOf, onCommonRanges, sliderRange, withSliderAt } from '../../core/scenario/steps/sliders';
import { stepSchema } from '../../core/scenario/steps/list';
import { applyUpdate } from '../../core/scenario/steps/update/apply';
import { formatLine, parseUpdate, replaceLine } from '../../core/scenario/steps/update/lines';
import { frameOf } from '../support/tables';
import { expectClose } from './toy';

const frame = frameOf({ A: [100, 110, 121, 121, 242, 121], Z: 0 });
const after = (update, more = {}) => [...applyUpdate(frame, stepSchema.parse({ update, ...more })).columns.get('A')];

describe('an update', () => {
  test.each([
    ['<2021 2022> a = 5', [100, 5, 5, 121, 242, 121]],
    ['<2021,2022> A + -1 2', [100, 109, 123, 121, 242, 121]],
    ['<2021:2022> A*2', [100, 220, 242, 121, 242, 121]],
    ['<-1> A % 100', [100, 110, 121, 121, 242, 242]],
    ['<2021 2022> A =growth 50', [100, 150, 225, 121, 242, 121]],
    ['<2021 2022> A +GROWTH 10', [100, 120, 144, 121, 242, 121]],
    ['<2021 2022> A =diff 1', [100, 101, 102, 121, 242, 121]],
    ['A + 1', [101, 111, 122, 122, 243, 122]],
    ['<2023> A = 10 --kg', [100, 110, 121, 10, 20, 10]],
    ['<2024 2030> A = 1', [100, 110, 121, 121, 1, 1]],
    ['<2018 2021> A = 1 2 3 4', [3, 4, 121, 121, 242, 121]],
    ['# note\r\n<2020>\r\nA = 1 # one\r\nA + 1', [2, 110, 121, 121, 242, 121]],
  ])('%s', (text, expected) => expectClose(after(text), expected));

  test('scales every value, and lets a line refuse kept growth', () => {
    expectClose(after('<2024> A * 4 --nkg', { scale: 0.5, keepGrowth: true }), [100, 110, 121, 121, 484, 121]);
  });

  test.each([
    ['A - 5', /no minus/],
    ['A = 1,5', /"1,5"/],
    ['A', /no operator/],
    ['A? = 1', /wildcard/],
    ['<2021 2023> A = 1 2', /A is given 2 values for the 3 periods/],
    ['A =growth 1', /start in 2021/],
    ['<2030> A = 1', /2030 is outside the data/],
    ['<2023 2021> A = 1', /after its end/],
    ['<2021Q1> A = 1', /annual/],
    ['<2021> Z = 1 --kg', /no growth to keep/],
  ])('refuses %s, with its line', (text, message) => {
    expect(() => after(`\n${text}`)).toThrow(
      expect.objectContaining({
        message: expect.stringMatching(message),
        culprit: expect.objectContaining({ line: 2 }),
      }),
    );
  });

  test('leaves the frame that it was given alone', () => {
    const changed = applyUpdate(frame, stepSchema.parse({ update: 'A __proto__ = 1' }));
    expect([...changed.columns.keys()].slice(frame.columns.size)).toEqual(['__PROTO__']);
    expect(frame.columns.get('A')[0]).toBe(100);
    expect(changed.columns.get('Z')).toBe(frame.columns.get('Z'));
  });
});

describe('forms and text', () => {
  const period = fc.integer({ min: 1990, max: 2100 }).map(String);
  const line = fc.record({
    time: fc.record({ start: period, end: period }),
    names: fc.uniqueArray(fc.stringMatching(/^[A-Z][A-Z0-9_]{0,8}$/), { minLength: 1, maxLength: 3 }),
    operator: fc.constantFrom('=', '+', '*', '%', '=growth', '+growth', '=diff'),
    values: fc.array(
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0),
      { minLength: 1, maxLength: 4 },
    ),
    keepGrowth: fc.constantFrom(true, false, undefined),
  });

  test('a line reads back as it was written', () => {
    fc.assert(
      fc.property(line, (given) => void expect(parseUpdate(formatLine(given))).toEqual([{ ...given, line: 1 }])),
      { seed: 1 },
    );
  });

  test('editing or removing one line keeps comments and the time that the next inherits', () => {
    const text = '# policy\n<2021 2022> A = 1 # tax\nB + 2';
    const [first] = parseUpdate(text);
    expect(replaceLine(text, 2, { ...first, values: [3] })).toBe('# policy\n<2021 2022> A = 3  # tax\nB + 2');
    expect(replaceLine(text, 2, { ...first, time: { start: '2030', end: '2030' } })).toBe(
      '# policy\n<2030> A = 1  # tax\n<2021 2022> B + 2',
    );
    expect(replaceLine('<2021> A = 1\nB + 2', 1, undefined)).toBe('<2021> B + 2');
  });

  test('a slider turns a value, a scale or the end of a goal', () => {
    const steps = [
      { update: '<2021> A B = 40' },
      { update: '<2021 2022> A + 1 2' },
      { seek: { Y: { 2021: -10, 2022: -20 } }, instruments: ['A'], datatype: 'difpctlevel' },
      { fix: 'C' },
    ].map((step) => stepSchema.parse(step));
    const sliders = slidersOf(steps, (name) => name);
    expect(sliders.map(({ label, value }) => [label, value])).toEqual([
      ['A and 1 more', 40],
      ['Scale of step 2', 1],
      ['Target for Y, % from its path', -20],
    ]);
    expect(withSliderAt(steps, sliders[0], 25)[0].update).toBe('<2021> A B = 25');
    expect(withSliderAt(steps, sliders[1], 3)[1].scale).toBe(3);
    expect(withSliderAt(steps, sliders[2], -30)[2].seek).toEqual({ Y: { 2021: -15, 2022: -30 } });
    expect(() => withSliderAt(steps, { step: 4 }, 1)).toThrow(/no value to vary/);
  });

  test('sliders for the same taxes name them all, and share a range', () => {
    const describe = (name) => `Tax on ${name.toLowerCase()} (USD)`;
    const sliders = [20, 40].flatMap((tax) =>
      slidersOf([stepSchema.parse({ update: `<2021> COAL GAS OIL = ${tax}` })], describe),
    );
    const expected = { label: 'Tax on coal, gas and oil (USD)', min: 0, max: 100 };
    expect(onCommonRanges(sliders)).toMatchObject([expected, expected]);
  });

  test('a slider leaves a period without a target alone', () => {
    const goal = { seek: { Y: { 2021: -10, 2022: -15, 2023: null } }, instruments: ['A'], datatype: 'diflevel' };
    const steps = [stepSchema.parse(goal)];
    expect(slidersOf(steps, String)[0].value).toBe(-15);
    expect(withSliderAt(steps, { step: 1 }, -30)[0].seek).toEqual({ Y: { 2021: -20, 2022: -30 } });
  });

  test('two sliders of one variable are told apart by their periods', () => {
    const steps = ['<2021 2022> TAX = 10', '<2023 -1> TAX = 20'].map((update) => stepSchema.parse({ update }));
    expect(slidersOf(steps, String).map(({ label }) => label)).toEqual(['TAX in 2021–2022', 'TAX from 2023']);
  });

  test("a slider's range holds its value", () => {
    expect(sliderRange(40)).toEqual({ min: 0, max: 100, increment: 1 });
    const holds = (value) => sliderRange(value, '+').min <= value && value <= sliderRange(value, '+').max;
    fc.assert(
      fc.property(
        fc.integer().map((n) => n / 1000),
        holds,
      ),
      { seed: 1 },
    );
  });
});
