import { Refusal } from '../../common/refusal';
import { counted, listInWords } from '../../common/words';
import { takenFrom, type Link } from '../../estimation/linking/link';
import { termsInWords, type EquationSummary } from '../../estimation/present/summary';
import type { ModelDocument } from '../../model/document';
import type { ItemId, Revision } from '../../project/item';
import { formatNumber } from '../../blocks/format';
import type { Item } from '../../engine/item-graph';
import type { Session } from '../../engine/session';
import { modelType } from '../models/item-type';
import { scenarioType } from '../scenarios/item-type';
import { estimateType } from './item-type';
import { scenarioMoved, type Movement } from './scenario-moved';
import { summariesOf } from './settings';
import { equationsTable } from './side-by-side';

export type { Movement };

function equationChanges(was: EquationSummary, now: EquationSummary): string[] {
  const observations = [was, now].map(
    ({ statistics }) => statistics.find(({ label }) => label === 'Observations')?.value,
  );
  const onlyIn = (a: EquationSummary, b: EquationSummary): string =>
    listInWords(
      [...a.breaks].filter(([term]) => !b.breaks.has(term)).map(([, words]) => words),
      3,
    );
  const earlier = new Map(Object.entries(was.coefficients));
  const [largest] = Object.entries(now.coefficients)
    .flatMap(([term, { estimate, stdError }]) => {
      const from = earlier.get(term)?.estimate ?? estimate;
      return from === estimate ? [] : [{ term, from, estimate, size: Math.abs(estimate - from) / (stdError || 1) }];
    })
    .sort((a, b) => b.size - a.size);
  const [found, lost] = [onlyIn(now, was), onlyIn(was, now)];
  return [
    observations[0] !== observations[1] && `${observations[1]} observations, from ${observations[0]}.`,
    found && `New: ${found}.`,
    lost && `No longer found: ${lost}.`,
    largest &&
      `The coefficient of “${termsInWords([now])(largest.term)}” moved most, from ${formatNumber(largest.from)} to ${formatNumber(largest.estimate)}.`,
  ].flatMap((sentence) => sentence || []);
}

function estimateMoved([was, now]: EquationSummary[][]): Movement {
  const pairs = now.map((after) => ({
    after,
    before: now.length === 1 ? was[0] : was.find(({ outcome }) => outcome === after.outcome),
  }));
  const sentences = pairs.flatMap(({ before, after }) => {
    const changes = before ? equationChanges(before, after) : ['A new equation.'];
    return changes.length === 0 ? [] : [(now.length > 1 ? `${after.outcome}: ` : '') + changes.join(' ')];
  });
  const blocks = pairs.map(({ before, after }, place) => ({
    ...equationsTable([...(before ? [{ ...before, label: 'Before' }] : []), { ...after, label: 'Now' }]),
    id: `moved-${place}`,
  }));
  const rest = sentences.length > 2 ? [`${counted(sentences.length - 2, 'more equation')} moved too.`] : [];
  return { summary: [...sentences.slice(0, 2), ...rest].join(' ') || 'Estimated again.', blocks };
}

function modelMoved([was, now]: ModelDocument[], links: readonly Link[] = []): Movement {
  const changed = [...now.written].filter(([name, text]) => was.written.get(name) !== text).length;
  const spared = links.flatMap(({ estimate }) => takenFrom(now, estimate)?.spared ?? []);
  const grown = now.data.timeline.length - was.data.timeline.length;
  const sentences = [
    changed > 0 ? `${counted(changed, 'equation')} changed.` : 'Its equations are as they were.',
    grown > 0 && `Its data have ${counted(grown, 'more period')}.`,
    spared.length > 0 && `Your own version of the equation for ${listInWords(spared, 4)} was left as it is.`,
  ];
  return { summary: sentences.filter(Boolean).join(' '), blocks: [] };
}

/** What moved between two revisions of an item. */
export async function whatMoved(id: ItemId, before: number, after: number, session: Session): Promise<Movement> {
  const { project } = session;
  function revisionsOf<Spec, Content>(item: Item<Spec, Content>): Revision<Spec, Content>[] {
    const all = project.revisions(item);
    const found = [before, after].flatMap((wanted) => all.find((revision) => revision.id === wanted) ?? []);
    if (found.length < 2) throw new Refusal(`“${item.name}” no longer has that result.`);
    return found;
  }

  const item = project.item(id);
  const [was, now] = revisionsOf(item);
  if (was.fingerprint === now.fingerprint) return { summary: 'Nothing moved.', blocks: [] };
  if (item.type === estimateType.name) {
    const revisions = revisionsOf(project.item(id, estimateType));
    return estimateMoved(revisions.map((one) => summariesOf(project.store.read(one.content), one.spec.job)));
  }
  if (item.type === scenarioType.name) {
    const scenario = project.item(id, scenarioType);
    return scenarioMoved(scenario, revisionsOf(scenario), session);
  }
  if (item.type !== modelType.name) return { summary: 'Its figures changed.', blocks: [] };
  const model = project.item(id, modelType);
  const documents = revisionsOf(model).map(({ content }) => project.store.read(content));
  return modelMoved(documents, model.spec.links);
}
