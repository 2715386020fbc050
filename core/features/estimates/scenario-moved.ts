import { valuesOn } from '../../data/frame';
import { periodsOf } from '../../data/period';
import { companionOf } from '../../model/companions';
import type { ModelDocument } from '../../model/document';
import { compileModel } from '../../model/model';
import { matchVariables } from '../../model/select';
import { datatypes } from '../../scenario/datatypes';
import { debtWithoutDeficit, indicatorOf, seriesOf } from '../../scenario/indicator';
import { pinnedPattern } from '../../scenario/questions/request';
import type { Revision, Stored } from '../../project/item';
import { figure, type SeriesPanel, type Block } from '../../blocks/blocks';
import { formatNumber, withUnit } from '../../blocks/format';
import { defineChore } from '../../engine/feature';
import type { OpenProject } from '../../engine/open-project';
import type { Session } from '../../engine/session';
import { modelType } from '../models/item-type';
import type { ScenarioItem } from '../scenarios/source';
import type { ScenarioContent, ScenarioSpec } from '../scenarios/spec';

/** How a result differs from an earlier one: in a few sentences, and in full. */
export interface Movement {
  summary: string;
  blocks: Block[];
}

type ScenarioRevision = Revision<ScenarioSpec, ScenarioContent>;

/** A solution and, where two effects are compared, the baseline that it was solved from. */
type Solved<Solution> = [own: Solution, baseline?: Solution];

const mostCharts = 4;

/** What a result was built on. There is none for a baseline, or where that revision is gone. */
const baselineBehind = ({ spec, inputs }: ScenarioRevision, item: ScenarioItem, project: OpenProject) =>
  project.revision(item, inputs[spec.parent ?? 0]?.revision ?? 0)?.content;

/** `size` is that of the move which the summary names, as a share of its variable. */
export function movementOf(
  document: ModelDocument,
  before: Solved<ScenarioContent>,
  after: Solved<ScenarioContent>,
  later = 'Now',
): Movement & { size: number } {
  const [{ window, frame }] = after;
  if (before[0].frame.timeline.frequency !== frame.timeline.frequency) {
    return { summary: 'It now has another frequency.', blocks: [], size: Infinity };
  }
  const periods = periodsOf(frame.timeline, window);
  const [now, was] = [after, before].map(([own, baseline = own]) => ({
    frame: own.frame,
    against: { name: 'Baseline', frame: baseline.frame },
  }));
  const isEffect = after[1] !== undefined;
  const comparison = { document, window, against: now.against, scenarios: [{ name: 'Now', frame }] };
  const model = compileModel(document.equations);
  const pinned = matchVariables(document, pinnedPattern);
  const datatype = isEffect ? datatypes.effect : datatypes.outlook;
  const debt = debtWithoutDeficit([...model.equations.keys()], datatype, comparison);
  const moved = [...model.equations.keys()]
    .filter((name) => !companionOf(model, name) && name !== debt?.name)
    .map((name) => {
      const indicator = indicatorOf(name, { datatype }, comparison);
      const inWindow = (series: Float64Array) => Array.from(series.subarray(window.start, window.end + 1));
      const [fresh, old] = [now, was].map((one) =>
        inWindow(seriesOf(indicator, one.frame, one.against.frame, frame.timeline)),
      );
      const gaps = fresh.map((value, t) => Math.abs(value - old[t]) || 0);
      const at = gaps.indexOf(Math.max(...gaps));
      // Per cent and points compare with each other, and anything else does as per cent of its own size.
      const size = Math.max(...inWindow(valuesOn(frame.timeline, frame, name)).map((value) => Math.abs(value) || 0));
      return {
        ...indicator,
        old,
        fresh,
        at,
        size: gaps[at] / (/^(%|points)/.test(indicator.unit ?? '') ? 100 : size) || 0,
      };
    })
    .filter(({ size }) => size > 1e-7)
    .sort((a, b) => Number(pinned.includes(b.name)) - Number(pinned.includes(a.name)) || b.size - a.size);

  const lastBefore = periodsOf(before[0].frame.timeline, before[0].window).at(-1);
  const longer = lastBefore === periods.at(-1) ? '' : `It now runs to ${periods.at(-1)}, not ${lastBefore}. `;
  if (moved.length === 0)
    return { summary: `${longer}Nothing moved in the periods that both cover.`, blocks: [], size: 0 };

  const shown = moved.slice(0, mostCharts);
  const onset = periods.findIndex((_, t) => shown.some(({ old, fresh }) => old[t] || fresh[t]));
  const first = Math.max(0, onset - 1);
  const panels = shown.map(({ name, label, brief, old, fresh }): SeriesPanel => ({
    form: 'series',
    title: label,
    key: name,
    unit: brief,
    x: periods.slice(first),
    zeroLine: isEffect,
    series: [
      { label: 'Before', values: old.slice(first).map(figure), colour: 'baseline', dashed: true },
      { label: later, values: fresh.slice(first).map(figure), colour: 'accent' },
    ],
  }));
  const [{ label, old, fresh, unit, growth, at, size }] = moved;
  const [from, to] = [old, fresh].map((path) => withUnit(formatNumber(path[at]), unit));
  return {
    size,
    summary: `${longer}${isEffect ? 'Its effect on ' : growth ? 'The growth of ' : ''}${label} moved most: in ${periods[at]}, from ${from} to ${to}.`,
    blocks: [
      {
        type: 'chart',
        id: 'moved',
        subtitle: isEffect ? 'Effect against baseline' : 'Outlook',
        size: 'small',
        columns: Math.min(2, panels.length),
        panels,
      },
    ],
  };
}

export const scenarioMovedChore = defineChore(
  'estimates.scenarioMoved',
  async (input: { model: Stored<ModelDocument>; solutions: Solved<Stored<ScenarioContent>>[] }, { read }) => {
    const [before, after] = await Promise.all(
      input.solutions.map(async ([own, baseline]): Promise<Solved<ScenarioContent>> => [
        await read(own),
        baseline ? await read(baseline) : undefined,
      ]),
    );
    return movementOf(await read(input.model), before, after);
  },
);

/** A baseline is compared by its outlook, and a scenario by its effect, since that is what was reported. */
export function scenarioMoved(item: ScenarioItem, revisions: ScenarioRevision[], session: Session): Promise<Movement> {
  const { project } = session;
  const baselines = revisions.map((revision) => baselineBehind(revision, item, project));
  const solutions = revisions.map(({ content }, i): Solved<Stored<ScenarioContent>> =>
    baselines.every(Boolean) ? [content, baselines[i]] : [content],
  );
  const model = project.stored(project.item(item.spec.model, modelType));
  return session.work(scenarioMovedChore, { model, solutions }, 'Comparing with the earlier result');
}
