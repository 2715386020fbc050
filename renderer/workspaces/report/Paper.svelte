<script lang="ts">
  import type { Snippet } from 'svelte';
  import { addressOf } from '../../../core/blocks/image';
  import { house } from '../../services/house.svelte';

  const { children }: { children: Snippet } = $props();
  const { logo, marking, footer } = $derived(house.style);
</script>

<div class="paper" style:font-family={house.font}>
  {#if logo || marking}
    <div class="row masthead">
      <strong class="grow">{marking}</strong>
      {#if logo}<img src={addressOf(logo)} alt="The logo" />{/if}
    </div>
  {/if}
  {@render children()}
  {#if footer}<p class="muted masthead">{footer}</p>{/if}
</div>

<style>
  .paper {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-1);
    max-width: 1040px;
    margin: 0 auto;
  }

  .paper > :global(:not(.half)) {
    grid-column: span 2;
  }

  .masthead {
    padding: var(--space-2) var(--space-3) 0 28px;
  }

  strong {
    color: var(--bad);
  }

  img {
    max-width: 150px;
    max-height: 48px;
  }
</style>
