<script lang="ts" generics="Value">
  import type { Snippet } from 'svelte';
  import type { Live } from '../engine/live.svelte';
  import { isOld } from '../engine/old.svelte';
  import Button from './Button.svelte';
  import Notice from './Notice.svelte';

  /** Shows a live answer: the old one dimmed while the next is on its way, and a failure above it. */
  interface Props {
    of: Live<Value>;
    children: Snippet<[Value]>;
    /** While nothing is asked. */
    empty?: Snippet;
    /** The answer fills the height, as a grid does. */
    fill?: boolean;
  }

  const { of, children, empty, fill }: Props = $props();

  const old = isOld(() => of);
</script>

<div class={['stack', { fill }]} aria-busy={of.pending}>
  {#if of.error}
    <Notice tone="bad">
      {of.error.message}
      {#snippet action()}<Button onclick={of.reload}>Try again</Button>{/snippet}
    </Notice>
  {/if}
  {#if of.value !== undefined}
    <div class={['stack answer', { fill, old: old.value, failed: of.error }]} inert={!!of.error}>
      {@render children(of.value)}
    </div>
  {:else if of.pending}
    <p class="working muted">Working…</p>
  {:else if !of.error}
    {@render empty?.()}
  {/if}
</div>

<style>
  .fill {
    flex: 1;
    min-height: 0;
  }

  .old {
    opacity: 0.45;
    transition: opacity 0.15s;
  }

  .failed {
    opacity: 0.3;
  }

  .working {
    padding: var(--space-5);
    text-align: center;
    animation: appear 0.15s 0.3s both;
  }

  @keyframes appear {
    from {
      opacity: 0;
    }
  }
</style>
