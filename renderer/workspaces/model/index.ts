import FileUp from '@lucide/svelte/icons/file-up';
import SquareFunction from '@lucide/svelte/icons/square-function';
import type { ModelSpec } from '../../../core/engine/features/models/item-type';
import { api } from '../../engine/api';
import { chooseFiles, exportItem } from '../../shell/files';
import { showItem } from '../../shell/place.svelte';
import { defineWorkspace } from '../../shell/workspace';
import { importModels, modelEndings } from './import';

export default defineWorkspace<ModelSpec>({
  type: 'model',
  group: 'Models',
  icon: SquareFunction,
  view: () => import('./ModelWorkspace.svelte'),
  creators: () => [
    {
      label: 'Open a model file…',
      hint: 'A ModelFlow .pcim, or a text of equations with its data',
      icon: FileUp,
      run: async () => importModels(await chooseFiles({ multiple: true }), true),
    },
    {
      label: 'New model',
      hint: 'Write equations of your own',
      icon: SquareFunction,
      run: async () => showItem(await api.models.create({}), 'Text'),
    },
  ],
  itemCommands: (item) =>
    item.type === 'model'
      ? [
          {
            label: 'Export for ModelFlow (.pcim)…',
            hint: 'With the baseline and every scenario',
            run: () => exportItem(item, 'pcim'),
          },
          { label: 'Export the equations (.frm)…', run: () => exportItem(item, 'frm') },
        ]
      : [],
  imports: { endings: modelEndings, take: (files) => importModels(files) },
});
