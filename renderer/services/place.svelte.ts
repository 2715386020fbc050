import type { Place } from '../../core/features/projects/feature';
import { api } from '../engine/api';
import { app, type Item } from '../engine/state.svelte';
import { setStatus } from './messages.svelte';

/** Where the user is: the open item, and each item's tab. The project remembers it. */
class Whereabouts {
  place = $state<Place>({ tabs: {} });
  /** The project that `place` belongs to. */
  file = $state<string>();
  readonly item: Item | undefined = $derived(this.file === app.project?.file ? app.item(this.place.item) : undefined);

  async load(file: string): Promise<void> {
    const place = await api.projects.place({});
    if (file !== app.project?.file || file === this.file) return;
    [this.place, this.file] = [place, file];
    setStatus('');
  }

  save(): void {
    if (this.file) api.projects.setPlace({ file: this.file, place: this.place }).catch(() => {});
  }
}

export const here = new Whereabouts();

/** Opens an item's workspace, or with no item the project's first page. */
export function showItem(id: number | undefined, tab?: string): void {
  if (here.file !== app.project?.file) [here.place, here.file] = [{ tabs: {} }, app.project?.file];
  if (id !== here.place.item) setStatus('');
  [here.place.item, here.place.page] = [id, undefined];
  if (id !== undefined && tab) here.place.tabs[id] = tab;
  here.save();
}

/** Opens the page of a group, such as the register of scenarios. */
export function showPage(group: string): void {
  showItem(undefined);
  here.place.page = group;
  here.save();
}

/** The tab that an item was left on, if it is one of these, else the first. */
export function tabOf<Tab extends string>(id: number, tabs: readonly Tab[]): Tab {
  return tabs.find((tab) => tab === here.place.tabs[id]) ?? tabs[0];
}
