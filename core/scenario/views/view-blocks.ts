import { parseWith } from '../../job/parse';
import type { Block } from '../../blocks/blocks';
import { chartBlock } from './chart';
import type { ViewScope } from './scope';
import { viewSchema, type WrittenView } from './spec';
import { tableBlock } from './table';

/** Fills a table or a chart from named frames. Comparisons, reports and jobs all show scenarios through it. */
export function viewBlocks(written: WrittenView, scope: ViewScope, id: string = written.type): Block[] {
  const view = parseWith(viewSchema, written, 'The view');
  const block = view.type === 'table' ? tableBlock(view, scope, id) : chartBlock(view, scope, id);
  const filled = (text?: string): string | undefined => (text ? scope.vocabulary.substitute(text) : undefined);
  return [
    {
      ...block,
      title: filled(view.title),
      subtitle: filled(view.heading) ?? block.subtitle,
      foot: [filled(view.foot), block.foot].filter(Boolean).join(' ') || undefined,
    },
  ];
}
