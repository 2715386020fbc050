import { Refusal } from '../../../core/common/refusal';
import { fillerOf } from '../../../core/features/reports/live-figures';
import { readStoredReport } from '../../../core/features/reports/modelflow';
import { numbered } from '../../../core/features/reports/spec';
import { mathmlOf } from '../../../core/export/maths/mathml';
import { readMaths, termsOf } from '../../../core/export/maths/read';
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
  run: (text) => readProse(replaceQuotations(text, writeQuotation), fillerOf(scope)),
};

export const maths = {
  form: 'text',
  words: wordsIn(
    String.raw`{ } _ ^ & \\ \frac \sqrt \left( \right) \left| \right| \text{ \begin{cases} \end{cases} - = x 1.5`,
  ),
  seeds: () => [
    String.raw`\Delta\log\left(\text{A\_B}_{t-1}\right) = -0.5\cdot\frac{\sqrt{x^{2}}}{\left|y\right|} + 2\times 10^{-5}`,
    String.raw`y = \Bigl(\begin{cases}1 & x\le 0\\ 2 & \text{otherwise}\end{cases}\Bigr)\mathbin{/}\Phi(z)`,
  ],
  run(latex) {
    const read = readMaths(latex);
    if (!read) throw new Refusal('It is shown as plain text.');
    return [mathmlOf(read), termsOf(read)];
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
      part.view ? pathsOf({ parts: [part.view], ...part.view }, scope) : readProse(part.text, fillerOf(scope)),
    );
  },
};
