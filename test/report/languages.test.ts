import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ownWords } from '../../core/blocks/locale';
import { languages } from '../../core/report/languages/languages';
import { Translator } from '../../core/report/translator';
import { root } from '../support/paths';

const { en: _english, ...others } = languages;
const gapsIn = (text) => (text.match(/\{\w+\}/g) ?? []).sort();

test.each(Object.entries(others))('%s has every phrase, with the same gaps', (_, { phrases }) => {
  expect(Object.keys(phrases)).toEqual(Object.keys(languages.fr.phrases));
  for (const [english, own] of Object.entries(phrases))
    expect([english, gapsIn(own)]).toEqual([english, gapsIn(english)]);
  expect(ownWords.filter((word) => !phrases[word])).toEqual([]);
});

test('every sentence that a finding can say has a translation', () => {
  const folder = path.join(root, 'core/report/findings');
  const source = readdirSync(folder)
    .map((file) => readFileSync(path.join(folder, file), 'utf8'))
    .join('');
  const templates = [...source.matchAll(/'([^'\n]*\{\d\}[^'\n]*)'/g)].map(([, template]) => template);
  expect(templates.length).toBeGreaterThan(30);
  expect(templates.filter((template) => !languages.fr.phrases[template])).toEqual([]);
});

test.each([
  [
    'Tax 2.5 · Effect against baseline · 2025Q1–2030Q4',
    'Tax 2.5 · Efecto respecto al escenario de referencia · 2025T1–2030T4',
    ['Tax 2.5'],
  ],
  ['Public investment up by 1.5% of GDP from 2025', 'Inversión pública: aumento de 1,5 % del PIB a partir de 2025', []],
  ['Wheat: set to 40 in 2025–2030', 'Trigo: valor fijado en 40 en 2025–2030', []],
  ['Budget Balance (points of GDP)', 'Saldo presupuestario (puntos del PIB)', []],
  [
    'Tax on coal, gas and oil set to 50 USD/t from 2025',
    'Tax on coal, gas and oil: valor fijado en 50 USD/t a partir de 2025',
    ['Tax on coal, gas and oil'],
  ],
  ['Strong signs of autocorrelation (p = 0.004)', 'Indicios claros de autocorrelación (p = 0,004)', []],
  [
    'Wheat: 30% below its path by 2030, by moving VAT',
    'Trigo: 30 % por debajo de su senda para 2030, actuando sobre IVA',
    [],
  ],
  ['June 2026', 'Junio de 2026', []],
  ['Jobs, common factors', 'Jobs, common factors', ['Jobs, common factors']],
  ['Fees up a point', 'Fees up a point', ['Fees up a point']],
  ['Effective toll rate', 'Effective toll rate', ['Effective toll rate']],
  ['Outlays: Investment', 'Outlays: Investment', ['Outlays: Investment']],
  ['Outlays: Investment (points of GDP)', 'Outlays: Investment (puntos del PIB)', ['Outlays: Investment']],
  ['Oil and gas', 'Oil and gas', ['Oil and gas']],
  ['Made with Ceteris 0.1.0.', 'Hecho con Ceteris 0.1.0.', []],
  ['constructor', 'constructor', ['constructor']],
])('finished English is recognised: %s', (english, spanish, left) => {
  const words = new Translator({ language: 'es', glossary: { Wheat: 'Trigo' }, names: ['Outlays: Investment'] });
  expect([words.translate(english).replaceAll('\u00a0', ' '), [...words.untranslated]]).toEqual([spanish, left]);
});
