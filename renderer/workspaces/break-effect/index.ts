import GitCompare from '@lucide/svelte/icons/git-compare-arrows';
import type { BreakEffectSpec } from '../../../core/features/estimates/break-effect';
import { defineWorkspace } from '../../shell/workspace';

export default defineWorkspace<BreakEffectSpec>({
  type: 'break-effect',
  group: 'Comparisons',
  icon: GitCompare,
  view: () => import('./BreakEffectWorkspace.svelte'),
});
