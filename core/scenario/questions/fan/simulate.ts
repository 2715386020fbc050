import { Refusal } from '../../../common/refusal';
import { counted } from '../../../common/words';
import { periodAt } from '../../../data/period';
import type { RunContext } from '../../../job/kind';
import type { ComparedScenario } from '../../comparison';
import type { Indicator } from '../../indicator';
import { modelOf, type Solution } from '../../setup';
import { drawTask } from './draw';
import type { Shocks } from './request';
import { shockSource } from './shocks';
import type { Draws } from './summarise';

interface DrawQuestion {
  indicators: Indicator[];
  scenario: ComparedScenario;
  against: Solution;
  indexes: number[];
  shocks: Shocks;
  draws: number;
  seed: number;
}

export type Drawn = Draws & { warnings: string[] };

/** Two gigabytes of them. */
const mostFigures = 2.5e8;

/** Solves the model once for each draw of the shocks. */
export async function simulateDraws({ shocks, draws, ...question }: DrawQuestion, context: RunContext): Promise<Drawn> {
  const {
    indicators,
    indexes,
    scenario: { setup },
  } = question;
  const { document, window, options } = setup;
  const names = indicators.map(({ name }) => name);
  const model = modelOf(setup);
  const lead = [...model.equations.values()].flatMap(({ terms }) => terms).find(({ offset }) => offset > 0);
  if (lead) {
    throw new Refusal(
      `Bands cannot be drawn for a model with leads: with the lead of ${lead.name}, each solve would foresee ` +
        'the future, whose shocks are meant to be surprises.',
      { variable: lead.name },
    );
  }
  const source = shockSource(setup, shocks);
  if (draws * names.length * indexes.length > mostFigures) {
    throw new Refusal(
      `${counted(draws, 'draw')} of ${counted(names.length, 'variable')} do not fit in memory. Ask for fewer of either.`,
      { field: 'draws' },
    );
  }

  const [scenario, against] = [question.scenario, question.against].map(({ name, frame }) => ({ name, frame }));
  const shared = { ...question, equations: document.equations, window, options, source, scenario, against };
  const answers = await context.spread(
    drawTask,
    shared,
    Array.from({ length: draws }, (_, draw) => draw),
  );
  const failures = answers.filter((answer) => typeof answer === 'string');
  const tally = `${failures.length} of ${counted(draws, 'draw')} failed`;
  if (failures.length > draws / 10) {
    throw new Refusal(
      `${tally}, which is over a tenth. Use smaller shocks, or shock fewer equations. The first: ${failures[0]}`,
      { field: 'shocks' },
    );
  }
  return {
    names,
    periods: indexes.map((t) => periodAt(document.data.timeline, t)),
    samples: answers.filter((answer) => typeof answer !== 'string'),
    warnings: failures.length > 0 ? [`${tally}, and the bands leave them out. The first: ${failures[0]}`] : [],
  };
}
