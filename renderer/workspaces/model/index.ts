import FileUp from '@lucide/svelte/icons/file-up';
import SquareFunction from '@lucide/svelte/icons/square-function';
import type { ModelSpec } from '../../../core/features/models/item-type';
import { modelEndings } from '../../../core/formats/endings';
import { api } from '../../engine/api';
import { app } from '../../engine/state.svelte';
import { chooseFiles } from '../../services/files';
import { showItem } from '../../services/place.svelte';
import { defineWorkspace } from '../../shell/workspace';
import { previewFollowed } from '../scenario/forecast/new-data';
import { importModels } from './import';
import { itemCommands, newModelOn } from './item-commands';

export default defineWorkspace<ModelSpec>({
  type: 'model',
  group: 'Models',
  icon: SquareFunction,
  view: () => import('./ModelWorkspace.svelte'),
  creators: () => [
    {
      label: 'Open a model file…',
      hint: 'From EViews, ModelFlow or bimets, or a text of equations with its data',
      icon: FileUp,
      run: async () => importModels(await chooseFiles({ multiple: true }), true),
    },
    {
      label: 'New model',
      hint: 'Write equations of your own',
      icon: SquareFunction,
      run: async () => showItem(await api.models.create({}), 'Text'),
    },
    ...app
      .itemsOf('data')
      .slice(-1)
      .map((data) => ({
        label: `New model on “${data.name}”`,
        hint: 'Write equations in its columns',
        icon: SquareFunction,
        run: () => newModelOn(data),
      })),
  ],
  itemCommands,
  beforeUpdate: previewFollowed,
  imports: { endings: modelEndings, take: (files) => importModels(files) },
});
