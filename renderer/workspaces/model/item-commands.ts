import Download from '@lucide/svelte/icons/download';
import SquareFunction from '@lucide/svelte/icons/square-function';
import Tag from '@lucide/svelte/icons/tag';
import GitCompare from '@lucide/svelte/icons/git-compare';
import type { Command } from '../../controls/command';
import { api } from '../../engine/api';
import { app, type Item } from '../../engine/state.svelte';
import { exportItem } from '../../services/files';
import { showItem } from '../../services/place.svelte';
import { showDifferences } from '../../shell/item-actions';
import { openDescriptions } from '../../variables/describe';

export async function newModelOn({ id, name }: Item): Promise<void> {
  showItem(await api.models.create({ name: `Model of ${name}`, data: id }), 'Text');
}

export function itemCommands(item: Item): Command[] {
  const describing = (model: number): Command => ({
    label: 'Describe the variables…',
    hint: 'What charts, tables and slides call them',
    icon: Tag,
    run: () => openDescriptions({ model }),
  });
  if (item.type === 'scenario') return item.scope === undefined ? [] : [describing(item.scope)];
  if (item.type === 'data') {
    const hint = 'Write equations in its columns';
    return [{ label: 'New model on these data', hint, icon: SquareFunction, run: () => newModelOn(item) }];
  }
  if (item.type !== 'model') return [];
  const other = app.itemsOf('model').findLast(({ id }) => id !== item.id);
  const compare = ({ id }: Item): Command => ({
    label: 'Compare with another…',
    icon: GitCompare,
    run: () => showDifferences({ id }, { id: item.id }),
  });
  return [
    describing(item.id),
    ...(other ? [compare(other)] : []),
    {
      label: 'Export for ModelFlow (.pcim)…',
      hint: 'With the baseline, every scenario and their reports',
      icon: Download,
      run: () => exportItem(item, 'pcim'),
    },
    {
      label: 'Export for EViews…',
      hint: 'The model’s text, and its data as a workbook',
      icon: Download,
      run: () => exportItem(item, 'txt'),
    },
    { label: 'Export the equations (.frm)…', icon: Download, run: () => exportItem(item, 'frm') },
  ];
}
