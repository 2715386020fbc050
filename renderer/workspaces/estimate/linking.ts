import type { Link } from '../../../core/estimation/linking/link';
import { api } from '../../engine/api';
import { app, type Item } from '../../engine/state.svelte';
import { openDialog } from '../../services/dialogs.svelte';
import { notify } from '../../services/messages.svelte';
import { showItem } from '../../services/place.svelte';
import { showWhatMoved } from '../../shell/item-actions';
import { nameIfUnnamed } from './naming';

export const linksOf = (item: Item): Link[] => (item.spec as { links?: Link[] }).links ?? [];

export const modelMadeFrom = (estimate: number): Item | undefined =>
  app.itemsOf('model').find((model) => linksOf(model).some((link) => link.estimate === estimate && !link.placement));

export async function useAsModel(id: number): Promise<void> {
  await nameIfUnnamed(id);
  const { model, warnings } = await api.estimates.useAsModel({ id });
  showItem(model);
  if (warnings.length > 0) notify(warnings.join(' '));
}

export async function putIntoModel(id: number): Promise<void> {
  await nameIfUnnamed(id);
  await api.items.keep({ id });
  await openDialog(import('./PlacementDialog.svelte'), { id });
}

export async function saveFit(id: number): Promise<void> {
  await nameIfUnnamed(id);
  showItem(await api.estimates.saveFit({ id }));
}

/** Opens the cumulative effect of the break with this term or series, making its model and its scenario if need be. */
export async function whatIfNot(id: number, term: string): Promise<void> {
  await nameIfUnnamed(id);
  showItem(await api.estimates.whatIfNot({ id, term }));
}

export async function chooseBreak(id: number): Promise<void> {
  await nameIfUnnamed(id);
  const breaks = await api.estimates.breaks({ id });
  if (breaks.length === 0) return notify('This estimate has found no breaks');
  const term = await openDialog(import('./BreakDialog.svelte'), { breaks });
  if (term) await whatIfNot(id, term);
}

export async function compareWithEarlier({ id, name, type, revisions }: Item): Promise<void> {
  const [before, after] = revisions.slice(-2);
  await showWhatMoved([{ id, name, type, before, after }]);
}
