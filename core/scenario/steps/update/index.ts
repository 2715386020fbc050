import { likeliestName } from '../../../common/likeliest-name';
import { Refusal } from '../../../common/refusal';
import { jointDescription } from '../../../common/words';
import { addFactorOf } from '../../../model/companions';
import { indexesIn } from '../../periods';
import { modelOf, variableNamed, type Setup } from '../../setup';
import { warnOfIdleWrites } from '../idle-writes';
import { defineStep, type Change, type Remedy, type StepValue } from '../kind';
import { clippedSpan, timeInWords } from '../time';
import { applyUpdate, updateSchema, type UpdateStep } from './apply';
import { onlyIn, startingIn } from './dated';
import { parseUpdate, readableLines, replaceLine } from './lines';
import { goalFor } from './as-goal';
import { throughAddFactor, throughFix } from './through';
import { throughWords, updateInWords, valueLabel } from './words';

function changesOf(step: UpdateStep, { document }: Setup): Change[] {
  return parseUpdate(step.update).flatMap(({ names, time, operator }) => {
    const periods = indexesIn(clippedSpan(time, document.data.timeline));
    return names.map((name) => ({ name, periods, how: operator.startsWith('=') ? 'set' : 'shifted' }));
  });
}

/** How to make an update of an endogenous variable count. */
function remediesFor(step: UpdateStep, name: string, setup: Setup): Remedy[] {
  const model = modelOf(setup);
  const through = (['addFactor', 'fix'] as const).filter((way) =>
    way === 'fix' ? model.fixable.has(name) : addFactorOf(model, name),
  );
  if (through.length > 0)
    return through.map((way) => ({ label: throughWords[way].label, steps: [{ ...step, through: way }] }));
  const goal = goalFor(step, setup);
  return goal ? [{ label: 'Seek it as a goal', steps: [goal] }] : [];
}

function respelt(step: UpdateStep, name: string, setup: Setup): Remedy[] {
  const meant = likeliestName(name, modelOf(setup).variables);
  const update = parseUpdate(step.update).reduce(
    (text, line) =>
      replaceLine(text, line.line, { ...line, names: line.names.map((own) => (own === name && meant) || own) }),
    step.update,
  );
  return meant ? [{ label: `Use ${meant}`, steps: [{ ...step, update }] }] : [];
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
        respelt(step, name, setup),
      );
    if (step.through === 'fix') return throughFix(written, changesOf(step, setup), run);
    return step.through ? throughAddFactor(frame, written, changesOf(step, setup), run) : written;
  },
  review(solved, step, run) {
    const changes = changesOf(step, run.setup).filter(
      ({ name }) => !step.through || !modelOf(run.setup).equations.has(name),
    );
    warnOfIdleWrites(solved, step, changes, run, (name) => remediesFor(step, name, run.setup));
  },
});
