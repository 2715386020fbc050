import type { Block } from '../../blocks/blocks';
import type { Session } from '../../engine/session';
import { formOf } from '../../export/chart/chart-forms';
import { fillParts } from './fill';
import { numbered, type ReportSpec } from '../../report/parts';

function keyedIn(block: Block): { key?: string }[] {
  switch (block.type) {
    case 'figures':
      return block.figures;
    case 'table':
      return block.rows;
    case 'chart':
      return block.panels.flatMap((panel) => [panel, ...(formOf(panel).parts?.(panel) ?? [])]);
    case 'network':
      return block.nodes.map(({ id }) => ({ key: id }));
    default:
      return [];
  }
}

/** A pattern of the variables that a report's scenarios are shown in, so that they can be described in one go. */
export async function shownVariables({ parts, ...framing }: ReportSpec, session: Session): Promise<string> {
  const ofScenarios = parts.filter(({ type }) => type !== 'result' && type !== 'copy');
  // Sentences name the instruments too.
  const assumed = numbered({ type: 'analysis', question: 'assumptions' });
  const blocks = (await fillParts([...ofScenarios, assumed], framing, session)).flatMap((part) => part.blocks);
  const keys = blocks.flatMap(keyedIn).flatMap(({ key }) => key ?? []);
  // A group of assumptions has a key too, which may hold anything.
  return [...new Set(keys.filter((key) => /^[\p{L}\p{N}_.]+$/u.test(key)))].join(' ');
}
