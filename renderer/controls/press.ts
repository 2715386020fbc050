import { attempt } from '../services/messages.svelte';

/** A button's click. The second half of a double click does not start the action again while it is still running. */
export function onPress(action: () => ((event: MouseEvent) => unknown) | undefined): (event: MouseEvent) => void {
  let running = 0;
  return (event) => {
    const run = action();
    if (!run) return;
    void attempt(async () => {
      if (running > 0 && event.detail > 1) return;
      const outcome = run(event);
      if (!(outcome instanceof Promise)) return;
      running++;
      await outcome.finally(() => running--);
    });
  };
}
