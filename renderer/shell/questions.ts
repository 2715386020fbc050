import { openDialog } from './dialogs.svelte';
import Question from './Question.svelte';

/** Asks for a line of text. If `use` refuses the answer, the question stays open and says why. */
export const askText = (
  title: string,
  label: string,
  initial: string,
  action: string,
  use?: (answer: string) => Promise<unknown>,
): Promise<string | undefined> => openDialog(Question, { title, label, initial, action, use });

/** Only for what cannot be undone. */
export const confirm = async (title: string, text: string, action: string): Promise<boolean> =>
  (await openDialog(Question, { title, text, action })) !== undefined;
