import { figure, type Block, type TableBlock } from '../blocks/blocks';
import { decimalsFor } from '../blocks/format';
import { periodAt, periodsPerYear } from '../data/period';
import { sensibleUnit } from '../data/units';
import { baseOf, leadOf, nameInSentence } from '../scenario/comparison';
import { datatypeInWords, datatypes, sideOf } from '../scenario/datatypes';
import { debtWithoutDeficit, doubtAbout, indicatorOf, seriesOf, variablesOf } from '../scenario/indicator';
import { firstDifference, sentences, withUnit } from '../scenario/questions/paths';
import { differenceInWords, isRatio, usualDecimals } from './figure-words';
import { indexIn, pathOf, shownIn, timelineOf, type Subject } from './findings/subject';
import type { PartOf } from './parts';
import { Translator } from './translator';

const mostKeyFigures = 24;

/** A key figure for each variable and scenario. */
export function keyFigures(part: PartOf<'figures'>, subject: Subject): Block {
  const { comparison } = subject;
  const { datatype } = part;
  const shown = sideOf(datatype) === 'against' ? [comparison.against] : shownIn(comparison);
  const [t, timeline] = [indexIn(subject, part.period), timelineOf(subject)];
  const names = variablesOf(part.variables, comparison);
  const indicators = names
    .slice(0, Math.ceil(mostKeyFigures / shown.length))
    .map((name) => indicatorOf(name, part, comparison));
  const figures = shown.flatMap((scenario) =>
    indicators.map((indicator) => {
      const value = seriesOf(indicator, scenario.frame, baseOf(scenario, comparison).frame, timeline)[t];
      const { unit, divisor } = indicator.brief
        ? sensibleUnit(indicator.brief, Math.abs(value))
        : { unit: undefined, divisor: 1 };
      return {
        label: indicator.label,
        key: indicator.name,
        value: figure(value / divisor),
        decimals: part.decimals ?? usualDecimals(value, unit),
        unit,
        signed: sideOf(datatype) === 'difference',
        note: shown.length > 1 ? scenario.name : undefined,
      };
    }),
  );
  const subtitle = [
    shown.length === 1 && shown[0].name,
    datatypeInWords(datatype, nameInSentence(comparison.against.name)),
    periodAt(timeline, t),
  ];
  const cut = indicators.length < names.length && 'Only the first variables are shown. A table shows them all.';
  const foot = sentences(
    cut,
    debtWithoutDeficit(names, datatype, comparison)?.note,
    doubtAbout(indicators, part, comparison),
    sideOf(datatype) !== 'scenario' && comparison.note,
  );
  return { type: 'figures', id: 'figures', subtitle: subtitle.filter(Boolean).join(' · '), foot, figures };
}

/** The end of the first year with an effect, and the horizon. One scenario alone has room for the years between. */
function usualIndexes(subject: Subject, variables: string): number[] {
  const { comparison } = subject;
  const [end, perYear] = [indexIn(subject), periodsPerYear[timelineOf(subject).frequency]];
  const onset = indexIn(
    subject,
    firstDifference({ parts: [{ variables, datatype: datatypes.effect }] }, comparison) ?? 'first',
  );
  const years = Array.from(
    { length: Math.max(1, Math.floor((end - onset) / perYear) + 1) },
    (_, i) => end - i * perYear,
  ).reverse();
  if (comparison.scenarios.length > 3) return [end];
  const stride = comparison.scenarios.length > 1 ? Infinity : Math.ceil(years.length / 7);
  return years.filter((_, i) => i === 0 || i === years.length - 1 || (years.length - 1 - i) % stride === 0);
}

/** A table that stops at the horizon must not hide that an effect turns in the five years after it. */
function laterTurns(subject: Subject, names: string[], end: number): string[] {
  const { comparison } = subject;
  const later = Math.min(comparison.window.end, end + 5 * periodsPerYear[timelineOf(subject).frequency]);
  return names.flatMap((name) => {
    const { values, label, unit } = pathOf(subject, name, leadOf(comparison));
    const isTurned =
      isRatio(unit) &&
      values[end] * values[later] < 0 &&
      Math.min(Math.abs(values[end]), Math.abs(values[later])) >= 0.25;
    if (!isTurned) return [];
    const size = subject.words.marked(differenceInWords(values[later], unit, new Translator()));
    return `Later the effect on “${label}” changes sign: ${size} in ${periodAt(timelineOf(subject), later)}.`;
  });
}

/** The options across and the variables down, each in its natural measure. */
export function scorecard({ variables, periods }: PartOf<'scorecard'>, subject: Subject): TableBlock {
  const { comparison } = subject;
  const scenarios = shownIn(comparison);
  const indexes = periods?.map((period) => indexIn(subject, period)) ?? usualIndexes(subject, variables);
  const labels = indexes.map((t) => periodAt(timelineOf(subject), t));
  const isGrouped = scenarios.length > 1 && indexes.length > 1;
  const names = variablesOf(variables, comparison);
  const debt = debtWithoutDeficit(names, datatypes.effect, comparison);
  const lines = names
    .filter((name) => name !== debt?.name)
    .map((name) => {
      const paths = scenarios.map((scenario) => pathOf(subject, name, scenario));
      const values = paths.flatMap((path) => indexes.map((t) => path.values[t]));
      const largest = Math.max(...values.map((value) => Math.abs(value) || 0));
      const { unit, divisor } = paths[0].brief
        ? sensibleUnit(paths[0].brief, largest)
        : { unit: undefined, divisor: 1 };
      const label = withUnit({ label: paths[0].label, unit }, datatypes.effect);
      return { key: name, label, unit, largest, values: values.map((value) => value / divisor) };
    });
  // All the rates have the same decimals: a second only where every one of them is small.
  const decimals = lines.some(({ unit, largest }) => isRatio(unit) && largest >= 0.25) ? 1 : 2;
  const rows = lines.map(({ key, label, unit, values }) => ({
    key,
    cells: [
      label,
      ...values.map((value) =>
        isRatio(unit) ? figure(value) : { value: figure(value), decimals: decimalsFor(values) },
      ),
    ],
  }));
  const columns = scenarios.flatMap(({ name }) =>
    labels.map((label) =>
      isGrouped ? { label, group: name, decimals } : { label: scenarios.length > 1 ? name : label, decimals },
    ),
  );
  const shown = lines.map(({ key }) => key);
  const turns = scenarios.length === 1 ? laterTurns(subject, shown, Math.max(...indexes)) : [];
  const subtitle = [
    datatypeInWords(datatypes.effect, nameInSentence(comparison.against.name)),
    scenarios.length > 1 && !isGrouped && labels[0],
  ];
  return {
    type: 'table',
    id: 'scorecard',
    subtitle: subtitle.filter(Boolean).join(' · '),
    foot: sentences(...turns, debt?.note, comparison.note),
    columns: [{ label: '' }, ...columns],
    rows,
  };
}
