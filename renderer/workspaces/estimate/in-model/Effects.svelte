<script lang="ts">
  import { counted } from '../../../../core/common/words';
  import type { Effect } from '../../../../core/features/estimates/in-model';
  import BlockView from '../../../blocks/BlockView.svelte';
  import Button from '../../../controls/Button.svelte';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import Disclosure from '../../../controls/Disclosure.svelte';
  import LiveView from '../../../controls/LiveView.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import { baselineOf } from '../../../engine/scenarios';
  import { app } from '../../../engine/state.svelte';
  import type { Change } from './open';

  /** What new estimates would do to the baseline and to the kept scenarios. */
  let {
    model,
    changes,
    keepBaseline = $bindable(),
  }: { model: number; changes: Change[]; keepBaseline: boolean } = $props();
  const hasBaseline = $derived(!!baselineOf(model)?.revision);
  const found = live(
    () =>
      hasBaseline && changes.length > 0
        ? { model, changes, keepBaseline, signature: app.item(model)?.signature }
        : undefined,
    api.estimates.effectsIn,
  );
  let drawn = $state<number>();
  const history = $derived(found.value?.history);
  const mostShown = 6;
</script>

{#snippet list(effects: Effect[])}
  {#each effects as { id, name, summary, blocks, failed } (id)}
    <div class="row">
      <p class={['grow', failed && 'error-text']}><strong>{name}.</strong> {summary}</p>
      {#if blocks.length > 0}
        <Button aria-expanded={drawn === id} onclick={() => (drawn = drawn === id ? undefined : id)}>Charts</Button>
      {/if}
    </div>
    {#each drawn === id ? blocks : [] as block (block.id)}<BlockView {block} bare />{/each}
  {/each}
{/snippet}

{#if hasBaseline && changes.length > 0}
  <section class="stack" aria-label="What it would change">
    <h2>What it would change</h2>
    {#if history}<p class="muted">Add factors keep the baseline on the data up to {history}.</p>{/if}
    <Checkbox
      label="Set add factors so that the baseline still holds{history ? ` after ${history} too` : ''}"
      bind:checked={keepBaseline}
    />
    <LiveView of={found}>
      {#snippet children({ effects, published })}
        {@render list(effects.slice(0, mostShown))}
        {#if effects.length > mostShown}
          <Disclosure title="{counted(effects.length - mostShown, 'more scenario')}, with smaller changes">
            {@render list(effects.slice(mostShown))}
          </Disclosure>
        {/if}
        {#if published > 0}
          <p class="muted small">A published forecast, and each scenario on it, keeps its model and does not change.</p>
        {/if}
      {/snippet}
    </LiveView>
  </section>
{/if}
