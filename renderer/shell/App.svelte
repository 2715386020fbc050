<script lang="ts">
  import { untrack } from 'svelte';
  import { MediaQuery } from 'svelte/reactivity';
  import { connect } from '../engine/api';
  import { app } from '../engine/state.svelte';
  import { sendEdits } from '../engine/unsent.svelte';
  import { host } from '../host';
  import { closeDialogs, dialogs } from '../services/dialogs.svelte';
  import { attempt } from '../services/messages.svelte';
  import { here } from '../services/place.svelte';
  import DropZone from './DropZone.svelte';
  import { holdFocus } from './focus';
  import ItemView from './ItemView.svelte';
  import LoadedView from './LoadedView.svelte';
  import Overview from './Overview.svelte';
  import { importWaitingFiles } from './project-actions';
  import { onKeydown, onMenuCommand } from './shortcuts';
  import Sidebar from './sidebar/Sidebar.svelte';
  import StatusBar from './StatusBar.svelte';
  import Toasts from './Toasts.svelte';
  import Welcome from './Welcome.svelte';
  import { pageOf } from './workspaces';

  connect();
  host.beforeClose(sendEdits);
  host.native?.onCommand(onMenuCommand);

  $effect(holdFocus);

  const systemIsDark = new MediaQuery('prefers-color-scheme: dark');
  $effect.pre(() => {
    const { theme } = app.preferences;
    document.documentElement.dataset.theme = theme !== 'system' ? theme : systemIsDark.current ? 'dark' : 'light';
  });

  const file = $derived(app.project?.file);
  const page = $derived(here.file === file ? pageOf(here.place.page) : undefined);
  $effect(() => {
    const opened = file;
    if (!opened) return;
    untrack(() => void attempt(() => here.load(opened)));
    return closeDialogs;
  });

  $effect(() => {
    if (app.filesWaiting > 0) untrack(() => void attempt(importWaitingFiles));
  });
</script>

<svelte:head><title>{app.project ? `${app.project.name} – Ceteris` : 'Ceteris'}</title></svelte:head>
<svelte:window onkeydown={onKeydown} />

<div class="app">
  {#if app.project}
    {#key file}
      <Sidebar />
      <main>
        {#if here.item}
          {#key here.item.id}<ItemView id={here.item.id} />{/key}
        {:else if page}
          <LoadedView view={page()} given={{}} />
        {:else if here.file === file}
          <Overview />
        {/if}
      </main>
    {/key}
  {:else if app.connections > 0}
    <main class="whole"><Welcome /></main>
  {/if}
  <StatusBar />
</div>

{#each dialogs.open as dialog (dialog)}
  <dialog.component {...dialog.props} close={dialog.close} />
{/each}
<DropZone />
<Toasts />

<style>
  .app {
    display: grid;
    grid-template: minmax(0, 1fr) auto / auto minmax(0, 1fr);
    height: 100%;
  }

  main {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  }

  .whole {
    display: block;
    grid-column: 1 / -1;
    overflow-y: auto;
  }
</style>
