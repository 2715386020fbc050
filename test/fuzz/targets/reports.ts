import { Refusal } from '../../../core/common/refusal';
import { fillerOf } from '../../../core/report/fields';
import { readStoredReport } from '../../../core/features/reports/modelflow';
import { numbered } from '../../../core/report/parts';
import { mathmlOf } from '../../../core/export/maths/mathml';
import { latexOf } from '../../../core/export/maths/latex';
import { typeset } from '../../../core/export/maths/typeset';
import { Translator } from '../../../core/report/translator';
import { readProse } from '../../../core/report/prose';
import { replaceQuotations, writeQuotation } from '../../../core/report/quotation';
import { pathsOf } from '../../../core/scenario/questions/paths';
import { toy } from './models';
import { wordsIn } from './seeds';

const document = toy();
const scope = {
  document,
  against: { name: 'Baseline', frame: document.data },
  scenarios: [{ name: 'More', frame: document.data }],
  window: document.window,
};

const words = wordsIn(
  '* ** *** { } \\ - • # < > | Y 2022 2022Q1 first last effect growth signed decimals=9 scenario=2',
);

export const prose = {
  form: 'text',
  words,
  seeds: () => [
    'Under {scenario}, **output is *{Y 2023 effect}*** by {last}.\n- {cty}: {C last level decimals=2 signed}',
    '* 2*x \\{not} {G first growth scenario=1} against {against}',
    `The slope is ${writeQuotation({ item: 3, block: 'coefficients', row: 'log(x)', column: 'Estimate', decimals: 2 })}.`,
  ],
  run: (text) =>
    readProse(replaceQuotations(text, writeQuotation), fillerOf({ comparison: scope, words: new Translator() })),
};

export const maths = {
  form: 'text',
  words: wordsIn('( ) , = ** / * - + >= LOG SQRT ABS RECODE X(-1) 1.5'),
  seeds: () => ['DLOG(A_B(-1)) = -0.5*SQRT(X**2)/ABS(Y) + 2e-5', 'Y = RECODE(X <= 0, 1, 2)/NORMCDF(Z)'],
  run(text) {
    const set = typeset({ text });
    if (!set) throw new Refusal('It is shown as plain text.');
    return [mathmlOf(set), latexOf(set)];
  },
};

const stored = (display_type, options, lines = []) => JSON.stringify({ display_type, options, lines });
const displays = [
  stored('DisplayVarTableDef', { title: '{cty}', timeslice: [2024], transpose: true, chunk_size: 2 }, [
    { textlinetype: 'textline', centertext: '--- Level ---' },
    { pat: 'Y', datatype: 'level', dec: 1, mul: 0.1 },
  ]),
  stored('DisplayKeepFigDef', { scenarios: 'Base*', smpl: [2023, 2025], ncol: 2, custom_description: { G: 'g' } }, [
    { pat: '#Headline', datatype: 'dif', kind: 'bar', by_var: false, ax_title_template: '{var_name}!' },
  ]),
  stored('DisplayTextDef', { html_text: '<b>Impact</b>', markdown_text: '# Head\nOn {cty}' }),
];

export const storedReports = {
  form: 'json',
  words,
  seeds: () => [...displays, JSON.stringify({ display_type: 'DisplayContainerDef', options: {}, reports: displays })],
  run(json) {
    const parts = readStoredReport(json).map(({ part }) => numbered(part));
    return parts.map((part) =>
      part.view
        ? pathsOf({ parts: [part.view], ...part.view }, scope)
        : readProse(part.text, fillerOf({ comparison: scope, words: new Translator() })),
    );
  },
};
