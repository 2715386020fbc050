import { setImmediate as pause } from 'node:timers/promises';
import { RecentlyUsed } from '../../common/recently-used';
import { Refusal } from '../../common/refusal';
import type { Frame } from '../../data/frame';
import { defineChore } from '../../engine/feature';
import type { OpenProject } from '../../engine/open-project';
import type { Session } from '../../engine/session';
import type { ItemId, Stored } from '../../project/item';
import { effectIndicators, effectYears, yearlyEffects, type Pair } from '../../scenario/effects';
import type { Indicator } from '../../scenario/indicator';
import { pinnedPattern } from '../../scenario/questions/request';
import { comparisonSourceOf, resolveComparison, type ComparisonSource } from '../comparisons/source';
import { baselineOf } from '../scenarios/create';
import { comparisonOf, keptSourceOf, scenarioItem, type ScenarioSource } from '../scenarios/source';
import type { ScenarioContent } from '../scenarios/spec';

export const pinnedChore = defineChore('register.pinned', async (source: ComparisonSource, context) => {
  const baseline = await resolveComparison(source, context);
  return { indicators: effectIndicators(pinnedPattern, baseline), years: effectYears(baseline) };
});

export const effectsChore = defineChore(
  'register.effects',
  async (
    { source, indicators, pairs }: { source: ComparisonSource; indicators: Indicator[]; pairs: Pair[] },
    context,
  ) => {
    const baseline = await resolveComparison(source, context);
    return pairs.map((pair) => yearlyEffects(pair, indicators, baseline));
  },
);

const slim = new RecentlyUsed<string, { frame: Frame; end: number }>(2000);

/** A few series of a kept solution. Reading all of them would take ten times as long. */
function seriesIn(stored: Stored<ScenarioContent>, names: string[], { store }: OpenProject) {
  const key = stored + names;
  const known = slim.get(key);
  if (known) return known;
  const { frame, window } = store.outline(stored);
  const columns = names.flatMap((name) => {
    const part = frame.columns.get(name);
    return part ? [[name, store.series(part)] as const] : [];
  });
  return slim.set(key, { frame: { timeline: frame.timeline, columns: new Map(columns) }, end: window.end });
}

/** What a kept result is measured against, as that was at the time. Only what it is built on will do. */
function builtOn(id: ItemId, project: OpenProject): ScenarioSource | undefined {
  const [{ parent }, { against }] = [keptSourceOf(project, { id }), comparisonOf(project, id)];
  for (let under = parent; under; under = under.parent) if (under.id === against.id) return under;
  return parent;
}

/** The kept effects of a model's scenarios on its pinned variables, year by year. Nothing is solved. */
export async function keptEffects(model: ItemId, ids: ItemId[], session: Session) {
  const { project } = session;
  const baseline = baselineOf(project, model);
  if (!baseline) throw new Refusal('The model has no baseline yet.');
  const source = comparisonSourceOf(project, { against: { id: baseline.id }, scenarios: [] });
  const { indicators, years } = await session.work(pinnedChore, source, 'Reading the model');
  const names = [...new Set(indicators.flatMap(({ name, gdp }) => (gdp ? [name, gdp.name] : [name])))];

  const kept: { id: ItemId; against: ItemId; pair: Pair }[] = [];
  for (const [i, id] of ids.entries()) {
    if (i % 25 === 24) await pause();
    session.progress(i / ids.length, 'Reading the scenarios');
    const { revision } = scenarioItem(project, id);
    const base = revision && builtOn(id, project);
    if (!revision || !base?.kept) continue;
    const pair = { ...seriesIn(revision.content, names, project), against: seriesIn(base.kept, names, project).frame };
    kept.push({ id, against: base.id, pair });
  }
  const effects = await session.work(effectsChore, { source, indicators, pairs: kept.map(({ pair }) => pair) }, '');
  return {
    model,
    years,
    variables: indicators.map(({ name, label, brief }) => ({ name, label, unit: brief })),
    rows: new Map(kept.map(({ id, against }, i) => [id, { against, effects: effects[i] }])),
  };
}
