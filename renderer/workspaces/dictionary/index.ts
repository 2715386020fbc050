import BookOpen from '@lucide/svelte/icons/book-open';
import Download from '@lucide/svelte/icons/download';
import { openDialog } from '../../services/dialogs.svelte';
import { exportItem } from '../../services/files';
import { defineWorkspace } from '../../shell/workspace';

export default defineWorkspace({
  type: 'dictionary',
  group: 'Data',
  icon: BookOpen,
  view: () => import('./DictionaryWorkspace.svelte'),
  creators: () => [
    {
      label: 'Download from Eurostat and EDGAR…',
      hint: 'Starts a dictionary of variables for a country',
      icon: BookOpen,
      run: () => openDialog(import('./NewDictionaryDialog.svelte'), {}),
    },
  ],
  itemCommands: (item) =>
    item.type === 'dictionary' ? [{ label: 'Export as CSV…', icon: Download, run: () => exportItem(item, 'csv') }] : [],
});
