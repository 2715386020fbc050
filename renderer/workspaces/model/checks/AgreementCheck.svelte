<script lang="ts">
  import BlockList from '../../../blocks/BlockList.svelte';
  import LiveView from '../../../controls/LiveView.svelte';
  import SelectField from '../../../controls/SelectField.svelte';
  import Warnings from '../../../controls/Warnings.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import { app } from '../../../engine/state.svelte';
  import { openVariableCard } from '../../../variables/open-card';

  const { model, solutions, warnings }: { model: number; solutions: string[]; warnings: string[] } = $props();
  let stored = $derived(solutions[0]);
  const options = $derived(solutions.map((value) => ({ value, label: value === 'EViews' ? 'Baseline' : value })));
  const report = live(() => ({ id: model, stored, signature: app.item(model)?.signature }), api.inspector.agreement);
</script>

{#if solutions.length > 1}
  <div class="row"><SelectField label="EViews’ scenario" {options} bind:value={stored} /></div>
{/if}
<Warnings {warnings} />
<LiveView of={report}>
  {#snippet children({ blocks, periods })}
    <BlockList
      {blocks}
      onpick={({ key }) => key && openVariableCard({ model, variable: key, stored, period: periods[key] })}
    />
  {/snippet}
</LiveView>
