<script lang="ts">
  import type { Card } from '../../core/model/views/card';
  import BlockView from '../blocks/BlockView.svelte';
  import Disclosure from '../controls/Disclosure.svelte';
  import { optionsOf } from '../controls/options';
  import SelectField from '../controls/SelectField.svelte';
  import { app } from '../engine/state.svelte';
  import VariableFacts from './VariableFacts.svelte';

  /** What a variable's card and the model's workspace both show below its equation. */
  interface Props {
    model: number;
    card: Card;
    period: string | undefined;
    onpick(variable: string): void;
  }

  let { model, card, period = $bindable(), onpick }: Props = $props();
  const mostDriven = 30;
  let allDriven = $state(false);
  const driven = $derived(allDriven ? card.drives : card.drives.slice(0, mostDriven));
</script>

<VariableFacts {model} name={card.name} />

{#if card.chart}<BlockView block={card.chart} room={230} />{/if}

{#if card.inputs}
  <BlockView block={card.inputs} onpick={({ key }) => key && onpick(key)}>
    {#snippet actions()}
      <SelectField
        label="Period"
        hideLabel
        options={optionsOf(card.periods)}
        bind:value={() => card.period, (next) => (period = next)}
      />
    {/snippet}
  </BlockView>
{/if}

<section class="tight-stack">
  <h2>What it drives</h2>
  <div class="row wrap">
    {#each driven as { name, description } (name)}
      {@const [label, title] = app.preferences.labels === 'names' ? [name, description] : [description, name]}
      <button type="button" class="chip ellipsis" {title} onclick={() => onpick(name)}>{label}</button>
    {:else}
      <p class="muted">No other equation reads it.</p>
    {/each}
    {#if driven.length < card.drives.length}
      <button type="button" class="link" onclick={() => (allDriven = true)}>
        and {card.drives.length - driven.length} more
      </button>
    {/if}
  </div>
</section>

{#if card.equation}
  {@const { written, normalised } = card.equation}
  <Disclosure title="The equation as text">
    {#each [['As written', written], ['Normalised, as it is solved', normalised]] as [title, text] (title)}
      {#if text}
        <section class="tight-stack">
          <h3 class="muted small">{title}</h3>
          <code class="equation-text">{text}</code>
        </section>
      {/if}
    {/each}
  </Disclosure>
{/if}

<style>
  .wrap {
    gap: var(--space-1);
  }
  .chip {
    max-width: 320px;
    padding: 2px 10px;
    border: 1px solid var(--border);
    border-radius: 999px;
    background: var(--surface-side);
    cursor: pointer;
  }
  .chip:hover {
    background: var(--surface-hover);
  }
</style>
