import ClipboardPaste from '@lucide/svelte/icons/clipboard-paste';
import FileUp from '@lucide/svelte/icons/file-up';
import Table from '@lucide/svelte/icons/table-2';
import { listInWords } from '../../../core/common/words';
import type { DataSpec } from '../../../core/features/data/spec';
import { app } from '../../engine/state.svelte';
import { defineWorkspace } from '../../shell/workspace';
import { exportCommands } from './exporting';
import { chooseData, chooseNewerFile, importAll, isImported, pasteData } from './importing';

export default defineWorkspace<DataSpec>({
  type: 'data',
  group: 'Data',
  icon: Table,
  view: () => import('./DataWorkspace.svelte'),
  creators: () => [
    { label: 'Import data…', hint: listInWords(app.dataFormats.labels, 9, 'or'), icon: FileUp, run: chooseData },
    {
      label: 'Paste cells…',
      hint: 'Copied from a spreadsheet or a web page',
      icon: ClipboardPaste,
      run: () => pasteData(),
    },
  ],
  itemCommands(item) {
    if (item.type !== 'data') return [];
    const newer = [
      { label: 'Import a newer file…', icon: FileUp, run: () => chooseNewerFile(item.id) },
      { label: 'Paste newer cells…', icon: ClipboardPaste, run: () => pasteData(item.id) },
    ];
    const data = app.item<DataSpec>(item.id);
    return [...(data && isImported(data) ? newer : []), ...exportCommands(item)];
  },
  imports: {
    get endings() {
      return app.dataFormats.endings;
    },
    take: importAll,
  },
});
