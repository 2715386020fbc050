import { untrack } from 'svelte';
import { api } from '../engine/api';
import { app, type Item } from '../engine/state.svelte';
import { unsaved, unsent } from '../engine/unsent.svelte';
import { dismiss, reportFailure } from './messages.svelte';

const pauseMs = 300;

/**
 * A copy of a stored value that a form can bind to and change in place. It is saved once the user pauses, and it
 * follows the stored value when that changes otherwise, as by undo.
 */
export function draftOf<Value>(stored: () => Value, save: (value: Value) => Promise<unknown>): { value: Value } {
  const storedText = $derived(JSON.stringify(stored()));
  let agreed = untrack(() => storedText);
  const draft = $state<{ value: Value }>({ value: JSON.parse(agreed) });
  let typed = agreed;
  let failure = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let sending: Promise<void> = Promise.resolve();

  const file = untrack(() => app.project?.file);

  function send(): Promise<void> {
    clearTimeout(timer);
    const isNew = typed !== agreed;
    agreed = typed;
    // In another project the same id is another item.
    if ((isNew || unsaved.has(send)) && file === app.project?.file) {
      sending = save(JSON.parse(agreed)).then(
        () => {
          if (unsaved.delete(send)) dismiss(failure);
        },
        (error: unknown) => {
          unsaved.add(send);
          if (isNew) failure = reportFailure(error);
        },
      );
    }
    return sending.then(settle);
  }

  function settle(): void {
    if (typed === agreed) unsent.delete(send);
  }

  $effect(() => {
    typed = JSON.stringify(draft.value);
    if (typed === agreed) return;
    untrack(() => unsent.add(send));
    clearTimeout(timer);
    timer = setTimeout(send, pauseMs);
  });

  $effect(() => {
    const text = storedText;
    untrack(() => {
      if (unsent.has(send) || text === agreed) return;
      unsaved.delete(send);
      agreed = typed = text;
      draft.value = JSON.parse(text);
    });
  });

  // Not at once: while a view is taken down, Svelte still gives it the state from before, and so the old project.
  $effect(() => () => queueMicrotask(() => void send().then(() => unsaved.delete(send))));
  return draft;
}

/** The item's spec, for its form. */
export function specDraft<Spec>(item: () => Item<Spec>): { value: Spec } {
  const { id } = untrack(item);
  return draftOf(
    () => item().spec,
    (spec) => api.items.update({ id, spec }),
  );
}

/** One field of the item's `view`: how it is shown, or the user's annotations. */
export function viewDraft<Value>(item: () => Item, field: string, initial: Value): { value: Value } {
  const { id } = untrack(item);
  return draftOf(
    () => (item().view[field] as Value | undefined) ?? initial,
    (value) => api.items.update({ id, view: { [field]: value } }),
  );
}
