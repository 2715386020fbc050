import { Refusal } from '../common/refusal';
import { counted, listInWords } from '../common/words';
import { periodAt, indexOfPeriod } from '../data/period';
import { figure, type Block } from '../blocks/blocks';
import { readField, type FigureField } from './figure-field';
import { formatNumber, withUnit } from '../blocks/format';
import type { Filler } from './prose';
import { valuesOn } from '../data/frame';
import { describerOf } from '../model/descriptions';
import { substitute } from '../model/select';
import { nameInSentence, type Comparison, type NamedFrame } from '../scenario/comparison';
import { datatypeInWords, datatypes, datatypeSchema, sideOf, unitOf, type Datatype } from '../scenario/datatypes';
import { indicatorOf, seriesOf, variablesOf } from '../scenario/indicator';
import type { PartOf } from './parts';

const mostKeyFigures = 24;

const shownIn = (scope: Comparison<NamedFrame>) => (scope.scenarios.length > 0 ? scope.scenarios : [scope.against]);

function placeIn(scope: Comparison<NamedFrame>, period = 'last'): number {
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
    datatype === datatypes.percentDifference && base < 0 ? ['less negative', 'more negative'] : ['lower', 'higher'];
  return /[1-9]/.test(size) ? `${withUnit(size, unit)} ${value < 0 ? less : more}` : 'unchanged';
}

function figureInWords(field: FigureField, written: string, scope: Comparison<NamedFrame>): string {
  const { data: datatype } = datatypeSchema.safeParse(
    field.measure === 'effect' ? datatypes.percentDifference : field.measure,
  );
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
  const indicator = indicatorOf(field.variable, { datatype, denominator: field.denominator }, scope);
  return listInWords(
    chosen.map(({ name, frame }) => {
      const value = figure(seriesOf(indicator, frame, scope.against.frame, timeline)[place]);
      return inWords(value, datatype, field, base) + (chosen.length > 1 ? ` with ${name}` : '');
    }),
  );
}

/** Fills the model's substitutions, the names of the scenarios and periods, descriptions, and live figures. */
export function fillerOf(scope: Comparison<NamedFrame>): Filler {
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
    substitute(scope.document, text).replace(/\{([^{}]+)\}/g, (written, inside: string) => {
      const described = /^\s*(\S+)\s+DESCRIPTION\s*$/.exec(inside.toUpperCase())?.[1];
      if (described && columns.has(described)) return describerOf(scope.document)(described).trim();
      const field = readField(inside);
      return words.get(inside.trim().toLowerCase()) ?? (field ? figureInWords(field, written, scope) : written);
    });
}

/** A key figure for each variable and scenario. */
export function keyFigures(part: PartOf<'figures'>, scope: Comparison<NamedFrame>): Block {
  const { datatype } = part;
  const shown = sideOf(datatype) === 'against' ? [scope.against] : shownIn(scope);
  const [{ frame: first }] = shown;
  const place = placeIn(scope, part.period);
  const names = variablesOf(part.variables, scope);
  const figures = shown.flatMap(({ name: scenario, frame }) =>
    names.slice(0, Math.ceil(mostKeyFigures / shown.length)).map((name) => {
      const indicator = indicatorOf(name, part, scope);
      const value = figure(seriesOf(indicator, frame, scope.against.frame, first.timeline)[place]);
      return {
        label: describerOf(scope.document)(name),
        key: name,
        value,
        decimals: part.decimals ?? usualDecimals(value, datatype),
        unit: indicator.unit,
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
