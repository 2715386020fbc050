<script lang="ts">
  import { mount, unmount, untrack } from 'svelte';
  import PresenterNotes from './PresenterNotes.svelte';

  interface Props {
    title: string;
    notes: string;
    next?: string;
    onkeydown(event: KeyboardEvent): void;
    close(): void;
  }

  const shown: Props = $props();

  // A window of its own can stand on the speaker's screen. Where none may be opened, the notes stand under the slide.
  const popup = window.open('about:blank', 'presenter', 'popup,width=720,height=560');

  $effect(() => {
    if (!popup) return undefined;
    const { document: page } = popup;
    page.title = 'Presenter’s view';
    Object.assign(page.body.style, { margin: '24px', font: '20px/1.4 system-ui, sans-serif' });
    const view = untrack(() => mount(PresenterNotes, { target: page.body, props: shown }));
    popup.addEventListener('keydown', (event) => shown.onkeydown(event));
    popup.addEventListener('pagehide', () => shown.close());
    return () => {
      void unmount(view);
      popup.close();
    };
  });
</script>

{#if !popup}<PresenterNotes {...shown} />{/if}
