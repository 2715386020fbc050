import type { Live } from './live.svelte';

/**
 * Whether an answer has waited long enough for the next to be dimmed. By a timer, so that a quick answer does not
 * flicker: a delayed transition would make the browser paint the whole answer again at each move of a slider.
 */
export function isOld(answer: () => Live<unknown>): { readonly value: boolean } {
  const old = $state({ value: false });
  $effect(() => {
    void answer().value;
    old.value = false;
    if (!answer().pending) return;
    const timer = setTimeout(() => (old.value = true), 250);
    return () => clearTimeout(timer);
  });
  return old;
}
