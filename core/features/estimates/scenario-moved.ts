import type { Frame } from '../../data/frame';
import { periodsOf } from '../../data/period';
import { companionOf } from '../../model/companions';
import { describerOf } from '../../model/descriptions';
import type { ModelDocument } from '../../model/document';
import { onTimeline } from '../../model/frames';
import { compileModel } from '../../model/model';
import type { Revision, Stored } from '../../project/item';
import { figure, type SeriesPanel } from '../../blocks/blocks';
import { formatNumber } from '../../blocks/format';
import { defineChore } from '../../engine/feature';
import type { OpenProject } from '../../engine/open-project';
import type { Session } from '../../engine/session';
import { modelType } from '../models/item-type';
import type { ScenarioItem } from '../scenarios/source';
import type { ScenarioContent, ScenarioSpec } from '../scenarios/spec';
import type { Movement } from './moved';

type ScenarioRevision = Revision<ScenarioSpec, ScenarioContent>;

/** A solution and, where two effects are compared, the baseline that it was solved from. */
type Solved<Solution> = [own: Solution, baseline?: Solution];

interface MovedVariable {
  name: string;
  old: number[];
  fresh: number[];
  unit?: '% from baseline' | 'Difference from baseline';
  /** Where the two paths are furthest apart, and how far, against the variable's own size. */
  at: number;
  size: number;
}

const mostCharts = 4;

/** Nothing for a baseline itself, and where a revision on the way to it is gone. */
function baselineBehind(revision: ScenarioRevision, item: ScenarioItem, project: OpenProject) {
  const lineage = [revision];
  for (const { spec, inputs, content } of lineage) {
    if (spec.parent === undefined) return lineage.length > 1 ? content : undefined;
    const parent = project.revision(item, inputs[spec.parent]?.revision ?? 0);
    if (parent && !lineage.some(({ id }) => id === parent.id)) lineage.push(parent);
  }
  return undefined;
}

function compared(name: string, was: Solved<Frame>, now: Solved<Frame>): MovedVariable {
  const column = ({ columns, timeline }: Frame): number[] =>
    Array.from(columns.get(name) ?? new Float64Array(timeline.length).fill(NaN));
  const inPercent = [was, now].every(([, baseline]) => baseline && !column(baseline).some((value) => value <= 0));
  const [old, fresh] = [was, now].map(([own, baseline]) => {
    if (!baseline) return column(own);
    const against = column(baseline);
    return column(own).map((value, t) => (inPercent ? 100 * (value / against[t] - 1) : value - against[t]));
  });
  const gaps = fresh.map((value, t) => Math.abs(value - old[t]) || 0);
  const at = gaps.indexOf(Math.max(...gaps));
  const scale = inPercent ? 100 : Math.max(...column(now[0]).map((value) => Math.abs(value) || 0));
  const unit = inPercent ? '% from baseline' : now[1] && 'Difference from baseline';
  return { name, old, fresh, unit, at, size: gaps[at] / scale || 0 };
}

function movementOf(
  document: ModelDocument,
  before: Solved<ScenarioContent>,
  after: Solved<ScenarioContent>,
): Movement {
  const [{ window, frame }] = after;
  if (before[0].frame.timeline.frequency !== frame.timeline.frequency) {
    return { summary: 'It now has another frequency.', blocks: [] };
  }
  const first = frame.timeline.first + window.start;
  const timeline = { ...frame.timeline, first, length: window.end - window.start + 1 };
  const periods = periodsOf(timeline);
  const [was, now] = [before, after].map(([own, baseline]): Solved<Frame> => [
    onTimeline(own.frame, timeline),
    baseline && onTimeline(baseline.frame, timeline),
  ]);
  const model = compileModel(document.equations);
  const moved = [...model.equations.keys()]
    .filter((name) => !companionOf(model, name))
    .map((name) => compared(name, was, now))
    .filter(({ size }) => size > 1e-7)
    .sort((a, b) => b.size - a.size);

  const lastBefore = periodsOf(before[0].frame.timeline, before[0].window).at(-1);
  const longer = lastBefore === periods.at(-1) ? '' : `It now runs to ${periods.at(-1)}, not ${lastBefore}. `;
  if (moved.length === 0) return { summary: `${longer}Nothing moved in the periods that both cover.`, blocks: [] };

  const describe = describerOf(document);
  const panels = moved.slice(0, mostCharts).map(({ name, unit, old, fresh }): SeriesPanel => ({
    form: 'series',
    title: describe(name),
    key: name,
    unit,
    x: periods,
    zeroLine: unit !== undefined,
    series: [
      { label: 'Before', values: old.map(figure), colour: 'baseline', dashed: true },
      { label: 'Now', values: fresh.map(figure), colour: 'accent' },
    ],
  }));
  const [{ name, old, fresh, unit, at }] = moved;
  const [from, to] = [old, fresh].map((path) => formatNumber(path[at]) + (unit === '% from baseline' ? '%' : ''));
  return {
    summary: `${longer}${unit ? 'Its effect on ' : ''}${describe(name)} moved most: in ${periods[at]}, from ${from} to ${to}.`,
    blocks: [{ type: 'chart', id: 'moved', size: 'small', columns: Math.min(2, panels.length), panels }],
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

/** A baseline is compared in levels, and a scenario by its effect, since that is what was reported. */
export function scenarioMoved(item: ScenarioItem, revisions: ScenarioRevision[], session: Session): Promise<Movement> {
  const { project } = session;
  const baselines = revisions.map((revision) => baselineBehind(revision, item, project));
  const solutions = revisions.map(({ content }, i): Solved<Stored<ScenarioContent>> =>
    baselines.every(Boolean) ? [content, baselines[i]] : [content],
  );
  const model = project.stored(project.item(item.spec.model, modelType));
  return session.work(scenarioMovedChore, { model, solutions }, 'Comparing with the earlier result');
}
