import { Refusal } from '../../../common/refusal';
import { periodAt } from '../../../data/period';
import type { ItemId } from '../../../project/item';
import { writeField } from '../../../report/figure-field';
import { literal } from '../../../report/prose';
import { denominatorOf, sideOf } from '../../../scenario/datatypes';
import { chartViewOf, tableViewOf, type Display } from '../../../scenario/display';
import { defineChore } from '../../feature';
import type { Session } from '../../session';
import { castOf, resolveCast, type Cast, type ResolvedCast } from '../comparisons/cast';
import { filledDisplay, placesShown } from '../comparisons/show';
import { comparedIn } from './compared';
import { createReport } from './create';
import { fillParts } from './fill';
import { numbered, type NewPart } from './spec';

const mostHeadlines = 4;

/** About seven periods for a table: from the first in which anything moves, then evenly back from the last. */
function landmarks(names: string[], places: number[], { scenarios, against }: ResolvedCast): number[] {
  const moves = (name: string, t: number): boolean =>
    scenarios.some(
      ({ frame }) =>
        Math.abs((frame.columns.get(name)?.[t] ?? 0) / (against.frame.columns.get(name)?.[t] ?? 0) - 1) > 1e-5,
    );
  const moving = places.slice(
    Math.max(
      0,
      places.findIndex((t) => names.some((name) => moves(name, t))),
    ),
  );
  if (moving.length <= 7) return moving;
  const strides = against.frame.timeline.frequency === 'annual' ? [2, 5, 10, 20, 50] : [2, 4, 12, 24, 60];
  const stride = strides.find((one) => moving.length / one <= 5.5) ?? Math.ceil(moving.length / 5);
  return moving.filter((_, i) => i < 2 || (moving.length - 1 - i) % stride === 0);
}

function summary(names: string[], period: string, display: Display, scope: ResolvedCast): string {
  const isDifference = sideOf(display.datatype) === 'difference';
  const lines = names.map((variable) => {
    // A live figure knows only the usual denominator.
    const share = denominatorOf(variable, display, scope.against.frame) !== undefined;
    const measure =
      !isDifference || display.datatype === 'difpctlevel' || (share && display.denominator)
        ? 'effect'
        : display.datatype;
    const what =
      measure === 'effect' || measure === 'diflevel' || measure === 'dif'
        ? ''
        : share
          ? ', as a share of GDP'
          : ', growth';
    return `- **${literal(scope.vocabulary.describe(variable).trim())}**${what}: ${writeField({ variable, period, measure })}.`;
  });
  return [`The effects of {scenario} in ${period}, compared with {against}:`, ...lines].join('\n');
}

export const briefingChore = defineChore(
  'reports.briefing',
  async (input: { cast: Cast; display: Display }, context): Promise<NewPart[]> => {
    const scope = await resolveCast(input.cast, context);
    const display = filledDisplay(input.display, scope);
    const [{ frame }] = scope.scenarios;
    const names = scope.vocabulary.select(display.variables, frame);
    const headlines = names.slice(0, mostHeadlines);
    const periods = landmarks(names, placesShown(display, scope), scope).map((t) => periodAt(frame.timeline, t));
    const last = periods[periods.length - 1];
    const datatype = sideOf(display.datatype) === 'difference' ? display.datatype : 'difpctlevel';
    const heading = (text: string): NewPart => ({ type: 'heading', text });
    return [
      heading('In brief'),
      { type: 'text', text: summary(headlines, last, display, scope) },
      { type: 'figures', variables: headlines.join(' '), datatype, denominator: display.denominator, period: last },
      heading('What is assumed'),
      { type: 'analysis', question: 'assumptions', display },
      heading('Headline effects'),
      { type: 'view', view: tableViewOf({ ...display, title: undefined, table: { periods, ...display.table } }) },
      heading('The effects over time'),
      display.fan.shown
        ? { type: 'analysis', question: 'charts', display }
        : { type: 'view', view: chartViewOf(display) },
      { type: 'sliders' },
      heading('Why'),
      { type: 'analysis', question: 'why', display },
    ];
  },
);

/** A first draft from a comparison or a scenario: assumptions, headline effects, charts, and why. */
export async function makeBriefing(from: ItemId, session: Session): Promise<ItemId> {
  const { project } = session;
  const { name } = project.item(from);
  const compared = comparedIn(from, project);
  const cast = compared && castOf(project, compared.cast);
  if (!compared || !cast?.scenarios.length)
    throw new Refusal(`“${name}” compares no scenario with another. Choose one first.`);
  const parts = await session.work(briefingChore, { cast, display: compared.display }, 'Drafting the briefing');

  // Variables that no equation explains have no "why", and a draft should open without a hole.
  const [why] = await fillParts(parts.slice(-1).map(numbered), compared.cast, session);
  return createReport(`Briefing: ${name}`, why.error ? parts.slice(0, -2) : parts, compared.cast, session);
}
