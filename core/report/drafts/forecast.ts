import { periodAt, periodsPerYear } from '../../data/period';
import { leadOf, type Comparison } from '../../scenario/comparison';
import { datatypes, onSide, type Datatype } from '../../scenario/datatypes';
import type { Display } from '../../scenario/display';
import { firstForecast } from '../findings/forecasts';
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
  const since = (years: number): string => periodAt(timeline, Math.max(0, first - years * perYear));
  const isRevised = comparison.scenarios.length > 0;
  const table = (datatype: Datatype): NewPart => ({
    type: 'view',
    view: {
      type: 'table',
      start: since(1),
      aggregate: perYear > 1 ? 'kind' : undefined,
      parts: [{ variables, datatype, decimals: 1 }],
    },
  });
  const pairs = inPairs(names, comparison);
  const revision = (of: string, block: string): NewPart => ({
    type: 'question',
    request: {
      type: 'revision',
      variables: of,
      start: since(1),
      end:
        block === 'revision' || perYear === 1
          ? undefined
          : periodAt(timeline, Math.min(comparison.window.end, first + 5)),
    },
    block,
  });

  const summary = [
    heading(`{outlook ${lead}}`),
    bullets(
      pairs
        .slice(1, 3)
        .map(([name]) => `{outlook ${name}}.`)
        .concat(isRevised ? `{revised ${lead}}.` : []),
    ),
    table(datatypes.outlook),
  ];
  const paths = pairs.map((pair, i) => [
    // The summary has the first one's title already.
    heading(`{outlook ${i === 0 ? (pair.at(1) ?? pair[0]) : pair[0]}}`, {
      notes: pair.map((name) => `{outlook ${name}}.`).join('\n'),
    }),
    chart(pair, datatypes.outlook, since(5)),
  ]);
  const revisions = [
    [heading(`{revised ${lead}}`), revision(lead, 'revision')],
    [
      heading('Annex: what has changed since “{against}”', { newPage: true }),
      table(onSide(datatypes.outlook, 'difference')),
    ],
    [heading('Annex: the revision, by cause'), revision(lead, 'revision-figures')],
  ];
  const track: NewPart[] = [
    heading('Annex: earlier forecasts against what happened'),
    {
      type: 'question',
      cast: record,
      request: {
        type: 'trackRecord',
        variables: pairs
          .slice(0, 3)
          .map(([name]) => name)
          .join(' '),
      },
      block: 'trackRecord',
    },
  ];
  return {
    horizon: display.end ?? horizonAfter(first, comparison, 4),
    sections: [summary, ...paths, ...(isRevised ? revisions : []), ...(record ? [track] : [])],
  };
}
