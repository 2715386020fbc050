import { Refusal } from '../common/refusal';
import { counted } from '../common/words';
import { valuesOn } from '../data/frame';
import { describerOf } from '../model/descriptions';
import { labellerOf } from '../model/facts/facts';
import { substitute } from '../model/select';
import { baseOf, leadOf, nameInSentence } from '../scenario/comparison';
import { datatypes, datatypeSchema, sideOf } from '../scenario/datatypes';
import { indicatorOf, seriesOf } from '../scenario/indicator';
import { readField, type FigureField } from './figure-field';
import { amountInWords, differenceInWords } from './figure-words';
import { indexIn, periodIn, shownIn, timelineOf, type Subject } from './findings/subject';
import type { Filler } from './prose';

function figureInWords(field: FigureField, written: string, subject: Subject): string {
  const { comparison, words, naturalEffects } = subject;
  const { data: datatype } = datatypeSchema.safeParse(
    field.measure === datatypes.effect && !naturalEffects ? datatypes.percentDifference : field.measure,
  );
  if (!datatype)
    throw new Refusal(
      `In ${written}, "${field.measure}" is not a measure. Write effect, level, growth or another measure.`,
    );
  const all = sideOf(datatype) === 'against' ? [comparison.against] : shownIn(comparison);
  const chosen =
    field.scenario === undefined || all[0] === comparison.against ? all : all.slice(field.scenario - 1, field.scenario);
  if (chosen.length === 0)
    throw new Refusal(
      `${written} asks for scenario ${field.scenario}, but the report shows ${counted(all.length, 'scenario')}.`,
    );
  if (!leadOf(comparison).frame.columns.has(field.variable))
    throw new Refusal(`In ${written}, the model has no variable ${field.variable}.`, { variable: field.variable });

  const [t, timeline] = [indexIn(subject, field.period), timelineOf(subject)];
  const indicator = indicatorOf(field.variable, { datatype, denominator: field.denominator }, comparison);
  const { unit, relative } = indicator;
  const figures = chosen.map((scenario) => {
    const base = baseOf(scenario, comparison).frame;
    const value = seriesOf(indicator, scenario.frame, base, timeline)[t];
    if (!Number.isFinite(value)) return words.say('not available');
    if (field.signed || sideOf(datatype) !== 'difference') return amountInWords(value, unit, words, field);
    // A deficit that grows by 4% is not "4% higher".
    if (relative && Math.abs(value) >= 0.005 && valuesOn(timeline, base, field.variable)[t] < 0)
      return words.say(
        value < 0 ? '{0} less negative' : '{0} more negative',
        amountInWords(Math.abs(value), unit, words, field),
      );
    return differenceInWords(value, unit, words, field.decimals);
  });
  return chosen.length > 1
    ? words.list(figures.map((figure, i) => words.say('{0} with {1}', figure, words.written(chosen[i].name))))
    : figures[0];
}

/** Fills the model's substitutions, the names of the scenarios and periods, descriptions, live figures and `findings`. */
export function fillerOf(subject: Subject, findings = new Map<string, string>()): Filler {
  const { comparison, words } = subject;
  const { document, against } = comparison;
  const scenarios = shownIn(comparison);
  const named = new Map<string, () => string>([
    ['scenario', () => words.list(scenarios.map(({ name }) => words.written(name)))],
    ...scenarios.map(({ name }, i) => [`scenario ${i + 1}`, () => words.written(name)] as const),
    ['against', () => words.written(nameInSentence(against.name))],
    ...['first', 'last', 'horizon'].map(
      (period) => [period, () => periodIn(subject, indexIn(subject, period))] as const,
    ),
  ]);
  return (text) =>
    substitute(document, text).replace(/\{([^{}]+)\}/g, (written, inside: string) => {
      const [, name, how] = /^\s*(\S+)\s+(DESCRIPTION|LABEL)\s*$/.exec(inside.toUpperCase()) ?? [];
      if (name && leadOf(comparison).frame.columns.has(name))
        return words.translate((how === 'LABEL' ? labellerOf : describerOf)(document)(name).trim());
      const field = readField(inside);
      return (
        findings.get(written) ??
        named.get(inside.trim().toLowerCase())?.() ??
        (field ? figureInWords(field, written, subject) : written)
      );
    });
}
