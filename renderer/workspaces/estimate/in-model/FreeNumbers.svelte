<script lang="ts">
  import { namesOf, piecesOf } from '../../../../core/estimation/equation/freed';
  import type { Specification } from '../../../../core/model/coefficients/specification';
  import Button from '../../../controls/Button.svelte';
  import { withTick } from '../../../controls/options';

  /** An equation whose numbers become coefficients at a click. */
  let { specification, freed = $bindable() }: { specification: Specification; freed: string[] } = $props();
  const pieces = $derived(piecesOf(specification.equation));
  const names = $derived(namesOf(specification));
  const fractions = $derived(
    pieces.flatMap(({ key, isWhole }) => (key && !isWhole && !freed.includes(key) ? key : [])),
  );

  const toggle = (key: string) => (freed = withTick(freed, key, !freed.includes(key)));
</script>

<p class="equation code">
  {#each pieces as { text, key }, place (place)}
    {#if key}
      {@const isFree = freed.includes(key)}
      <button
        type="button"
        aria-pressed={isFree}
        title={isFree ? `Hold it at ${text}` : 'Estimate this number'}
        onclick={() => toggle(key)}
      >
        {isFree ? names.get(key) : text.length > 8 ? Number(Number(text).toPrecision(5)) : text}
      </button>
    {:else}{text}{/if}
  {/each}
</p>
{#if names.size > 0}
  <div class="row">
    <p class="grow muted small">Click a number to estimate it. Click it again to hold it.</p>
    {#if fractions.length > 0}
      <Button title="Whole numbers stay as they are" onclick={() => (freed = [...freed, ...fractions])}>
        Free all
      </Button>
    {/if}
  </div>
{/if}

<style>
  .equation {
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    background: var(--surface-side);
    line-height: 2.1;
    overflow-wrap: anywhere;
  }

  .equation button {
    min-width: 24px;
    padding: 2px 4px;
    border: 1px dashed var(--border-strong);
    border-radius: var(--radius);
    background: var(--surface);
    font: inherit;
    line-height: 1.5;
    cursor: pointer;
  }

  .equation button:hover,
  .equation [aria-pressed='true'] {
    border: 1px solid var(--accent);
    background: var(--accent-soft);
  }
</style>
