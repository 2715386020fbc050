import { RecentlyUsed } from '../../common/recently-used';
import { Refusal } from '../../common/refusal';
import { periodAt } from '../../data/period';
import { readingInWords } from '../../scenario/datatypes';
import type { Display } from '../../scenario/display';
import { unsolvedData } from '../../scenario/solve-scenario';
import { slidersOf } from '../../scenario/steps/sliders';
import { sweepBlocks, sweepPositions } from '../../scenario/sweep/display';
import { sweepValues } from '../../scenario/sweep/request';
import { sweep } from '../../scenario/sweep/sweep';
import { mostVariablesCharted } from '../../scenario/views/chart';
import { perCentCaveat } from '../../scenario/views/per-cent';
import { nameInSentence } from '../../scenario/views/scope';
import { defineChore } from '../../engine/feature';
import { resolveScenario } from '../scenarios/resolve';
import { resolveCast, type Cast } from './cast';
import { filledDisplay, labelsOf, periodsShown, placesShown, variablesShown } from './shown';

/** So that marking a point or choosing another axis needs no new solves. */
const recent = new RecentlyUsed<string, Awaited<ReturnType<typeof sweep>>>(2);

/** Runs the cast's one scenario over a range of one of its values. The cast must be live. */
export const sweepChore = defineChore('comparisons.sweep', async (input: { cast: Cast; display: Display }, context) => {
  const source = input.cast.scenarios.at(0);
  const scope = await resolveCast(input.cast, context);
  const { against, vocabulary } = scope;
  const display = filledDisplay(input.display, scope);
  const asked = display.sweep;
  const slider = slidersOf(source?.spec.steps ?? [], vocabulary.describe).find(
    ({ step, line }) => step === asked?.step && line === asked.line,
  );
  if (!source || !asked || !slider) throw new Refusal('Choose a value of one of the steps to sweep.');

  const [{ name, frame, setup, colour }] = scope.scenarios;
  const shown = placesShown(display, scope);
  const place = shown.find((t) => periodAt(frame.timeline, t) === asked.period) ?? shown[shown.length - 1];
  const names = variablesShown(display, scope).slice(0, mostVariablesCharted);
  const { datatype, multiply, denominator } = display;
  const parent = source.parent ? await resolveScenario(source.parent, context) : unsolvedData(setup);
  const question = {
    name,
    parent: { name: parent.name, frame: parent.frame, solved: parent.solved },
    steps: source.spec.steps,
    slider: { step: slider.step, line: slider.line },
    against: against.frame,
    names,
    reading: { datatype, multiply, denominator },
    places: [place],
  };
  context.progress(0, 'Sweeping');
  const values = sweepValues(asked);
  const key = JSON.stringify([source.key, against.key, question.slider, names, question.reading, place, values]);
  const { warnings, ...found } = recent.get(key) ?? recent.set(key, await sweep(setup, question, values, context));

  const drawn = {
    label: slider.label,
    period: periodAt(frame.timeline, place),
    measure: readingInWords(display, nameInSentence(against.name)),
    datatype,
    across: asked.across,
    point: asked.point,
    colour,
    describe: labelsOf(display, scope),
    caveat: (other: string) => (datatype === 'difpctlevel' ? perCentCaveat(other, [place], scope) : undefined),
  };
  return {
    blocks: sweepBlocks(found, drawn, 'sweep'),
    warnings,
    values: found.values,
    positions: sweepPositions(found, drawn),
    variables: names.map((other) => ({ name: other, description: drawn.describe(other) })),
    periods: periodsShown(display, scope),
    period: drawn.period,
  };
});
