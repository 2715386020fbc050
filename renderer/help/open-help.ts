import { dialogs, openDialog } from '../services/dialogs.svelte';

/** Opens the manual at a page of `docs/`, named without its ending, or at its `page#heading`. */
export async function openHelp(page?: string): Promise<void> {
  const { default: Help } = await import('./Help.svelte');
  if (!dialogs.open.some((dialog) => dialog.component === Help)) await openDialog(Help, { page });
}
