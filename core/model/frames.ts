import { Refusal } from '../common/refusal';
import { counted, listInWords } from '../common/words';
import { valuesOn, withColumns, type Frame } from '../data/frame';
import { periodAt, indexOfPeriod, type Span, type Timeline } from '../data/period';
import { unestimated } from './coefficients/expand';
import { companionBySpelling, companionOf, fixSwitchName } from './companions';
import { asCall, derivedCall, derivedSeries } from './derived-series';
import type { ModelDocument } from './document';
import { compileModel, type Model } from './model';

/** The same series on another timeline of their frequency, missing where they have no value. */
export function onTimeline(frame: Frame, timeline: Timeline): Frame {
  const { first, length, step } = frame.timeline;
  if (first === timeline.first && length === timeline.length && step === timeline.step)
    return { timeline, columns: frame.columns };
  const source = { ...frame, timeline: { ...frame.timeline, frequency: timeline.frequency } };
  return {
    timeline,
    columns: new Map(Array.from(frame.columns.keys(), (name) => [name, valuesOn(timeline, source, name)])),
  };
}

/** A column of the data, or a series that needs none, such as a trend. */
export const seriesIn = (frame: Frame, name: string): Float64Array | undefined =>
  frame.columns.get(name) ?? derivedSeries(name, frame);

const isAdjustment = (name: string): boolean =>
  ![undefined, 'fitted', 'error'].includes(companionBySpelling(name)?.kind);

/** Whether a name is of a kind that needs no data. */
export const hasDefault = (name: string): boolean => isAdjustment(name) || !!derivedCall(name);

/** The series that the user must still give. One such as @ELEM(X, "2010") follows from the others. */
export const lackingSeries = (model: Model, data: Frame): string[] =>
  withDefaults(model, data).lacking.filter((name) => !derivedCall(name));

/** Adds the variables that have a natural default, and lists the rest that the frame lacks. */
export function withDefaults(model: Model, frame: Frame): { frame: Frame; lacking: string[] } {
  const zeros = new Float64Array(frame.timeline.length);
  const added: [string, Float64Array][] = [];
  const lacking: string[] = [];
  for (const name of model.variables) {
    if (frame.columns.has(name)) continue;
    const values =
      model.equations.has(name) || isAdjustment(name) || companionOf(model, name) ? zeros : derivedSeries(name, frame);
    if (values) added.push([name, values]);
    else lacking.push(name);
  }
  return { frame: added.length > 0 ? withColumns(frame, added) : frame, lacking };
}

/** A name such as GOV_D that the data lack counts as zero, even if it is no equation's add factor or fix. */
export function zeroWarnings({ equations, data }: ModelDocument): string[] {
  const model = compileModel(equations);
  const names = model.exogenous.filter(
    (name) => !data.columns.has(name) && isAdjustment(name) && !companionOf(model, name),
  );
  if (names.length === 0) return [];
  const [is, counts] = names.length === 1 ? ['is', 'it counts'] : ['are', 'they count'];
  return [
    `${listInWords(names, 8)} ${is} not in the data, so ${counts} as zero, as an add factor would. Check the spelling, or give data.`,
  ];
}

/** A series of the user's own, such as the demand for loans, must not pass for the switch of a fix. */
function checkSwitches(model: Model, { timeline, columns }: Frame): void {
  // Most switches share one array of zeros.
  const checked = new Set<Float64Array>();
  for (const variable of model.fixable) {
    const name = fixSwitchName(variable);
    const values = columns.get(name);
    if (!values || checked.has(values)) continue;
    checked.add(values);
    let t = 0;
    while (t < values.length && !(values[t] < 0 || values[t] > 1)) t++;
    if (t === values.length) continue;
    throw new Refusal(
      `${name} is the switch that fixes ${variable}, so it must be from 0 to 1, but in ${periodAt(timeline, t)} it is ${values[t]}. If it is a series of your own, rename it.`,
      { variable: name },
    );
  }
}

function checkHasPeriods(timeline: Timeline): void {
  if (timeline.length === 0)
    throw new Refusal('The model has no data. Give it a table with periods in its first column.', { field: 'data' });
}

/** A frame with a column for every variable of the model. An exogenous variable without data is refused. */
export function completeFrame(model: Model, data: Frame): Frame {
  checkHasPeriods(data.timeline);
  checkSwitches(model, data);
  const { frame, lacking: all } = withDefaults(model, data);
  if (all.length === 0) return frame;
  const lacking = all.filter((name) => !derivedCall(name));
  if (lacking.length === 0) {
    const variable = model.readers.get(all[0])?.[0];
    const message =
      all[0] === unestimated.name
        ? `The equation of ${variable} has coefficients without values. Estimate it, or type their values.`
        : `The equation of ${variable} reads ${asCall(all[0])}, whose series or date is not in the data.`;
    throw new Refusal(message, { variable });
  }
  const reader = model.readers.get(lacking[0])?.[0];
  throw new Refusal(
    lacking.length === 1
      ? `${lacking[0]}, which the equation of ${reader} reads, is not in the data. Check its spelling, or give it data or an equation.`
      : `${listInWords(lacking, 12)} are not in the data. Check their spelling, or give them data or equations.`,
    { variable: lacking[0] },
  );
}

/** Refuses a window whose lags or leads reach outside the data. */
export function checkWindow(model: Model, timeline: Timeline, { start, end }: Span): void {
  const at = (t: number): string => periodAt(timeline, t);
  const termAt = (offset: number): string => {
    const equation = [...model.equations.values()].find(({ terms }) => terms.some((term) => term.offset === offset));
    return `${equation?.terms.find((term) => term.offset === offset)?.name} in the equation of ${equation?.variable}`;
  };
  if (start < model.maxLag) {
    throw new Refusal(
      `The solve cannot start in ${at(start)}: ${termAt(-model.maxLag)} has a lag of ${model.maxLag}, and the data begin in ${at(0)}. The earliest possible start is ${at(model.maxLag)}.`,
      { field: 'start', period: at(start) },
    );
  }
  const last = timeline.length - 1;
  if (end > last - model.maxLead) {
    throw new Refusal(
      `The solve cannot end in ${at(end)}: ${termAt(model.maxLead)} has a lead of ${model.maxLead}, and the data end in ${at(last)}. The latest possible end is ${at(last - model.maxLead)}.`,
      { field: 'end', period: at(end) },
    );
  }
}

/** The periods to solve: those asked for, else the model's own, else all that its lags and leads allow. */
export function windowOf(document: ModelDocument, asked: { start?: string; end?: string } = {}): Span {
  const { timeline } = document.data;
  checkHasPeriods(timeline);
  const { maxLag, maxLead } = compileModel(document.equations);
  if (timeline.length <= maxLag + maxLead) {
    throw new Refusal(
      `The data have ${counted(timeline.length, 'period')}, too few for a lag of ${maxLag}${maxLead > 0 ? ` and a lead of ${maxLead}` : ''}.`,
    );
  }
  const usual = document.window ?? { start: maxLag, end: timeline.length - 1 - maxLead };
  const start = asked.start === undefined ? usual.start : indexOfPeriod(timeline, asked.start);
  const end = asked.end === undefined ? usual.end : indexOfPeriod(timeline, asked.end);
  if (start > end) {
    throw new Refusal(
      `The solve would start in ${periodAt(timeline, start)}, after its end in ${periodAt(timeline, end)}.`,
      { field: 'start' },
    );
  }
  return { start, end };
}
