import { api, type Answer } from '../engine/api';
import { app } from '../engine/state.svelte';

let formats = $state.raw<Answer<typeof api.reports.formats>>([]);

// The writers cannot be loaded in the window, so the engine lists them.
$effect.root(() => {
  $effect(() => {
    if (app.link === 'open')
      api.reports.formats({}).then(
        (listed) => (formats = listed),
        () => {},
      );
  });
});

export const documentFormats = () => formats.filter(({ isDocument }) => isDocument);
export const pictureFormats = () => formats.filter(({ isPicture }) => isPicture);
