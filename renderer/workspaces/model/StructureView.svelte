<script lang="ts">
  import BlockList from '../../blocks/BlockList.svelte';
  import LiveView from '../../controls/LiveView.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import type { Item } from '../../engine/state.svelte';
  import { openVariableCard } from '../../variables/open-card';

  const { item }: { item: Item } = $props();
  let part = $state<string>();
  const structure = live(() => ({ id: item.id, part, signature: item.signature }), api.models.structure);
</script>

<LiveView of={structure}>
  {#snippet children({ parts, blocks })}
    {@const options = [
      { value: undefined, label: 'The whole model' },
      ...parts.map(({ name, size }) => ({ value: name, label: `${name} (${size})` })),
    ]}
    <div class="row"><SelectField label="Part" hideLabel {options} bind:value={part} /></div>
    <BlockList {blocks} onpick={({ key }) => key && openVariableCard({ model: item.id, variable: key })} />
  {/snippet}
</LiveView>
