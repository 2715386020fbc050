<script lang="ts">
  import Button from '../../../controls/Button.svelte';
  import Notice from '../../../controls/Notice.svelte';
  import { api } from '../../../engine/api';
  import { baselineOf, scenariosOf } from '../../../engine/scenarios';
  import { notify } from '../../../services/messages.svelte';
  import { askForForecast } from '../actions';

  const { model, message }: { model: number; message: string } = $props();

  async function lengthen(): Promise<void> {
    const overview = await api.models.overview({ id: model });
    const { needsData, ...window } = overview.longerWindow;
    // How the data go on is an assumption, so the user makes it.
    if (needsData) return void askForForecast(model, { ...overview, forecast: window });
    const baseline = baselineOf(model);
    await (baseline
      ? api.scenarios.solveFor({ id: baseline.id, ...window })
      : api.models.configure({ id: model, window }));
    const locked = scenariosOf(model).some(({ spec }) => spec.published);
    const later = locked ? '. A published forecast keeps its periods, and the next round takes the new ones.' : '';
    notify(`The model is now solved to ${window.end}${later}`);
  }
</script>

<Notice tone="warning">
  {message}
  {#snippet remedies()}<Button onclick={lengthen}>Lengthen the horizon</Button>{/snippet}
</Notice>
