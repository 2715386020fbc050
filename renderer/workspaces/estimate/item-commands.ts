import ArrowRightToLine from '@lucide/svelte/icons/arrow-right-to-line';
import Download from '@lucide/svelte/icons/download';
import FileJson from '@lucide/svelte/icons/file-braces';
import GitCompare from '@lucide/svelte/icons/git-compare-arrows';
import Sigma from '@lucide/svelte/icons/sigma';
import Table from '@lucide/svelte/icons/table';
import Unlink from '@lucide/svelte/icons/unlink';
import Workflow from '@lucide/svelte/icons/workflow';
import type { Command } from '../../controls/command';
import { api } from '../../engine/api';
import type { Item } from '../../engine/state.svelte';
import { exportItem } from '../../services/files';
import { chooseMethod } from './create';
import { estimateAll } from './in-model/open';
import { chooseBreak, compareWithEarlier, linksOf, putIntoModel, saveFit, useAsModel } from './linking';
import { canHaveBreaks, hasEquations, savesFit } from './methods';

/** What else an estimate's equations can be used for, beside a model of their own. */
export function furtherUses(item: Item): Command[] {
  const put = {
    label: 'Put into a model…',
    hint: 'Replace or add equations of another model',
    icon: ArrowRightToLine,
    run: () => putIntoModel(item.id),
  };
  const whatIf = {
    label: 'What if a break had not happened…',
    hint: 'The scenario without it, and its cumulative effect',
    icon: GitCompare,
    run: () => chooseBreak(item.id),
  };
  const save = {
    label: 'Save the residuals and fitted values',
    hint: 'As a data set that follows this estimate',
    icon: Table,
    run: () => saveFit(item.id),
  };
  return [put, ...(canHaveBreaks(item) ? [whatIf] : []), ...(savesFit(item) ? [save] : [])];
}

/** An export shows what is kept, and so would miss a change that is on the screen. */
async function exportResults(item: Item): Promise<void> {
  if (item.state === 'edited') await api.items.keep({ id: item.id });
  await exportItem(item, 'xlsx');
}

function estimateCommands(item: Item): Command[] {
  const linking = [{ label: 'Use as a model', icon: Workflow, run: () => useAsModel(item.id) }, ...furtherUses(item)];
  const hint = 'With its data, for the command line';
  return [
    ...(hasEquations(item) ? linking : []),
    {
      label: 'Export as Excel…',
      hint: 'A sheet for each table and chart',
      icon: Download,
      run: () => exportResults(item),
    },
    { label: 'Export as a job…', hint, icon: FileJson, run: () => exportItem(item, 'json') },
  ];
}

const unlinkCommand = (model: Item): Command => ({
  label: 'Stop following the estimate',
  hint: 'The equations stay as they are now',
  icon: Unlink,
  run: () => api.estimates.unlink({ model: model.id }),
});

export function itemCommands(item: Item): Command[] {
  const hasEarlier = item.revisions.length > 1 && ['estimate', 'scenario'].includes(item.type);
  return [
    ...(item.type === 'data' ? [{ label: 'Estimate from this…', icon: Sigma, run: () => chooseMethod(item.id) }] : []),
    ...(item.type === 'estimate' ? estimateCommands(item) : []),
    ...(item.type === 'model'
      ? [{ label: 'Estimate all equations…', icon: Sigma, run: () => estimateAll(item.id) }]
      : []),
    ...(item.type === 'model' && linksOf(item).length > 0 ? [unlinkCommand(item)] : []),
    ...(hasEarlier ? [{ label: 'What moved last time…', icon: GitCompare, run: () => compareWithEarlier(item) }] : []),
  ];
}
