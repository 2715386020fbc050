import type { ItemId } from '../../../project/item';
import { nameOf } from '../../../report/sheets';
import { keepItem } from '../../refresh';
import type { Session } from '../../session';
import { estimateType } from '../estimates/item-type';
import { breakEffectType } from '../estimates/what-if';
import { itemBlocks } from '../items/export';
import { createReport } from './create';
import type { NewPart } from './spec';

/** Headings, each with the ids of the blocks that belong under it. A block that an estimate lacks is passed over. */
type Outline = [heading: string, ...blocks: string[]][];

const ofFactors: Outline = [
  ['In brief', 'key-figures', 'coefficients'],
  ['The common factors', 'scree', 'criteria', 'factors'],
  ['How far to trust it', 'tests'],
];

const outlines = new Map<string, Outline>([
  [
    'selection',
    [
      ['What was found', 'breaks', 'fit', 'indicator-path'],
      ['The equation', 'coefficients'],
      ['How far to trust it', 'diagnostics'],
    ],
  ],
  [
    'panel-breaks',
    [
      ['What changed, where and when', 'breaks', 'grid'],
      ['What would have happened otherwise', 'counterfactual'],
      ['How far to trust it', 'diagnostics', 'coefficients'],
    ],
  ],
  [
    'system',
    [
      ['The forecast', 'forecast.explosive', 'forecast', 'forecast.table'],
      ['What is assumed', 'assumptions'],
      ['How the model hangs together', 'network'],
      ['How far to trust it', 'diagnostics', 'evaluation.ar.accuracy'],
    ],
  ],
  [
    'dynamic-panel',
    [
      ['In brief', 'key-figures', 'coefficients'],
      ['In the long run', 'long-run-table', 'build-up'],
    ],
  ],
]);

/** A chart of many units goes on in further blocks, whose ids are numbered. */
const withoutPage = (id: string): string => id.replace(/-\d+$/, '');

async function partsOf(item: ItemId, outline: Outline, session: Session): Promise<NewPart[]> {
  const blocks = await itemBlocks(item, session);
  return outline.flatMap(([text, ...ids]): NewPart[] => {
    const shown = ids.flatMap((id) => blocks.filter((block) => withoutPage(block.id) === id));
    const parts = shown.map((block): NewPart => ({ type: 'result', item, block: block.id, name: nameOf(block) }));
    return parts.length > 0 ? [{ type: 'heading', text }, ...parts] : [];
  });
}

/** A first draft from an estimate: its findings, the effects of the breaks that the user asked about, its tests. */
export async function estimateBriefing(id: ItemId, session: Session): Promise<ItemId> {
  const { project } = session;
  // A report shows what is kept.
  if (['draft', 'edited'].includes(project.item(id).state)) await keepItem(id, session);
  const { name, spec } = project.item(id, estimateType);
  const parts = await partsOf(id, outlines.get(spec.job.kind) ?? ofFactors, session);

  const items = project.everything();
  const restsOnIt = (other: ItemId): boolean => other === id || (items.get(other)?.inputs.some(restsOnIt) ?? false);
  for (const effect of project.list(breakEffectType).filter((one) => restsOnIt(one.id))) {
    const last = parts.findLastIndex(({ type }) => type === 'heading');
    parts.splice(last, 0, ...(await partsOf(effect.id, [[effect.name, 'caution', 'totals', 'paths']], session)));
  }
  return createReport(`Briefing: ${name}`, parts, undefined, session);
}
