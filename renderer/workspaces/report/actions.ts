import { documentFormats, pictureFormats } from '../../blocks/formats.svelte';
import type { Command } from '../../controls/command';
import { api } from '../../engine/api';
import type { Item } from '../../engine/state.svelte';
import { openDialog } from '../../services/dialogs.svelte';
import { exportItem, fileNameFor, saveFiles } from '../../services/files';
import { house } from '../../services/house.svelte';
import { messages, notify } from '../../services/messages.svelte';
import { showItem } from '../../services/place.svelte';

export async function newReport(): Promise<void> {
  showItem(await api.items.create({ type: 'report', name: 'Report', spec: { naturalEffects: true } }));
}

export async function fillPattern(name: string, { id }: Item): Promise<void> {
  showItem(await api.reports.fillPattern({ name, from: id }));
}

export async function savePattern({ id, name }: Item): Promise<void> {
  await api.reports.savePattern({ id, name });
  await house.take(api.reports.house({}));
  notify(`“${name}” is now a pattern. It is in the menu of every scenario, comparison and estimate.`);
}

export async function editHouseStyle(): Promise<void> {
  await openDialog(import('./HouseStyleDialog.svelte'), {});
}

export async function freeze({ id }: Item): Promise<void> {
  const copy = await api.reports.freeze({ id });
  notify('A dated copy is frozen', { label: 'Open', run: () => showItem(copy) });
}

export async function present(item: Item): Promise<void> {
  const [report, view] = await Promise.all([
    api.reports.whole({ id: item.id }),
    import('./present/Presentation.svelte'),
  ]);
  // An old failure must not stand on the slides.
  messages.toasts = [];
  await openDialog(view.default, { item, report });
}

export function exportCommands(item: Item): Command[] {
  const pictures = pictureFormats().map(({ ending, label }, place) => ({
    label: `Every chart as ${label}`,
    apart: place === 0,
    run: async () =>
      saveFiles(await api.reports.writePictures({ id: item.id, fileName: fileNameFor(item.name, ending) })),
  }));
  return [
    ...documentFormats().map(({ ending, label, hint }) => ({ label, hint, run: () => exportItem(item, ending) })),
    ...pictures,
    { label: 'House style…', hint: 'Logo, colours, font and templates', apart: true, run: editHouseStyle },
  ];
}
