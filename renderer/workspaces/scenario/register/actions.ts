import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
import Trash from '@lucide/svelte/icons/trash-2';
import { counted } from '../../../../core/common/words';
import type { Command } from '../../../controls/command';
import { askText } from '../../../controls/prompts';
import { api } from '../../../engine/api';
import { lineageOf, type Scenario } from '../../../engine/scenarios';
import { app } from '../../../engine/state.svelte';
import { openDialog } from '../../../services/dialogs.svelte';
import { chooseFiles, fileNameFor, saveFiles, upload } from '../../../services/files';
import { notify } from '../../../services/messages.svelte';
import { showItem, showPage } from '../../../services/place.svelte';
import { filingCommands, notifyWithUndo, showWhatMoved } from '../../../shell/item-actions';
import { currentModel, saveComparison } from '../../comparison/actions';
import { shown } from './shown.svelte';

export async function addFromSpreadsheet(): Promise<void> {
  const model = currentModel();
  const [file] = await chooseFiles();
  if (!file) return;
  const props = { file: await upload(file), model, baseline: await api.scenarios.baselineOf({ model }) };
  if (!(await openDialog(import('./SpreadsheetDialog.svelte'), props))) return;
  Object.assign(shown, { model, query: '', filter: '' });
  showPage('Scenarios');
}

/** Each against what it was built on. The nearest scenario under them all stands for that. */
function compare(scenarios: Scenario[]): Promise<void> {
  const [first, ...others] = scenarios.map((one) => (one.parent ? lineageOf(one).slice(1) : [one]));
  const against = first.find((base) => others.every((lineage) => lineage.includes(base))) ?? first[first.length - 1];
  const compared = scenarios.filter((one) => one !== against);
  return saveComparison({ id: against.id, builtOn: true }, compared, 'Comparison', compared.at(0)?.view.display);
}

async function rebase(scenarios: Scenario[]): Promise<void> {
  const refreshed = await openDialog(import('./RebaseDialog.svelte'), { scenarios });
  if (!refreshed) return;
  const show = () => showWhatMoved(refreshed);
  if (refreshed.some(({ error }) => error)) return show();
  notify(`${counted(refreshed.length, 'scenario')} solved again`, { label: 'See what moved', run: show });
}

/** The first four are buttons. */
export function commandsForSeveral(scenarios: Scenario[]): Command[] {
  const ids = scenarios.map(({ id }) => id);
  const hasBaseline = scenarios.some(({ parent }) => parent === undefined);
  const [send, file, archive] = filingCommands(scenarios);
  const makePackage = async (name: string) => showItem(await api.register.makePackage({ ids, name }), 'Table');
  const fileName = fileNameFor(`Scenarios of ${app.item(scenarios[0].scope)?.name}`, 'xlsx');
  async function remove(): Promise<void> {
    await api.items.removeAll({ ids });
    notifyWithUndo(`${counted(ids.length, 'scenario')} moved to the bin`);
  }
  return [
    { label: 'Compare…', run: () => compare(scenarios) },
    {
      label: 'Make a package…',
      disabled: hasBaseline || ids.length < 2,
      run: () => askText('Make a package', 'Name', 'Package', 'Make', makePackage),
    },
    { label: 'Rebase…', disabled: hasBaseline, run: () => rebase(scenarios) },
    file,
    send,
    {
      label: 'Save their assumptions as a spreadsheet',
      icon: FileSpreadsheet,
      disabled: hasBaseline,
      run: async () => saveFiles(await api.register.writeSheet({ ids, fileName })),
    },
    archive,
    { label: 'Delete', icon: Trash, apart: true, run: remove },
  ];
}
