import { Refusal } from '../../common/refusal';
import { counted, listInWords } from '../../common/words';
import { periodAt, indexOfPeriod } from '../../data/period';
import { figure, type Block } from '../../blocks/blocks';
import { readField, type FigureField } from '../../report/figure-field';
import { formatNumber, withUnit } from '../../blocks/format';
import type { Filler } from '../../report/prose';
import {
  datatypeInWords,
  datatypeSchema,
  readSeries,
  sideOf,
  unitOf,
  valuesOn,
  type Datatype,
} from '../../scenario/datatypes';
import { perCentCaveat, withCaveat } from '../../scenario/views/per-cent';
import { nameInSentence, type ViewScope } from '../../scenario/views/scope';
import type { PartOf } from './spec';

const mostKeyFigures = 24;

const shownIn = (scope: ViewScope) => (scope.scenarios.length > 0 ? scope.scenarios : [scope.against]);

function placeIn(scope: ViewScope, period = 'last'): number {
  if (period === 'first' || period === 'last') return period === 'first' ? scope.window.start : scope.window.end;
  return indexOfPeriod(shownIn(scope)[0].frame.timeline, period);
}

/** One decimal for a rate, or two where one would round a real effect to nothing much. */
const usualDecimals = (value: number | null, datatype: Datatype): number | undefined =>
  unitOf(datatype) ? (value && Math.abs(value) < 0.095 ? 2 : 1) : undefined;

function inWords(value: number | null, datatype: Datatype, field: FigureField, base: number): string {
  const decimals = field.decimals ?? usualDecimals(value, datatype);
  const unit = unitOf(datatype);
  if (value === null) return 'not available';
  if (field.signed || sideOf(datatype) !== 'difference')
    return withUnit(formatNumber(value, { decimals, signed: field.signed }), unit);
  const size = formatNumber(Math.abs(value), { decimals });
  // A deficit that grows by 4% is not "4% higher".
  const [less, more] =
    datatype === 'difpctlevel' && base < 0 ? ['less negative', 'more negative'] : ['lower', 'higher'];
  return /[1-9]/.test(size) ? `${withUnit(size, unit)} ${value < 0 ? less : more}` : 'unchanged';
}

function figureInWords(field: FigureField, written: string, scope: ViewScope): string {
  const { data: datatype } = datatypeSchema.safeParse(field.measure === 'effect' ? 'difpctlevel' : field.measure);
  if (!datatype)
    throw new Refusal(
      `In ${written}, "${field.measure}" is no measure. Write effect, level, growth or another data type.`,
    );
  const all = sideOf(datatype) === 'against' ? [scope.against] : shownIn(scope);
  const chosen =
    field.scenario === undefined || all[0] === scope.against ? all : all.slice(field.scenario - 1, field.scenario);
  if (chosen.length === 0)
    throw new Refusal(
      `${written} asks for scenario ${field.scenario}, but the report shows ${counted(all.length, 'scenario')}.`,
    );
  const { timeline, columns } = shownIn(scope)[0].frame;
  if (!columns.has(field.variable))
    throw new Refusal(`In ${written}, the model has no variable ${field.variable}.`, { variable: field.variable });

  const place = placeIn(scope, field.period);
  const base = valuesOn(timeline, scope.against.frame, field.variable)[place];
  const reading = { datatype, denominator: field.denominator };
  return listInWords(
    chosen.map(({ name, frame }) => {
      const value = figure(readSeries(field.variable, reading, frame, scope.against.frame, timeline)[place]);
      return inWords(value, datatype, field, base) + (chosen.length > 1 ? ` with ${name}` : '');
    }),
  );
}

/** Fills the model's substitutions, the names of the scenarios and periods, descriptions, and live figures. */
export function fillerOf(scope: ViewScope): Filler {
  const names = shownIn(scope).map(({ name }) => name);
  const { timeline, columns } = shownIn(scope)[0].frame;
  const words = new Map([
    ['scenario', listInWords(names)],
    ...names.map((name, i) => [`scenario ${i + 1}`, name] as const),
    ['against', nameInSentence(scope.against.name)],
    ['first', periodAt(timeline, scope.window.start)],
    ['last', periodAt(timeline, scope.window.end)],
  ]);
  return (text) =>
    scope.vocabulary.substitute(text).replace(/\{([^{}]+)\}/g, (written, inside: string) => {
      const described = /^\s*(\S+)\s+DESCRIPTION\s*$/.exec(inside.toUpperCase())?.[1];
      if (described && columns.has(described)) return scope.vocabulary.describe(described).trim();
      const field = readField(inside);
      return words.get(inside.trim().toLowerCase()) ?? (field ? figureInWords(field, written, scope) : written);
    });
}

/** A key figure for each variable and scenario. */
export function keyFigures(part: PartOf<'figures'>, scope: ViewScope): Block {
  const { datatype } = part;
  const shown = sideOf(datatype) === 'against' ? [scope.against] : shownIn(scope);
  const [{ frame: first }] = shown;
  const place = placeIn(scope, part.period);
  const names = scope.vocabulary.select(part.variables, first);
  const figures = shown.flatMap(({ name: scenario, frame }) =>
    names.slice(0, Math.ceil(mostKeyFigures / shown.length)).map((name) => {
      const value = figure(readSeries(name, part, frame, scope.against.frame, first.timeline)[place]);
      const caveat = datatype === 'difpctlevel' ? perCentCaveat(name, [place], scope) : undefined;
      return {
        label: withCaveat(scope.vocabulary.describe(name), caveat),
        key: name,
        value,
        decimals: part.decimals ?? usualDecimals(value, datatype),
        unit: unitOf(datatype),
        signed: sideOf(datatype) === 'difference',
        note: shown.length > 1 ? scenario : undefined,
      };
    }),
  );
  const subtitle = [
    shown.length === 1 && shown[0].name,
    datatypeInWords(datatype, nameInSentence(scope.against.name)),
    periodAt(first.timeline, place),
  ];
  const foot =
    figures.length < names.length * shown.length
      ? 'Only the first variables are shown. A table shows them all.'
      : undefined;
  return { type: 'figures', id: 'figures', subtitle: subtitle.filter(Boolean).join(' · '), foot, figures };
}
