import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
import GitBranch from '@lucide/svelte/icons/git-branch';
import GitCompareArrows from '@lucide/svelte/icons/git-compare-arrows';
import type { ScenarioSpec } from '../../../core/features/scenarios/spec';
import { currentBaseline } from '../../../core/scenario/rounds';
import { api } from '../../engine/api';
import { allScenarios, scenariosOf } from '../../engine/scenarios';
import { showPage } from '../../services/place.svelte';
import { defineWorkspace } from '../../shell/workspace';
import { compareWithSiblings } from '../comparison/actions';
import { branchFrom, newScenario } from './actions';
import { addFromSpreadsheet } from './register/actions';

export default defineWorkspace<ScenarioSpec>({
  type: 'scenario',
  group: 'Scenarios',
  icon: GitBranch,
  view: ({ spec }) =>
    spec.forecast ? import('./forecast/ForecastWorkspace.svelte') : import('./ScenarioWorkspace.svelte'),
  page: () => import('./register/Register.svelte'),
  role: ({ id, spec }) =>
    spec.published && currentBaseline(scenariosOf(spec.model))?.id === id ? 'baseline' : undefined,
  keywords: async () => new Map(Array.from(await api.register.words({}), ([id, { changed }]) => [id, changed])),
  commands: () => [
    { label: 'All scenarios', hint: 'A table of them, with their effects', run: () => showPage('Scenarios') },
  ],
  duplicate: ({ id }) => api.scenarios.duplicate({ id }),
  creators: () => [
    {
      label: 'New scenario',
      hint: 'Change assumptions, and see what follows against the baseline',
      icon: GitBranch,
      run: () => newScenario(),
    },
    {
      label: 'Scenarios from a spreadsheet…',
      hint: 'One to a sheet, or one to a column',
      icon: FileSpreadsheet,
      disabled: allScenarios().length === 0,
      run: addFromSpreadsheet,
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
      label: 'Compare…',
      icon: GitCompareArrows,
      run: () => compareWithSiblings(scenario),
    };
    return item.parent === undefined ? [branch] : [branch, compare];
  },
});
