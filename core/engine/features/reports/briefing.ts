import { Refusal } from '../../../common/refusal';
import { periodAt } from '../../../data/period';
import type { ItemId } from '../../../project/item';
import { writeField } from '../../../report/figure-field';
import { literal } from '../../../report/prose';
import { readSeries, valuesOn } from '../../../scenario/datatypes';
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

/** The first variable and those that move most, of those for which per cent means something: no rates, no balances. */
function headlinesOf(names: string[], place: number, { scenarios: [{ frame }], against, vocabulary }: ResolvedCast) {
  const isAmount = (name: string): boolean =>
    valuesOn(frame.timeline, against.frame, name)[place] > 0 &&
    !/_$/.test(name) &&
    !/\b(rate|ratio|share|per ?cent)\b|%/i.test(vocabulary.describe(name).replace(/exchange rate/i, ''));
  const amounts = names.filter(isAmount);
  if (amounts.length === 0) return { headlines: names.slice(0, mostHeadlines), datatype: 'diflevel' as const };
  const sizes = new Map(
    amounts.map((name) => [
      name,
      Math.abs(readSeries(name, { datatype: 'difpctlevel' }, frame, against.frame)[place]) || 0,
    ]),
  );
  const largest = amounts
    .slice(1)
    .sort((a, b) => (sizes.get(b) ?? 0) - (sizes.get(a) ?? 0))
    .slice(0, mostHeadlines - 1);
  return {
    headlines: amounts.filter((name, i) => i === 0 || largest.includes(name)),
    datatype: 'difpctlevel' as const,
  };
}

function summary(names: string[], period: string, measure: string, { vocabulary }: ResolvedCast): string {
  const lines = names.map(
    (variable) =>
      `- **${literal(vocabulary.describe(variable).trim())}**: ${writeField({ variable, period, measure })}.`,
  );
  return [`In ${period}, compared with {against}:`, ...lines].join('\n');
}

export const briefingChore = defineChore(
  'reports.briefing',
  async (input: { cast: Cast; display: Display }, context): Promise<NewPart[]> => {
    const scope = await resolveCast(input.cast, context);
    const display = filledDisplay(input.display, scope);
    const [{ frame }] = scope.scenarios;
    const names = scope.vocabulary.select(display.variables, frame);
    const places = landmarks(names, placesShown(display, scope), scope);
    const periods = places.map((t) => periodAt(frame.timeline, t));
    const last = periods[periods.length - 1];
    const { headlines, datatype } = headlinesOf(names, places[places.length - 1], scope);
    const heading = (text: string): NewPart => ({ type: 'heading', text });
    return [
      heading('In brief'),
      { type: 'text', text: summary(headlines, last, datatype === 'difpctlevel' ? 'effect' : datatype, scope) },
      { type: 'figures', variables: headlines.join(' '), datatype, period: last },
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
      { type: 'analysis', question: 'why', display, block: 'why' },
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
