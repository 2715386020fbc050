<script lang="ts">
  import Button from '../../controls/Button.svelte';
  import Notice from '../../controls/Notice.svelte';
  import { api } from '../../engine/api';
  import type { Scenario } from '../../engine/scenarios';
  import { notify } from '../../services/messages.svelte';
  import { askForForecast } from './actions';

  const { baseline, message }: { baseline: Scenario; message: string } = $props();

  async function lengthen(): Promise<void> {
    const { model } = baseline.spec;
    const overview = await api.models.overview({ id: model });
    const { needsData, ...window } = overview.longerWindow;
    // How the data go on is an assumption, so the user makes it.
    if (needsData) return void askForForecast(model, { ...overview, forecast: window });
    await api.scenarios.solveFor({ id: baseline.id, ...window });
    notify(`The model is now solved to ${window.end}`);
  }
</script>

<Notice tone="warning">
  <p>{message}</p>
  <div class="row"><Button onclick={lengthen}>Lengthen the horizon</Button></div>
</Notice>

<style>
  .row {
    margin-top: var(--space-2);
  }
</style>
