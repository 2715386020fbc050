import { describe, expect, test } from 'vitest';
import { modelFromSource } from '../../core/model/build';
import { compileModel } from '../../core/model/model';
import { addFactorsThatFit } from '../../core/model/residuals';
import { filterVariables, selectVariables } from '../../core/model/select';
import { doubtsAbout } from '../../core/model/source/doubts';
import { normaliseStatements } from '../../core/model/source/normalise';
import { sourceText, writtenForm } from '../../core/model/source/recover';
import { frameOf } from '../support/tables';
import { fixture, modelOn, openModel, refusalOf, solved } from './support';

const normal = (source) => modelFromSource(source).equations.split('\n');

describe('normalising', () => {
  const [v, z, r] = [0.4, [2, 5], 0.25 + 0.125];
  test.each([
    ['V', r],
    ['LOG(V)', Math.exp(r)],
    ['D(V)', v + r],
    ['DLOG(V)', v * Math.exp(r)],
    ['@PC(V)', v * (1 + r / 100)],
    ['ASINH(V)', Math.sinh(r)],
    ['SINH(V)', Math.asinh(r)],
    ['LOGIT(V)', 1 / (1 + Math.exp(-r))],
    ['V/Z', z[1] * r],
    ['D(V/Z)', z[1] * (v / z[0] + r)],
    ['1 - 2/SQRT(V)', (2 / (1 - r)) ** 2],
    ['-2**-V + 1', -Math.log2(1 - r)],
  ])('%s = R + add factor', (left, expected) => {
    const document = modelOn(`<ADD> ${left} = 0.25 + 0*Z(-1)`, { V: [v, 0], Z: z, V_A: 0.125 });
    const { frame, of } = solved(document);
    expect(of('V')[1]).toBeCloseTo(expected, 12);
    expect(addFactorsThatFit(compileModel(document.equations), frame, 'V', { start: 1, end: 1 })[0]).toBeCloseTo(
      0.125,
      10,
    );
  });

  test('DLOG serves a negative series', () => {
    expect(solved(modelOn('DLOG(V) = 0.1', { V: [-2, 0] })).of('V')[1]).toBeCloseTo(-2 * Math.exp(0.1), 12);
  });

  test('flags add their companions, and normal form stays as it is', () => {
    const lines = normal('<stoc, fit, Mine=1> dlog(c) = 0.5*g\n<J,JR> @identity y = c');
    expect(lines).toEqual([
      'FRML <STOC,FIT,MINE=1> C = C(-1)*EXP(0.5*G + C_A)*(1 - C_D) + C_X*C_D $',
      'FRML <FIT> C_FITTED = C(-1)*EXP(0.5*G) $',
      'FRML <J,JR,IDENT> Y = (C + Y_J)*(1 + Y_JR) $',
      'FRML <CALC_ADD_FACTOR> C_A = LOG(C) - LOG(C(-1)) - 0.5*G $',
    ]);
    expect(normal(lines.join('\n'))).toEqual(lines);
  });

  test('statements, labels and comments', () => {
    const text = '\uFEFF! a banner\r\nfrml TR x = £ in US$\r\n\ta # more\r\n + 1$ FRML L <Z> y = x$';
    expect(normal(text)).toEqual(['FRML TR X = A + 1 $', 'FRML L <Z> Y = X $']);
  });

  test('companions are described after their variable', () => {
    const { descriptions } = modelFromSource('<STOC,FIT> C = G', { descriptions: new Map([['C', 'Use']]) });
    expect([...descriptions.values()]).toEqual([
      'Use',
      'Add factor:Use',
      'Fix dummy:Use',
      'Fix value:Use',
      'Fitted  value:Use',
    ]);
  });

  test('EViews series are filled from the data', () => {
    const document = modelOn('Y = @TREND + 10*@DURING("2021 2022") + @ELEM(X, "2023")', { X: [0, 0, 0, 100] });
    expect(solved(document).of('Y')).toEqual([100, 111, 112, 103]);
  });

  test('names that mean something to JavaScript are plain names', () => {
    expect(solved(modelOn('__proto__ = constructor + NaN', { CONSTRUCTOR: 1, NAN: 2 })).of('__PROTO__')[0]).toBe(3);
  });
});

describe('templates', () => {
  test('loops nest, select and sum', () => {
    const text = `LIST LANDS = LAND : DK SE, NO / EU : 1 1 0 / OPEN : 0.3 0.2 0.1
      LIST GOODS = GOOD : A B
      DO LANDS EU = 0
        DO GOODS
          M_{land}_{GOOD} = {OPEN}*Y_{LAND}
        ENDDO
      ENDDO
      EU = 2*SUM(LANDS EU=1, SUM(GOODS, M_{LAND}_{GOOD}) - 1)`;
    expect(normal(text)).toEqual([
      'FRML <> M_NO_A = 0.1*Y_NO $',
      'FRML <> M_NO_B = 0.1*Y_NO $',
      'FRML <> EU = 2*(M_DK_A + M_DK_B - 1 + (M_SE_A + M_SE_B - 1)) $',
    ]);
  });

  test('a text that would fill the memory is refused', () => {
    const list = `LIST L = K : ${Array.from({ length: 300 }, (_, i) => i).join(' ')}\n`;
    expect(() => normal(`${list}Y = ${'SUM(L, '.repeat(6)}${'A'.repeat(2000)}${')'.repeat(6)}`)).toThrow(
      /too large a model/,
    );
  });
});

test.each([
  [
    'Y = A\nIMPORTS = 0.3*(Y + G',
    /equation of IMPORTS, line 2: this bracket/,
    { line: 2, column: 15, variable: 'IMPORTS' },
  ],
  ['FRML <> DLOG(Y) =\n  A +\n  * B $', /equation of Y, line 3/, { line: 3, column: 3 }],
  ['Q = 1\n\nq = 2', /two equations for Q; the other is in line 1/, { line: 3 }],
  ['<J> Y + LOG(Y) = 1', /cannot have the flag J/, { variable: 'Y' }],
  ['Y(-1) = 1', /without a lag/, { variable: 'Y' }],
  ['<STOC,FIT> ABS(Y) = 1', /cannot be solved for Y/, { variable: 'Y' }],
  ['Y = @LAG(X, Z)', /@LAG/, { variable: 'Y' }],
  ['FRML <> Y = 1 $ stray words FRML <> X = 1 $', /operator is missing/, { line: 1 }],
  ['FRML <> Y = 1 $\nX = 2', /does not end with \$/, { line: 2 }],
  ['LIST L = A : 1 2 / B : 1\nY = 1', /A has 2 items but B has 1/, { line: 1 }],
  ['DO NOTHING\nY = 1\nENDDO', /no list named NOTHING/, { line: 1 }],
  ['LIST L = A : 1\nDO L\nY = 1', /no ENDDO/, { line: 2 }],
  ['Y_{LAND} = 1', /\{LAND\} is not a key/, { line: 1 }],
])('%j is refused in place', (source, message, culprit) => {
  const refusal = refusalOf(() => modelFromSource(source));
  expect(refusal.message).toMatch(message);
  expect(refusal.culprit).toMatchObject(culprit);
});

test('names that nothing defines are found where they stand', () => {
  expect(doubtsAbout(normaliseStatements('Y = C + gg\n<STOC> C = GG + T', 'annual'), (name) => name === 'T')).toEqual([
    { message: 'GG has no equation and no data yet.', from: 8, to: 10 },
  ]);
});

test('a call that looks like a variable’s lag is pointed out, and its remedy works', () => {
  expect(doubtsAbout(normaliseStatements('Y = exp(-1) + LOG(+25)', 'annual'), (name) => name === 'EXP')).toEqual([
    { message: 'exp(-1) calls the function EXP. For the variable, write @LAG(EXP, 1).', from: 4, to: 11 },
  ]);
  expect(solved(modelOn('Y = @LAG(EXP, 1) + @LAG(DIFF, 1)', { EXP: [7, 8], DIFF: [1, 2] })).of('Y')[1]).toBe(8);
});

describe('a model from a .pcim', () => {
  const zedland = openModel(fixture('zedland.pcim'));

  test('gets its source form back', () => {
    expect(writtenForm(zedland, 'ZEDNEEXPGNFSKN')).toBe(
      '<STOC,FIT,DAMP> DLOG(ZEDNEEXPGNFSKN) = DLOG(WLDDEMAND) - 0.5*(DLOG(ZEDNYGDPMKTPXN) - 0.02)',
    );
    expect(sourceText(zedland).trim().split('\n')).toHaveLength(13);
  });

  test('does not trust an EViews text that says something else', () => {
    const document = { ...modelFromSource('Y = 2*X'), written: new Map(), eviews: new Map([['Y', 'Y = 3*X']]) };
    expect(writtenForm(document, 'Y')).toBe('Y = 2*X');
  });

  test.each([
    ['{cty}nygdpmktp[!c]? wld*', ['ZEDNYGDPMKTPKN', 'ZEDNYGDPMKTPXN', 'WLDDEMAND', 'WLDOIL']],
    ['#public FINANCES', ['ZEDGGBALOVRLCN', 'ZEDGGDBTTOTLCN']],
    ['!gdp, real|!nothing', ['ZEDNYGDPMKTPKN']],
    ['wldoil nothing WLD*', ['WLDOIL', 'WLDDEMAND']],
    ['spare', ['SPARE']],
  ])('selects %s', (pattern, names) =>
    expect(selectVariables(zedland, pattern, frameOf({ SPARE: 1 }, 4))).toEqual(names),
  );

  test('filters by role and flag, and refuses what matches nothing', () => {
    const model = compileModel(zedland.equations);
    const count = (filter) => filterVariables(model, selectVariables(zedland, '*'), filter).length;
    expect([{ only: 'endogenous' }, { only: 'notFitted' }, { only: 'fixable' }, { flag: 'damp' }].map(count)).toEqual([
      19, 13, 6, 6,
    ]);
    expect(() => selectVariables(zedland, `${'*?'.repeat(40)}#`)).toThrow(/No variable matches/);
    expect(() => selectVariables(zedland, '#Trade')).toThrow(/no group "Trade"/);
    expect(() => selectVariables({ ...zedland, groups: new Map([['A', '#A']]) }, '#A')).toThrow(/contains itself/);
  });
});
