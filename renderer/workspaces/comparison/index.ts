import FileJson from '@lucide/svelte/icons/file-braces';
import GitCompareArrows from '@lucide/svelte/icons/git-compare-arrows';
import type { ComparisonSpec } from '../../../core/features/comparisons/item-type';
import { exportItem } from '../../services/files';
import { defineWorkspace } from '../../shell/workspace';
import { compareAll } from './actions';

export default defineWorkspace<ComparisonSpec>({
  type: 'comparison',
  group: 'Comparisons',
  icon: GitCompareArrows,
  view: () => import('./ComparisonWorkspace.svelte'),
  itemCommands(item) {
    const hint = 'With its model, for the command line';
    const command = { label: 'Export as a job…', hint, icon: FileJson, run: () => exportItem(item, 'json') };
    return ['scenario', 'comparison'].includes(item.type) ? [command] : [];
  },
  creators: () => [
    {
      label: 'New comparison',
      hint: 'Several scenarios side by side, against the baseline',
      icon: GitCompareArrows,
      run: compareAll,
    },
  ],
});
