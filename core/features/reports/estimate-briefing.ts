import type { Briefing } from '../../estimation/estimator';
import type { ItemId } from '../../project/item';
import type { Block } from '../../blocks/blocks';
import { nameOf } from '../../export/sheets';
import type { Session } from '../../engine/session';
import { estimateType } from '../estimates/item-type';
import { breakEffectType } from '../estimates/break-effect';
import { itemBlocks } from '../items/export';
import { estimatorOf } from '../kinds';
import { createReport } from './create';
import { keepTrial } from './sources';
import type { NewPart } from '../../report/parts';

/** A chart of many units goes on in further blocks, whose ids are numbered, and an evaluation's name its fill. */
const familyOf = (id: string): string => id.replace(/-\d+$/, '').replace(/^evaluation\.\w+/, 'evaluation');

function partOf(item: ItemId, block: Block): NewPart {
  const isWarning = block.type === 'text' && block.tone === 'warning';
  const part = { type: 'result' as const, item, block: block.id };
  return isWarning ? { ...part, name: 'Warnings', mayBeAbsent: true } : { ...part, name: nameOf(block) };
}

async function partsOf(item: ItemId, outline: Briefing, session: Session): Promise<NewPart[]> {
  const blocks = await itemBlocks(item, session);
  return outline.flatMap(([text, ...ids]): NewPart[] => {
    const shown = ids.flatMap((id) => blocks.filter((block) => familyOf(block.id) === id));
    const parts = shown.map((block) => partOf(item, block));
    return parts.length > 0 ? [{ type: 'heading', text }, ...parts] : [];
  });
}

/** A first draft from an estimate: its findings, the effects of the breaks that the user asked about, its tests. */
export async function estimateBriefing(id: ItemId, session: Session): Promise<ItemId> {
  const { project } = session;
  await keepTrial(id, session);
  const { name, spec } = project.item(id, estimateType);
  const parts = await partsOf(id, estimatorOf(spec.job)?.briefing ?? [], session);
  parts.splice(0, parts.at(0)?.type === 'heading' ? 1 : 0, { type: 'heading', text: `{#${id} | finding}` });

  const items = project.everything();
  const restsOnIt = (other: ItemId): boolean => other === id || (items.get(other)?.inputs.some(restsOnIt) ?? false);
  for (const effect of project.list(breakEffectType).filter((one) => restsOnIt(one.id))) {
    const last = parts.findLastIndex(({ type }) => type === 'heading');
    parts.splice(last, 0, ...(await partsOf(effect.id, [[effect.name, 'caution', 'totals', 'paths']], session)));
  }
  return createReport(`Briefing: ${name}`, parts, undefined, session);
}
