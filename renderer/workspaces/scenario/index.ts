import GitBranch from '@lucide/svelte/icons/git-branch';
import GitCompareArrows from '@lucide/svelte/icons/git-compare-arrows';
import type { ScenarioSpec } from '../../../core/features/scenarios/spec';
import { api } from '../../engine/api';
import { defineWorkspace } from '../../shell/workspace';
import { branchFrom, compareWithSiblings, newScenario } from './actions';
import { allScenarios } from './scenarios';

export default defineWorkspace<ScenarioSpec>({
  type: 'scenario',
  group: 'Scenarios',
  icon: GitBranch,
  view: () => import('./ScenarioWorkspace.svelte'),
  duplicate: ({ id }) => api.scenarios.duplicate({ id }),
  creators: () => [
    {
      label: 'New scenario',
      hint: 'Change assumptions, and see what follows against the baseline',
      icon: GitBranch,
      run: () => newScenario(),
    },
  ],
  itemCommands(item) {
    if (item.type === 'model') return [{ label: 'New scenario', icon: GitBranch, run: () => newScenario(item.id) }];
    const scenario = allScenarios().find(({ id }) => id === item.id);
    if (!scenario) return [];
    const branch = {
      label: 'Branch',
      hint: 'A new scenario on top of this one',
      icon: GitBranch,
      run: () => branchFrom(item.id),
    };
    const compare = {
      label: 'Save as a comparison…',
      icon: GitCompareArrows,
      run: () => compareWithSiblings(scenario),
    };
    return item.parent === undefined ? [branch] : [branch, compare];
  },
});
