<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import Button from '../../../controls/Button.svelte';
  import LiveView from '../../../controls/LiveView.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import { baselineOf } from '../../../engine/scenarios';
  import type { Item } from '../../../engine/state.svelte';
  import { showItem } from '../../../services/place.svelte';
  import EquationForm from './EquationForm.svelte';
  import MendText from './MendText.svelte';

  const { item }: { item: Item } = $props();
  const text = live(
    () => ({ id: item.id, signature: item.signature }),
    async ({ id }, options) => (await api.models.textToMend({ id }, options)) ?? api.models.text({ id }, options),
  );
  const example = [
    '# Type or paste equations, one a line:',
    'Y = C + I + G',
    '<STOC> C = 20 + 0.6*Y',
    '<STOC> I = 0.1*Y(-1)',
  ].join('\n');
</script>

<LiveView of={text} fill>
  {#snippet children(stored)}
    {#if typeof stored !== 'string'}
      <MendText model={item.id} imported={stored} />
    {:else}
      <EquationForm
        model={item.id}
        part="text"
        label="The model’s equations"
        fill
        {stored}
        autofocus={!stored}
        placeholder={example}
        keepsBaseline={baselineOf(item.id)?.revision && true}
        save={(text, keepBaseline) => api.models.saveSource({ id: item.id, text, keepBaseline })}
      >
        {#if stored && !baselineOf(item.id)}
          <Button icon={ArrowRight} onclick={() => showItem(item.id, 'Overview')}>Next: data and forecast</Button>
        {/if}
      </EquationForm>
    {/if}
  {/snippet}
</LiveView>
