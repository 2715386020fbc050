import GitCompareArrows from '@lucide/svelte/icons/git-compare-arrows';
import type { ComparisonSpec } from '../../../core/features/comparisons/item-type';
import { defineWorkspace } from '../../shell/workspace';
import { compareAll } from '../scenario/actions';

export default defineWorkspace<ComparisonSpec>({
  type: 'comparison',
  group: 'Comparisons',
  icon: GitCompareArrows,
  view: () => import('./ComparisonWorkspace.svelte'),
  creators: () => [
    {
      label: 'New comparison',
      hint: 'Several scenarios side by side, against the baseline',
      icon: GitCompareArrows,
      run: compareAll,
    },
  ],
});
