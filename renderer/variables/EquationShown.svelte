<script lang="ts">
  import type { Card } from '../../core/model/views/card';
  import BlockView from '../blocks/BlockView.svelte';

  const { equation }: { equation: NonNullable<Card['equation']> } = $props();
</script>

<BlockView block={equation.typeset} />
{#if equation.original}
  <section class="tight-stack">
    <h3 class="muted small">As written in {equation.original.language}</h3>
    <code class="equation-text">{equation.original.text}</code>
  </section>
{/if}
{#if equation.coefficients}<BlockView block={equation.coefficients} />{/if}
