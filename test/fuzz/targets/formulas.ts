import { indexPanel } from '../../../core/data/panel-index';
import { buildDesign, buildVariable } from '../../../core/estimation/formula/design';
import { formulaOf, partsOf, pickedAs } from '../../../core/estimation/formula/pickers';
import { wordsIn } from './seeds';

const numbers = (name, at) => ({ name, type: 'number', values: Float64Array.from({ length: 12 }, (_, i) => at(i)) });
const table = {
  rows: 12,
  warnings: [],
  columns: [
    { name: 'unit', type: 'text', values: [...'aaaabbbbcccc'] },
    numbers('year', (i) => 2020 + (i % 4)),
    ...['y', 'x', 'z', 'a b'].map((name, j) => numbers(name, (i) => 2 + Math.sin(i * (j + 1)))),
  ],
};
const index = indexPanel(table, ['unit', 'year']);

/** Formulas, and without a `~` the expressions of derived columns. */
export const formulas = {
  form: 'text',
  words: wordsIn(`~ + - * / : ^ ** %in% %% . ( ) , = == != & | ! < \` " ' \\ 0 1 1L 1:3 TRUE NA x y unit k= I( log( exp(
    lag( diff( factor( ifelse( pmax( abs( c( poly( offset( -( !(`),
  seeds: () => [
    'log(y) ~ lag(x, 2) + I(z^2) + x:z + factor(unit) - 1',
    'diff(y) ~ (x + z + `a b`)^2 - x:z + unit*year',
    'y ~ . - unit + lag(y, 2) + x/z',
    'ifelse(x > 1 & unit == "a", log(y / lag(y, k = 1)), -z^2)',
    'pmax(diff(x), 0) * (unit != "a") + !(year >= 2021)',
  ],
  run(text) {
    const parts = partsOf(text, ['y', 'x', 'z']);
    if (parts) partsOf(formulaOf(parts))?.terms.forEach(pickedAs);
    return text.includes('~') ? buildDesign(table, text, index) : buildVariable(table, text, index, 'column');
  },
};
