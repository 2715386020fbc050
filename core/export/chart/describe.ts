import { counted } from '../../common/words';
import type { NetworkBlock, Panel } from '../../blocks/blocks';
import { formOf } from './chart-forms';

/** The panel in a sentence, for those who cannot see it. */
export function describePanel(panel: Panel): string {
  const name = [panel.title, panel.unit].filter(Boolean).join(', ');
  return `${name ? `${name}: ` : ''}${formOf(panel).describe(panel)}.`;
}

export function describeNetwork({ nodes, edges }: NetworkBlock): string {
  const focus = nodes.find((node) => node.focus);
  return `A network of ${counted(nodes.length, 'node')} and ${counted(edges.length, 'arrow')}${focus ? ` around ${focus.label}` : ''}.`;
}
