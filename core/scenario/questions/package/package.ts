import type { Block, SeriesPanel } from '../../../blocks/blocks';
import { freeName } from '../../../common/first-free';
import { Refusal } from '../../../common/refusal';
import type { Frame } from '../../../data/frame';
import type { SeriesResult } from '../../../job/results';
import { baseOf, leadOf, nameInSentence } from '../../comparison';
import { sideOf } from '../../datatypes';
import { indicatorsOf, seriesOf } from '../../indicator';
import { rangeInWords, seriesAt } from '../../periods';
import { solveScenario } from '../../solve-scenario';
import { isInclude } from '../../steps/include';
import { isBlank, stepInWords, type Step } from '../../steps/list';
import { defineQuestion, indexesAsked, type Wording } from '../question';
import { measureFields, requestSchema } from '../request';

/** For each variable, the parts and their interaction add up to the total. */
export interface Scorecard {
  /** In the package's order. */
  parts: string[];
  colours: number[];
  variables: Record<string, { parts: Record<string, SeriesResult>; interaction: SeriesResult; total: SeriesResult }>;
}

/** Each included scenario is a measure, and the package's other steps are one together. */
function measuresOf(steps: Step[]): { name: string; steps: Step[]; colour?: number }[] {
  const own = steps.filter((step) => !isInclude(step) && !isBlank(step));
  const included = steps.filter(isInclude).filter(({ off }) => !off);
  const nameOf = (step: Step): string => stepInWords(step, String).replace(/^“(.*)”/s, '$1');
  return [
    ...included.map((step) => ({ name: nameOf(step), steps: [step], colour: step.colour })),
    ...(own.length > 0 ? [{ name: 'Other steps', steps: own }] : []),
  ];
}

function present(
  { parts, colours, variables }: Scorecard,
  _: unknown,
  { id, scenario, against, units }: Wording,
): Block[] {
  const rows = Object.entries(variables);
  const periods = Object.keys(rows[0]?.[1].total ?? {});
  const period = periods[periods.length - 1];
  const panels = rows.slice(0, 12).map(([name, one]): SeriesPanel => {
    const bars = [
      ...parts.map((label) => [label, one.parts[label]] as const),
      ['Interaction', one.interaction] as const,
    ];
    return {
      ...{
        form: 'series',
        title: units(name).label,
        key: name,
        unit: units(name).unit,
        x: periods,
        stacked: true,
        zeroLine: true,
      },
      series: [
        ...bars.map(([label, series], i) => ({
          label,
          values: periods.map((at) => series[at]),
          mark: 'bar' as const,
          colour: colours.at(i) ?? ('baseline' as const),
        })),
        { label: 'Package', values: periods.map((at) => one.total[at]), colour: 'ink' },
      ],
    };
  });
  const subtitle = `${scenario} against ${nameInSentence(against)}`;
  return [
    {
      type: 'table',
      id,
      title: 'What each measure contributes',
      subtitle: `${subtitle} · ${period}`,
      foot: 'Each measure is solved alone. The interaction is what they add to, or take from, each other in the package.',
      columns: ['Variable', 'Unit', ...parts, 'Interaction', 'Package'].map((label) => ({ label, decimals: 2 })),
      rows: rows.map(([name, one]) => ({
        key: name,
        cells: [
          units(name).label,
          units(name).brief ?? '',
          ...[...parts.map((part) => one.parts[part]), one.interaction, one.total].map((series) => series[period]),
        ],
      })),
    },
    {
      type: 'chart',
      id: `${id}-chart`,
      title: 'Contributions over time',
      subtitle: `${subtitle} · ${rangeInWords(periods)}`,
      legend: true,
      panels,
    },
  ];
}

/** The scorecard of a scenario that includes others. Its table is for the last period that is asked for. */
export const scorecard = defineQuestion({
  schema: requestSchema('package', measureFields),
  async answer(request, comparison, context): Promise<Scorecard> {
    const scenario = leadOf(comparison);
    const against = baseOf(scenario, comparison);
    const { name, setup, origin } = scenario;
    if (!origin?.steps.some(isInclude)) throw new Refusal(`"${name}" includes no scenario, so it is not a package.`);
    if (sideOf(request.datatype) !== 'difference') {
      throw new Refusal('Contributions add up only to a difference. Choose a measure such as "effect".', {
        field: 'datatype',
      });
    }
    const parent = await origin.parent();
    const measures = measuresOf(origin.steps);
    const frames = await context.remember([scenario], 'measures', () =>
      measures.map((measure, i) => {
        context.progress(i / measures.length, 'Solving each measure');
        return solveScenario(setup, parent, measure).frame;
      }),
    );
    const { indicators, note } = indicatorsOf(request, comparison);
    if (note) context.warn(note);
    const [{ timeline }, indexes] = [scenario.frame, indexesAsked(request, comparison)];
    const effects = indicators.map((indicator) => {
      const effectOf = (frame: Frame): Float64Array => seriesOf(indicator, frame, against.frame, timeline);
      const start = effectOf(parent.frame);
      return {
        start,
        total: effectOf(scenario.frame),
        alone: frames.map((frame) => effectOf(frame).map((x, t) => x - start[t])),
      };
    });
    const isOnOther = effects.some(({ start }) => indexes.some((t) => start[t]));
    const parts: string[] = [];
    for (const wanted of [...(isOnOther ? ['Change of baseline'] : []), ...measures.map((one) => one.name)])
      parts.push(freeName(wanted, (taken) => parts.includes(taken)));

    const variables = effects.map(({ start, total, alone }, i) => {
      const paths = isOnOther ? [start, ...alone] : alone;
      const interaction = total.map((x, t) => paths.reduce((left, path) => left - path[t], x));
      const shown = (path: Float64Array): SeriesResult => seriesAt(timeline, indexes, path);
      const byPart = Object.fromEntries(parts.map((part, j) => [part, shown(paths[j])]));
      return [indicators[i].name, { parts: byPart, interaction: shown(interaction), total: shown(total) }] as const;
    });
    // A measure keeps its scenario's colour, and the other parts take colours after those.
    const own = [...(isOnOther ? [undefined] : []), ...measures.map(({ colour }) => colour)];
    let last = Math.max(-1, ...own.map((colour) => colour ?? -1));
    return { parts, colours: own.map((colour) => colour ?? ++last), variables: Object.fromEntries(variables) };
  },
  present,
});
