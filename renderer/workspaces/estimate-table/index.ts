import Columns from '@lucide/svelte/icons/columns-3';
import type { SideBySideSpec } from '../../../core/features/estimates/side-by-side';
import { app } from '../../engine/state.svelte';
import { defineWorkspace } from '../../shell/workspace';
import { setSideBySide } from '../estimate/create';

export default defineWorkspace<SideBySideSpec>({
  type: 'estimate-table',
  group: 'Estimates',
  icon: Columns,
  view: () => import('./EstimateTableWorkspace.svelte'),
  creators: () =>
    app.itemsOf('estimate').length > 0
      ? [
          {
            label: 'Estimates side by side',
            hint: 'Several estimates in one table',
            icon: Columns,
            run: () => setSideBySide(),
          },
        ]
      : [],
});
