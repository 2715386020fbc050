import { periodAt } from '../data/period';
import { writeField } from './figure-field';
import { datatypes } from '../scenario/datatypes';
import { chartViewOf, tableViewOf, type Display, type WrittenView } from '../scenario/display';
import { indicatorOf, seriesOf, variablesOf } from '../scenario/indicator';
import { indexesAsked } from '../scenario/questions/question';
import type { Comparison } from '../scenario/comparison';
import type { NewPart } from './parts';

const mostHeadlines = 4;

/** About seven periods for a table: from the first in which anything moves, then evenly back from the last. */
function landmarks(names: string[], places: number[], { scenarios, against }: Comparison): number[] {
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

/** The first amount and those that move most. */
function headlinesOf(names: string[], amounts: string[], place: number, scope: Comparison) {
  if (amounts.length === 0) return { headlines: names.slice(0, mostHeadlines), datatype: datatypes.difference };
  const sizes = new Map(
    amounts.map((name) => [
      name,
      Math.abs(
        seriesOf(
          indicatorOf(name, { datatype: datatypes.percentDifference }, scope),
          scope.scenarios[0].frame,
          scope.against.frame,
        )[place],
      ) || 0,
    ]),
  );
  const largest = amounts
    .slice(1)
    .sort((a, b) => (sizes.get(b) ?? 0) - (sizes.get(a) ?? 0))
    .slice(0, mostHeadlines - 1);
  return {
    headlines: amounts.filter((name, i) => i === 0 || largest.includes(name)),
    datatype: datatypes.percentDifference,
  };
}

/** Amounts stay in per cent, and rates and balances are shown as differences. */
function byNature(display: Display, amounts: string[], others: string[]): Display[] {
  if (display.datatype !== datatypes.percentDifference || others.length === 0) return [display];
  const differences: Display = { ...display, variables: others.join(' '), datatype: datatypes.difference };
  return amounts.length > 0 ? [{ ...display, variables: amounts.join(' ') }, differences] : [differences];
}

/** Differences in the thousands follow the others, without decimals. */
function effectsTable(
  [first, differences]: Display[],
  periods: string[],
  isLarge: (name: string) => boolean,
): WrittenView {
  const view = tableViewOf({ ...first, title: undefined, table: { periods, ...first.table } });
  if (!differences) return view;
  const { datatype, multiply, variables, table } = differences;
  const names = variables.split(' ');
  const joined = [
    { variables: names.filter((name) => !isLarge(name)).join(' '), decimals: table.decimals },
    { variables: names.filter(isLarge).join(' '), decimals: 0 },
  ]
    .filter((part) => part.variables)
    .map((part, i) => ({ ...part, datatype, multiply, caption: i > 0 ? '' : undefined }));
  return { ...view, parts: [...view.parts, ...joined] };
}

const chartsOf = (display: Display): NewPart =>
  display.fan.shown ? { type: 'analysis', question: 'charts', display } : { type: 'view', view: chartViewOf(display) };

function summary(names: string[], period: string, measure: string): string {
  const lines = names.map(
    (variable) => `- **{${variable} description}**: ${writeField({ variable, period, measure })}.`,
  );
  return [`In ${period}, compared with {against}:`, ...lines].join('\n');
}

export function draftBriefing(scope: Comparison, display: Display): NewPart[] {
  const [{ frame }] = scope.scenarios;
  const names = variablesOf(display.variables, scope);
  const places = landmarks(names, indexesAsked(display, scope), scope);
  const periods = places.map((t) => periodAt(frame.timeline, t));
  const last = periods[periods.length - 1];
  const amounts = names.filter((name) => indicatorOf(name, { datatype: datatypes.effect }, scope).relative);
  // Years in which nothing has moved yet would take half of each chart.
  const isLate = display.start === undefined && places[0] > scope.window.start + 2;
  const fromOnset = isLate ? { ...display, start: periodAt(frame.timeline, places[0] - 1) } : display;
  const displays = byNature(
    fromOnset,
    amounts,
    names.filter((name) => !amounts.includes(name)),
  );
  const { headlines, datatype } = headlinesOf(names, amounts, places[places.length - 1], scope);
  const isLarge = (name: string): boolean => {
    const gaps = seriesOf(
      indicatorOf(name, { ...display, datatype: datatypes.difference }, scope),
      frame,
      scope.against.frame,
    );
    return places.some((t) => Math.abs(gaps[t]) >= 1000);
  };
  const heading = (text: string): NewPart => ({ type: 'heading', text });
  return [
    heading('In brief'),
    { type: 'text', text: summary(headlines, last, datatype === datatypes.percentDifference ? 'effect' : datatype) },
    { type: 'figures', variables: headlines.join(' '), datatype, period: last },
    heading('What is assumed'),
    { type: 'analysis', question: 'assumptions', display },
    heading('Headline effects'),
    { type: 'view', view: effectsTable(displays, periods, isLarge) },
    heading('The effects over time'),
    ...displays.map(chartsOf),
    { type: 'sliders' },
    heading('Why'),
    { type: 'analysis', question: 'why', display: fromOnset, block: 'why' },
  ];
}
