<script lang="ts">
  import type { Card } from '../../../core/model/views/card';
  import BlockView from '../../blocks/BlockView.svelte';

  const { equation }: { equation: NonNullable<Card['equation']> } = $props();
</script>

<BlockView block={equation.typeset} />
{#if equation.original}
  <section>
    <h3 class="muted small">As written in {equation.original.language}</h3>
    <code>{equation.original.text}</code>
  </section>
{/if}
{#if equation.coefficients}<BlockView block={equation.coefficients} />{/if}

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-1);
  }
  code {
    padding: var(--space-2);
    border-radius: var(--radius);
    background: var(--surface-side);
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
</style>
