import { Refusal } from '../../common/refusal';
import { listInWords } from '../../common/words';
import type { Frame } from '../../data/frame';
import type { RunContext, Task } from '../../job/kind';
import type { SeriesResult } from '../../job/results';
import { readSeries, type Reading } from '../datatypes';
import { seriesAt } from '../periods';
import type { Setup, Solution } from '../setup';
import { solveScenario } from '../solve-scenario';
import { withSliderAt, type SliderAddress } from '../steps/sliders';
import type { Step } from '../steps/list';
import type { Sweep } from './request';

export interface SweepQuestion {
  name: string;
  parent: Solution;
  steps: Step[];
  slider: SliderAddress;
  against: Frame;
  names: string[];
  reading: Reading;
  places: number[];
}

/** Gives each variable's series at one value, or the reason why the solve failed. */
export const sweepTask: Task<SweepQuestion & { setup: Setup }, number, SeriesResult[] | string> = {
  name: 'sweep',
  prepare:
    ({ setup, name, parent, steps, slider, against, names, reading, places }) =>
    (value) => {
      const turned = withSliderAt(steps, slider, value);
      let frame: Frame;
      try {
        frame = solveScenario(setup, parent, { name, steps: turned }).frame;
      } catch (error) {
        if (error instanceof Refusal) return error.message;
        throw error;
      }
      return names.map((variable) => seriesAt(frame.timeline, places, readSeries(variable, reading, frame, against)));
    },
};

/** Solves a scenario for each of several values of one of its steps. */
export async function sweep(
  setup: Setup,
  question: SweepQuestion,
  values: number[],
  context: RunContext,
): Promise<Sweep & { warnings: string[] }> {
  const answers = await context.spread(sweepTask, { ...question, setup }, values);
  const failure = answers.find((answer) => typeof answer === 'string');
  const failed = values.filter((_, i) => typeof answers[i] === 'string').map(String);
  if (failed.length === values.length) throw new Refusal(`No value of the sweep could be solved. ${failure}`);
  const missing = seriesAt(question.parent.frame.timeline, question.places, []);
  return {
    values,
    outcomes: Object.fromEntries(
      question.names.map((name, v) => [
        name,
        answers.map((answer) => (typeof answer === 'string' ? missing : answer[v])),
      ]),
    ),
    warnings: failure ? [`The sweep has no solution at ${listInWords(failed, 5)}. ${failure}`] : [],
  };
}
