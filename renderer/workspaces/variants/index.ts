import Split from '@lucide/svelte/icons/split';
import type { VariantsSpec } from '../../../core/features/register/variants';
import { api } from '../../engine/api';
import { showItem } from '../../services/place.svelte';
import { defineWorkspace } from '../../shell/workspace';

export default defineWorkspace<VariantsSpec>({
  type: 'variants',
  group: 'Comparisons',
  icon: Split,
  view: () => import('./VariantsWorkspace.svelte'),
  itemCommands({ id, type, name, parent, locked }) {
    if (type !== 'scenario' || parent === undefined || locked) return [];
    const fields = { type: 'variants', name: `Variants of ${name}`, spec: { scenario: id, bases: [{ id: parent }] } };
    return [
      { label: 'Try under other baselines', icon: Split, run: async () => showItem(await api.items.create(fields)) },
    ];
  },
});
