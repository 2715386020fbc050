import { Refusal } from '../../../common/refusal';
import { listInWords } from '../../../common/words';
import type { Frame } from '../../../data/frame';
import type { Task } from '../../../job/kind';
import type { SeriesResult } from '../../../job/results';
import { settingLabellerOf } from '../../../model/facts/facts';
import { leadOf } from '../../comparison';
import { doubtAbout, indicatorsOf, seriesOf, type Indicator } from '../../indicator';
import { seriesAt } from '../../periods';
import type { Plan } from '../../plan';
import { asParent, type Setup, type Solution } from '../../setup';
import { solveScenario } from '../../solve-scenario';
import type { Step } from '../../steps/list';
import { slidersOf, withSliderAt } from '../../steps/sliders';
import { defineQuestion, indexesAsked } from '../question';
import { sweepBlocks, type Sweep } from './present';
import { sweepSchema } from './request';

interface Shared {
  setup: Setup;
  name: string;
  parent: Solution;
  steps: Step[];
  slider: { step: number; line?: number };
  against: Frame;
  indicators: Indicator[];
  indexes: number[];
}

/** Gives each variable's series at one value, or the reason why the solve failed. */
const sweepTask: Task<Shared, number, { series: SeriesResult[]; aims?: Plan['targets'] } | string> = {
  name: 'sweep',
  prepare:
    ({ setup, name, parent, steps, slider, against, indicators, indexes }) =>
    (value) => {
      const moved = withSliderAt(steps, slider, value);
      try {
        const { frame, plans } = solveScenario(setup, parent, { name, steps: moved });
        const series = indicators.map((one) => seriesAt(frame.timeline, indexes, seriesOf(one, frame, against)));
        return { series, aims: plans?.find(({ step }) => step === slider.step)?.targets };
      } catch (error) {
        if (error instanceof Refusal) return error.message;
        throw error;
      }
    },
};

/** Solves a scenario for each of several values of one of its steps. */
export const sweep = defineQuestion({
  schema: sweepSchema,
  tasks: [sweepTask],
  async answer(request, comparison, context): Promise<Sweep> {
    const [scenario, { against, document }] = [leadOf(comparison), comparison];
    const { name, setup, origin, colour } = scenario;
    if (!origin) throw new Refusal(`"${name}" has no steps to sweep. Choose a scenario that has.`);
    const { step, line, from, to, points } = request;
    const values = Array.from({ length: points }, (_, i) =>
      Number((from + ((to - from) * i) / (points - 1)).toPrecision(12)),
    );
    const { indicators, note } = indicatorsOf(request, comparison);
    const asked = { slider: { step, line }, indicators, indexes: indexesAsked(request, comparison) };
    context.progress(0, 'Sweeping');
    const answers = await context.remember([scenario, against], [asked, values], async () => {
      const shared = { ...asked, setup, name, parent: asParent(await origin.parent()), steps: origin.steps };
      return context.spread(sweepTask, { ...shared, against: against.frame }, values);
    });

    const failure = answers.find((answer) => typeof answer === 'string');
    const failed = values.filter((_, i) => typeof answers[i] === 'string').map(String);
    if (failed.length === values.length) throw new Refusal(`No value of the sweep could be solved. ${failure}`);
    if (failure) context.warn(`The sweep has no solution at ${listInWords(failed, 5)}. ${failure}`);
    for (const doubt of [note, doubtAbout(indicators, request, comparison)]) if (doubt) context.warn(doubt);
    const missing = seriesAt(scenario.frame.timeline, asked.indexes, []);
    const seriesFor = (i: number) => answers.map((answer) => (typeof answer === 'string' ? missing : answer.series[i]));
    const aims = answers.map((answer) => (typeof answer === 'string' ? undefined : answer.aims));
    const frontier = aims.find(Boolean)?.map(({ variable, measure }, i) => ({
      variable,
      measure,
      misses: aims.map((all) => all?.[i].miss ?? null),
    }));
    return {
      values,
      outcomes: Object.fromEntries(indicators.map((one, i) => [one.name, seriesFor(i)])),
      label: slidersOf(origin.steps, settingLabellerOf(document)).find((one) => one.step === step && one.line === line)
        ?.label,
      colour,
      // The aim whose weight is swept comes first.
      frontier: frontier && line ? [frontier[line - 1], ...frontier.toSpliced(line - 1, 1)] : undefined,
    };
  },
  present: sweepBlocks,
});
