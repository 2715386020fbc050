import { likeliestName } from '../../../common/likeliest-name';
import { Refusal } from '../../../common/refusal';
import { jointDescription } from '../../../common/words';
import { indexesIn } from '../../periods';
import { modelOf, variableNamed, type Setup } from '../../setup';
import { warnOfIdleWrites, type Writer } from '../idle-writes';
import { defineStep, type Change, type StepRun, type StepValue } from '../kind';
import { accepting, type Remedy } from '../remedy';
import { movedThrough } from '../through';
import { clippedSpan, timeInWords } from '../time';
import { applyUpdate, updateSchema, type UpdateStep } from './apply';
import { onlyIn, startingIn } from './dated';
import { parseUpdate, readableLines, replaceLine } from './lines';
import { goalFor } from './as-goal';
import { updateInWords, valueLabel } from './words';

function changesOf(step: UpdateStep, { document }: Setup): Change[] {
  return parseUpdate(step.update).flatMap(({ names, time, operator }) => {
    const periods = indexesIn(clippedSpan(time, document.data.timeline));
    return names.map((name) => ({ name, periods, how: operator.startsWith('=') ? 'set' : 'shifted' }));
  });
}

/** The step with each name replaced, or left out where there is none to replace it. */
function renamed(step: UpdateStep, nameFor: (name: string) => string | undefined): UpdateStep | undefined {
  const update = parseUpdate(step.update).reduceRight((text, line) => {
    const names = line.names.flatMap((name) => nameFor(name) ?? []);
    return replaceLine(text, line.line, names.length > 0 ? { ...line, names } : undefined);
  }, step.update);
  return parseUpdate(update).length > 0 ? { ...step, update } : undefined;
}

const writer: Writer<UpdateStep> = {
  changes: changesOf,
  only: (step, isKept) => renamed(step, (name) => (isKept(name) ? name : undefined)),
  asGoal: goalFor,
};

function remediesForUnknown(name: string, { written, setup }: StepRun<UpdateStep>): Remedy[] {
  const meant = likeliestName(name, modelOf(setup).variables);
  const steps = [renamed(written, (own) => (own === name ? meant : own)) ?? []].flat();
  return [{ label: meant ? `Use ${meant}` : 'Take it out', steps }, accepting('Keep the new variable')];
}

export const update = defineStep({
  key: 'update',
  schema: updateSchema,
  label: 'Change an assumption',
  hint: 'Set, raise or scale a tax, a price or an add factor',
  blank: () => ({ update: '' }),
  isBlank: (step) => step.update.trim() === '',
  inWords: updateInWords,
  values(step, number, describe) {
    const lines = readableLines(step.update);
    const single = lines.filter(({ values }) => values.length === 1);
    const values = single.map(({ line, time, names, operator, values: [value] }): StepValue => {
      const label = valueLabel(step, operator, jointDescription(names.map(describe)), describe);
      return { line, when: timeInWords(time), label, value, operator };
    });
    const scale: StepValue = { label: `Scale of step ${number}`, value: step.scale, operator: '*' };
    return lines.length > 1 || single.length < lines.length ? [...values, scale] : values;
  },
  withValue(step, value, number) {
    if (number === undefined) return { ...step, scale: value };
    const line = parseUpdate(step.update).find(({ line }) => line === number);
    return line && { ...step, update: replaceLine(step.update, number, { ...line, values: [value] }) };
  },
  scaled: (step, factor) =>
    readableLines(step.update).every(({ operator }) => ['+', '%', '+growth'].includes(operator))
      ? { ...step, scale: step.scale * factor }
      : undefined,
  startingIn,
  onlyIn,
  changes: changesOf,
  apply(frame, step, run) {
    const { setup, parent, warn } = run;
    const of = step.percentOf === undefined ? undefined : variableNamed(setup, step.percentOf);
    const whole = of === undefined ? undefined : parent.columns.get(of);
    if (of !== undefined && !whole)
      throw new Refusal(`There is no variable ${of} for the values to be per cent of.`, { variable: of });
    const written = applyUpdate(frame, step, whole);
    for (const name of [...written.columns.keys()].slice(frame.columns.size))
      warn(
        `${name} was not there, so it was created as zeros. No equation reads it: check its spelling.`,
        remediesForUnknown(name, run),
      );
    return movedThrough(step, frame, written, () => changesOf(step, setup), run);
  },
  review: (outcome, step, run) => warnOfIdleWrites(outcome, step, writer, run),
});
