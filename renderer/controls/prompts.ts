import { openDialog } from '../services/dialogs.svelte';
import PromptDialog from './PromptDialog.svelte';

/** Asks for a line of text. If `use` refuses the answer, the dialog stays open and says why. */
export const askText = (
  title: string,
  label: string,
  initial: string,
  action: string,
  use?: (answer: string) => Promise<unknown>,
): Promise<string | undefined> => openDialog(PromptDialog, { title, label, initial, action, use });

/** Only for what cannot be undone. */
export const confirm = async (title: string, text: string, action: string): Promise<boolean> =>
  (await openDialog(PromptDialog, { title, text, action })) !== undefined;
