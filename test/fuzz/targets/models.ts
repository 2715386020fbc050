import { mathsOf } from '../../../core/export/maths/typeset';
import { modelFromSource } from '../../../core/model/build';
import { readModel } from '../../../core/formats/model-file';
import { printPcim } from '../../../core/formats/modelflow/pcim';
import { completeFrame, windowOf } from '../../../core/model/frames';
import { compileModel } from '../../../core/model/model';
import { matchVariables } from '../../../core/model/select';
import { solve, solverOptions } from '../../../core/model/solve/solve';
import { sourceText } from '../../../core/model/source/recover';
import { setupOf } from '../../../core/scenario/setup';
import { applyCalculation } from '../../../core/scenario/steps/calculate/apply';
import { applyUpdate } from '../../../core/scenario/steps/update/apply';
import { replaceLine } from '../../../core/scenario/steps/update/lines';
import { wordsIn } from './seeds';

const frameOf = (names) => ({
  timeline: { frequency: 'annual', first: 2020, length: 8 },
  columns: new Map(names.map((name, i) => [name, Float64Array.from({ length: 8 }, (_, t) => 1 + i + t / 4)])),
});

export const toy = () =>
  modelFromSource('<STOC> C = 20 + 0.6*Y(-1)\n<IDENT> Y = C + G', {
    data: frameOf(['C', 'Y', 'G']),
    window: { start: 2, end: 6 },
    descriptions: new Map([['Y', 'Output of {cty}']]),
    groups: new Map(Object.entries({ Headline: '{cty}* C', All: '#Headline' })),
    substitutions: new Map([['cty', 'Y']]),
    keptSolutions: new Map([['40', frameOf(['Y'])]]),
  });

const language = wordsIn(`+ - * / ** ^ ( ) , = == < >= != $ # £ ! @ { } : (-1) (+1) 1e5 .5 X Y C_A FRML <STOC> <FIT>
  <ADD,EXO> <J,JR> <CALC_ADD_FACTOR> @IDENTITY LIST DO ENDDO {S} SUM(L, LOG( EXP( D( DLOG( DIFF( PCY( MOVAVG( ,400)
  MAX( ABS( RECODE( FLOAT( LOGIT( ASINH( NORM.CDF( @PC( -(`);

/** What is done with any model once it has been read. */
function use(document) {
  const model = compileModel(document.equations);
  for (const { right } of model.equations.values()) mathsOf(right);
  sourceText(document);
  const frame = completeFrame(model, document.data);
  readModel(Buffer.from(printPcim(document)), 'again.pcim');
  solve(model, frame, windowOf(document), { ...solverOptions(document), maxIterations: 20 });
}

export const equations = {
  form: 'text',
  words: language,
  seeds: () => [
    '<STOC,FIT> DLOG(C) = 0.01 + 0.05*D(LOG(Y(-1))) # note\n<IDENT> Y = C + MOVAVG(G, 2)\nZ = MAX(Y, 2)**-1 * (G > 1)',
    'FRML A <J,EXO> LOG(X/Y) = 1e-2*X(+1) $\n! note\nFRML <> Y = RECODE(G <= 2 < X, 1, ABS(-G)) $',
    'LIST L = S : A B / K : 1 0 $\nDO L K = 1 $\n X_{S} = SUM(L, Y_{S}*{K}) $\nENDDO $\nT = SUM(L K = 0, G) $',
    'LIST L = S : A B C\nLIST M = R : N S\nDO L\nDO M\n<ADD> DIFF({S}{R}) = @PC(G) + D(G, 1, 2)\nENDDO\nENDDO',
  ],
  run(text) {
    const document = readModel(Buffer.from(text), 'any.frm');
    const names = compileModel(document.equations).variables.filter((name) => !/_(A|D|X|JR?)$/.test(name));
    use({ ...document, data: frameOf(names) });
  },
};

export const pcim = {
  form: 'json',
  words: [...language, ...wordsIn('2020Q1 2020-01 -3 NaN Infinity " [ ]')],
  seeds() {
    const quarterly = { ...frameOf(['C', 'Y', 'G']), timeline: { frequency: 'quarterly', first: 8080, length: 8 } };
    const ours = [toy(), { ...toy(), data: quarterly, keptSolutions: new Map() }].map(printPcim);
    return [...ours, JSON.stringify({ ...JSON.parse(ours[0]), ceteris: undefined })];
  },
  run: (text) => use(readModel(Buffer.from(text), 'any.pcim')),
};

export const updates = {
  form: 'text',
  words: wordsIn('< > <2022> <-0 -1> = + * % - =growth +growth =diff --kg --nkg , # £ ? [ G Y 1 -2.5'),
  seeds: () => [
    '<2022 2024> G Y + 1 2 3 # note\nC =growth 2 --kg\n<2025>\nNEW % -1.5',
    '<-0 -1> G = 1\n<2021, 2022> Y +growth 1, 2\nC * 1e2 --nkg',
  ],
  run(text) {
    applyUpdate(frameOf(['C', 'Y', 'G']), { update: text, scale: 1, keepGrowth: false, create: true });
    replaceLine(text, 1, undefined);
  },
};

const described = toy();

export const patterns = {
  form: 'text',
  words: wordsIn('* ? [ ] [! - ! | # { } {cty} #All #ENDO Y'),
  seeds: () => ['{cty}* [A-G]? C_[!D]', '!*output* | !C', '#All'],
  run: (text) => matchVariables(described, text),
};

export const calculations = {
  form: 'text',
  words: [...language, ...wordsIn('<2022> <-0 -1> >')],
  seeds: () => [
    '<2022 2025>\nG = G(-1)*1.02 # note\nDLOG(C) = 0.01 + G(+1)/100',
    'A = 0.5*B + G\nB = 0.5*A + LOG(Y)',
    '<2023> LIST L = V : G C\nDO L\n{V} = MOVAVG({V}, 2)\nENDDO',
  ],
  run: (calculate) => applyCalculation(frameOf(['C', 'Y', 'G']), calculate, setupOf(toy())),
};
