<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Card } from '../../core/model/views/card';
  import BlockView from '../blocks/BlockView.svelte';
  import Disclosure from '../controls/Disclosure.svelte';

  /** Under an editor that shows its text already, where it has `children` to show too, its other forms are folded. */
  const { equation, children }: { equation: NonNullable<Card['equation']>; children?: Snippet } = $props();
  const { typeset, original, coefficients } = $derived(equation);
</script>

{#snippet forms()}
  <BlockView block={typeset} />
  {#if original}
    <section class="tight-stack">
      <h3 class="muted small">As written in {original.language}</h3>
      <code class="equation-text">{original.text}</code>
    </section>
  {/if}
{/snippet}

{#if children}
  <Disclosure title={original ? `Typeset, and as written in ${original.language}` : 'Typeset'}>
    {@render forms()}
  </Disclosure>
{:else}
  {@render forms()}
{/if}
{#if coefficients}<BlockView block={coefficients} />{/if}
{@render children?.()}
