import { indexOfPeriod } from '../../data/period';
import { leadOf, type Comparison } from '../../scenario/comparison';
import { datatypes } from '../../scenario/datatypes';
import type { Display } from '../../scenario/display';
import { debtWithoutDeficit } from '../../scenario/indicator';
import { firstDifference } from '../../scenario/questions/paths';
import { modelOf } from '../../scenario/setup';
import { isMoved } from '../findings/effects';
import type { NewPart } from '../parts';
import { Translator } from '../translator';
import { aimsOf } from './aims';
import { bullets, chart, heading, horizonAfter, inPairs, variablesFor, type Draft } from './outline';

/** For one policy, or for several options. The first section can stand alone. */
export function draftOfPolicies(comparison: Comparison, display: Display): Draft {
  const { scenarios, window } = comparison;
  const { frame, setup } = leadOf(comparison);
  const chosen = variablesFor(display.variables, comparison);
  const parts = [{ variables: chosen.join(' '), datatype: datatypes.effect }];
  const onset = firstDifference({ parts }, comparison);
  const horizon = display.end ?? horizonAfter(onset ? indexOfPeriod(frame.timeline, onset) : window.start, comparison);
  const [subject, end] = [{ comparison, words: new Translator() }, indexOfPeriod(frame.timeline, horizon)];
  const aims = aimsOf(subject, chosen, end);
  const all = [...new Set([...aims, ...chosen])];
  const variables = all.join(' ');
  // The scorecard says why it is left out.
  const names = all.filter((name) => name !== debtWithoutDeficit(all, datatypes.effect, comparison)?.name);
  const ranks = scenarios.map((_, i) => i + 1);
  const isAlone = scenarios.length === 1;
  const explained = display.why.trail.at(-1) ?? chosen.find((name) => modelOf(setup).equations.has(name));

  const stories = (some: string[]): string[] => some.map((name) => `**{${name} label}**: {story ${name}}.`);
  const causes = (only?: number): NewPart[] =>
    explained
      ? [
          {
            type: 'question',
            request: { type: 'why', variable: explained, chart: { measure: datatypes.effect, threshold: 5 } },
            block: 'why',
            untitled: true,
            only,
            foot: 'The bars add up to the total.',
          },
        ]
      : [];
  const title = heading(`{headline ${variables}}`, { notes: 'All figures are differences from “{against}”.' });
  const assumed = bullets(
    isAlone ? ['{assumed}.'] : ranks.map((rank) => `**{scenario ${rank}}**: {assumed scenario=${rank} briefly}.`),
  );
  const foot = 'Figures in % are effects on the level, and not on growth. Points are percentage points.';
  const card: NewPart = { type: 'scorecard', variables, foot };
  // A slide holds the scorecard and three options.
  const summary =
    ranks.length > 3 ? [title, card, heading('What each option assumes'), assumed] : [title, assumed, card];
  const moved = names.filter((name) => isMoved(subject, name, end));
  const pairs = inPairs(moved.length > 0 ? moved : names.slice(0, 1), comparison);
  const isAimed = ([name]: string[]): number => Number(aims.includes(name));
  const paths = pairs
    .toSorted((a, b) => isAimed(b) - isAimed(a))
    .map((pair): NewPart[] => [
      heading(`{finding ${pair[0]}}`, {
        notes:
          pair
            .slice(1)
            .map((name) => `{finding ${name}}.`)
            .join('') || undefined,
      }),
      ...(isAlone && pair.length > 1 ? [bullets(stories(pair.slice(1)))] : []),
      display.fan.shown
        ? {
            type: 'analysis',
            question: 'charts',
            block: 'charts',
            display: { ...display, variables: pair.join(' '), datatype: datatypes.effect },
          }
        : chart(pair, datatypes.effect),
      { type: 'sliders' },
    ]);
  const each = isAlone
    ? [explained ? [heading(`{cause ${explained}}`), ...causes()] : []]
    : ranks
        .slice(0, 6)
        .map((only) => [
          heading(`{headline ${variables}}`, { only, notes: '{assumed}.' }),
          bullets(stories(names.slice(0, 7)), only),
          ...causes(only).map((part) => ({ ...part, beside: true, title: `{cause ${explained}}` })),
        ]);
  const annex = isAlone
    ? []
    : ranks.map((only): NewPart[] => [
        heading('Annex: “{scenario}”, year by year', { only, newPage: only === 1 }),
        { type: 'scorecard', variables, only },
      ]);
  return { horizon, sections: [summary, ...paths, ...each, ...annex] };
}
