import { periodAt, periodsPerYear } from '../../data/period';
import { leadOf, type Comparison } from '../../scenario/comparison';
import { datatypes, onSide, type Datatype } from '../../scenario/datatypes';
import type { Display } from '../../scenario/display';
import { firstForecast } from '../findings/forecasts';
import { isHeadline } from '../labels';
import type { NewPart, ReportScenarios } from '../parts';
import { Translator } from '../translator';
import { bullets, chart, heading, horizonAfter, inPairs, variablesFor, type Draft } from './outline';

/** For a forecast round, against the round before if there is one. `record` sets the earlier rounds against this one. */
export function draftOfForecast(comparison: Comparison, display: Display, record?: ReportScenarios): Draft {
  const { timeline } = leadOf(comparison).frame;
  const names = variablesFor(display.variables, comparison);
  const [[lead], variables] = [names, names.join(' ')];
  const perYear = periodsPerYear[timeline.frequency];
  const first = firstForecast({ comparison, words: new Translator() }, lead);
  const since = (years: number): string => periodAt(timeline, Math.max(0, first - Math.round(years * perYear)));
  // Charts start in a round year, at least four before the forecast.
  const past = 4 * perYear + ((timeline.first + first - 4 * perYear) % (5 * perYear));
  const isRevised = comparison.scenarios.length > 0;
  const aggregate = perYear > 1 ? 'kind' : undefined;
  const table = (datatype: Datatype): NewPart => ({
    type: 'view',
    view: { type: 'table', start: since(1), aggregate, parts: [{ variables, datatype, decimals: 1 }] },
  });
  const pairs = inPairs(names, comparison);
  const revision = (block: string, beside?: boolean): NewPart => ({
    type: 'question',
    request: { type: 'revision', variables: lead, start: since(1), aggregate },
    block,
    beside,
    untitled: true,
  });
  const told = (['prices', 'unemployment', 'budget', 'debt'] as const).flatMap(
    (which) => names.find((name) => name !== lead && isHeadline(comparison.document, name, which)) ?? [],
  );
  const outlooks = (some: string[]): string[] => some.map((name) => `{outlook ${name}}.`);

  const summary = [
    heading(`{forecast ${lead}}`),
    bullets([...(isRevised ? [`{revised ${lead}}.`] : []), ...outlooks(told.length > 0 ? told : names.slice(1, 4))]),
    table(datatypes.outlook),
  ];
  const paths = pairs.map((pair) => [
    heading(`{outlook ${pair[0]}}`, { notes: outlooks(pair.slice(1)).join('') || undefined }),
    chart(pair, datatypes.outlook, { start: since(past / perYear), aggregate }),
  ]);
  const revisions = [
    [
      heading(`{revised ${lead}}`),
      { type: 'text' as const, text: '**What has gone into this forecast**\n- {assumed listed}.' },
      revision('revision', true),
    ],
    [heading('Annex: what has changed since “{against}”'), table(onSide(datatypes.outlook, 'difference'))],
    [heading('Annex: the revision, by cause'), revision('revision-figures')],
  ];
  const track: NewPart[] = [
    heading('Annex: earlier forecasts against what happened'),
    {
      type: 'question',
      cast: record,
      request: {
        type: 'trackRecord',
        variables: pairs
          .slice(0, 2)
          .map(([name]) => name)
          .join(' '),
      },
      block: 'trackRecord',
      untitled: true,
    },
  ];
  return {
    horizon: display.end ?? horizonAfter(first, comparison, 4),
    sections: [summary, ...paths, ...(isRevised ? revisions : []), ...(record ? [track] : [])],
  };
}
