import type { NetworkBlock } from '../../../blocks/blocks';
import { entry } from '../columns';
import type { Network } from '../network';
import { rolesInWords } from './wording';

export function networkBlock({ nodes, edges }: Network, labels: Record<string, string> = {}): NetworkBlock {
  return {
    type: 'network',
    id: 'network',
    section: 'Network',
    title: 'What depends on what',
    foot: edges.some(({ retained }) => !retained)
      ? 'A dashed link was tried, and dropped as insignificant.'
      : undefined,
    nodes: Object.entries(nodes).map(([id, kind]) => ({ id, label: id, note: entry(labels, id), class: kind })),
    edges: edges.map(({ from, to, retained }) => ({ from, to, dashed: !retained })),
    classes: [
      { id: 'endogenous', label: rolesInWords.endogenous, colour: 0 },
      { id: 'identity', label: rolesInWords.identity, colour: 1 },
      { id: 'exogenous', label: rolesInWords.exogenous, colour: 'baseline' },
    ],
  };
}
