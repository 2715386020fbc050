import ArrowRightToLine from '@lucide/svelte/icons/arrow-right-to-line';
import FileJson from '@lucide/svelte/icons/file-braces';
import GitCompare from '@lucide/svelte/icons/git-compare-arrows';
import Sigma from '@lucide/svelte/icons/sigma';
import Unlink from '@lucide/svelte/icons/unlink';
import Workflow from '@lucide/svelte/icons/workflow';
import { api } from '../../engine/api';
import { app, type Item } from '../../engine/state.svelte';
import type { Command } from '../../shell/command';
import { exportItem } from '../../shell/files';
import { showItem } from '../../shell/place.svelte';
import { chooseMethod } from './create';
import { compareWithEarlier, linksOf, putIntoModel, useAsModel } from './linking';
import { hasEquations } from './methods';

function estimateCommands(item: Item): Command[] {
  const linking = [
    { label: 'Use as a model', icon: Workflow, run: () => useAsModel(item.id) },
    {
      label: 'Put into a model…',
      hint: 'Replace or add equations of another model',
      icon: ArrowRightToLine,
      run: () => putIntoModel(item.id),
    },
  ];
  const hint = 'With its data, for the command line';
  return [
    ...(hasEquations(item) ? linking : []),
    { label: 'Export as a job…', hint, icon: FileJson, run: () => exportItem(item, 'json') },
  ];
}

function linkCommands(model: Item): Command[] {
  const links = linksOf(model);
  const estimates = links.flatMap(({ estimate }) => app.item(estimate) ?? []);
  const unlink = {
    label: 'Stop following the estimate',
    hint: 'The equations stay as they are now',
    icon: Unlink,
    run: () => api.estimates.unlink({ model: model.id }),
  };
  const open = estimates.map(({ id, name }) => ({ label: `Open “${name}”`, icon: Sigma, run: () => showItem(id) }));
  return links.length > 0 ? [...open, unlink] : [];
}

export function itemCommands(item: Item): Command[] {
  const hasEarlier = item.revisions.length > 1 && ['estimate', 'scenario'].includes(item.type);
  return [
    ...(item.type === 'data' ? [{ label: 'Estimate from this…', icon: Sigma, run: () => chooseMethod(item.id) }] : []),
    ...(item.type === 'estimate' ? estimateCommands(item) : []),
    ...(item.type === 'model' ? linkCommands(item) : []),
    ...(hasEarlier ? [{ label: 'What moved last time…', icon: GitCompare, run: () => compareWithEarlier(item) }] : []),
  ];
}
