import { unlessRefused } from '../../../core/common/refusal';
import { readModel } from '../../../core/formats/model-file';
import { withModelData } from '../../../core/formats/model-text';
import { readTable } from '../../../core/formats/read-table';
import { setupOf } from '../../../core/scenario/setup';
import { solveBaseline } from '../../../core/scenario/solve-scenario';
import { storedSolution } from '../../../core/scenario/stored-steps';
import { island, wf1 as writeWf1, wf2 as writeWf2 } from '../../formats/workfiles';
import { wordsIn } from './seeds';

const eviews =
  wordsIn(`+ - * / ^ ( ) , = < >= <> ' " : _ $ [ ] AND OR C(1) B(2) EQ_C.@COEF(1) :EQ_C :SYS @ADD @ADD(V) @INNOV
  @IDENTITY [AR(1)=0.5] LOG( D( DLOG( @PC( @PCA( @MOVSUM( @ELEM( @MEAN( @LAG( @ROUND( @QGAMMA( @TREND @DATE 2021 2021Q1
  2021:1 ,400) (-1) Y G CONS_A Y_D Sample: Baseline _0`);

function solve(document) {
  const setup = setupOf(document, { solver: { maxIterations: 20 } });
  const baseline = solveBaseline(setup);
  for (const name of document.keptSolutions.keys()) storedSolution(document, name, setup, baseline).solvedAnew();
}

const workfiles = () => [
  [island()],
  [
    { name: 'Quarters', frequency: 'Q', year: 6, part: 2, series: { X: [1, NaN, 3] } },
    island({
      model: {
        text: ':EQ_C\n:SYS\n@IDENTITY y = cons + inv + g + eq_c.@coef(1)*@elem(g/k, 2020)',
        dynamic: false,
        scenarios: [
          ['Baseline', '_0', '', 'INV'],
          ['Held', '_1', 'G INV', 'Y'],
        ],
      },
    }),
  ],
];

async function runWorkfile(latin1) {
  const bytes = Buffer.from(latin1, 'latin1');
  const document = unlessRefused(() => readModel(bytes, 'any.wf1'));
  await readTable(bytes, 'any.wf1');
  if (document) solve(document);
}

export const wf1 = {
  form: 'bytes',
  words: [],
  seeds: () => workfiles().map((pages) => writeWf1(...pages).toString('latin1')),
  run: runWorkfile,
};

export const wf2 = {
  form: 'json',
  words: [...eviews, ...wordsIn('NaN Infinity \\ { } series_double equation7 model Q M')],
  // Sound JSON can be changed value by value. As EViews writes it, it is changed as text.
  seeds: () =>
    workfiles()
      .map((pages) => writeWf2(...pages).toString('latin1'))
      .flatMap((text) => [text, text.replaceAll('NaN', '"NA"').replaceAll('\r', '')]),
  run: runWorkfile,
};

let data;

async function runText(text) {
  data ??= await readTable(writeWf1(island()), 'data.wf1');
  solve(withModelData(readModel(Buffer.from(text), 'any.txt'), data));
}

export const eviewsText = {
  form: 'text',
  words: eviews,
  seeds: () => [
    "' Sample: 2021 2025\n:EQ_C\n@ADD(V) cons z$\ninv:d(inv) = b(2)*@pch(g) + _\n -k^2/100 ' note\n@IDENTITY y = cons + inv + g",
    'log(y) = 4 + @recode(g > 21 and @date <> @dateval("2022"), @mean(g/k, "2020 2022"), 0)/9 + [AR(1)=0.5]\n@INNOV y 1',
  ],
  run: runText,
};

export const mdl = {
  form: 'text',
  words:
    wordsIn(`+ - * / ^ ( ) , = == < & | $ END IDENTITY> BEHAVIORAL> EQ> IF> COEFF> RESTRICT> PDL> IV> ERROR> AUTO(1)
    TSRANGE TSLAG( TSLEAD( TSDELTAP( MOVSUM( LOG( ,400) pi a b y g G`),
  seeds: () => [
    'MODEL\nCOMMENT> Note\nIDENTITY> y\nIF> g > 21 & g < 29\nEQ> LOG(y) = TSLAG(g, 1)/5\nIDENTITY> y\nEQ> y = TSDELTAP(g)\nIF> g <= 21\nEND',
    'MODEL\nIDENTITY> y\nEQ> y = MOVAVG(g, 2)\n  + TSDELTALOG(g)\nEND',
  ],
  run: runText,
};
