import { indexOfPeriod } from '../../data/period';
import { leadOf, type Comparison } from '../../scenario/comparison';
import { datatypes } from '../../scenario/datatypes';
import type { Display } from '../../scenario/display';
import { firstDifference } from '../../scenario/questions/paths';
import { modelOf } from '../../scenario/setup';
import { isMoved } from '../findings/effects';
import type { NewPart } from '../parts';
import { Translator } from '../translator';
import { bullets, chart, heading, horizonAfter, inPairs, variablesFor, type Draft } from './outline';

/** For one policy, or for several options. The first section can stand alone. */
export function draftOfPolicies(comparison: Comparison, display: Display): Draft {
  const { scenarios, window } = comparison;
  const { frame, setup } = leadOf(comparison);
  const names = variablesFor(display.variables, comparison);
  const variables = names.join(' ');
  const onset = firstDifference({ parts: [{ variables, datatype: datatypes.effect }] }, comparison);
  const horizon = display.end ?? horizonAfter(onset ? indexOfPeriod(frame.timeline, onset) : window.start, comparison);
  const ranks = scenarios.map((_, i) => i + 1);
  const isAlone = scenarios.length === 1;
  const explained = display.why.trail.at(-1) ?? names.find((name) => modelOf(setup).equations.has(name));

  const stories = (some: string[]): string[] => some.map((name) => `**{${name} label}**: {story ${name}}.`);
  const causes = (only?: number): NewPart[] =>
    explained
      ? [
          {
            type: 'question',
            request: { type: 'why', variable: explained, chart: { measure: datatypes.effect, threshold: 5 } },
            block: 'why',
            only,
            foot: 'The bars add up to the total.',
          },
        ]
      : [];
  const summary: NewPart[] = [
    heading(`{headline ${variables}}`, { notes: 'All figures are differences from “{against}”.' }),
    bullets(isAlone ? ['{assumed}.'] : ranks.map((rank) => `**{scenario ${rank}}**: {assumed scenario=${rank}}.`)),
    { type: 'scorecard', variables },
  ];
  const moved = names.filter((name) =>
    isMoved({ comparison, words: new Translator() }, name, indexOfPeriod(frame.timeline, horizon)),
  );
  const paths = inPairs(moved.length > 0 ? moved : names.slice(0, 1), comparison).map((pair): NewPart[] => [
    heading(`{finding ${pair[0]}}`, {
      notes:
        pair
          .slice(1)
          .map((name) => `{finding ${name}}.`)
          .join('') || undefined,
    }),
    ...(isAlone ? [bullets(stories(pair))] : []),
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
          bullets(stories(names.slice(0, 6)), only),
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
