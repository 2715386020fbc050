<script lang="ts">
  import type { Colour } from '../../core/blocks/blocks';
  import Swatch from '../controls/Swatch.svelte';
  import type { Item } from '../engine/state.svelte';
  import { workspaceOf } from './workspaces';

  const { item }: { item: Item } = $props();
  const Icon = $derived(workspaceOf(item.type)?.icon);
  const colour = $derived(item.view.colour as Colour | undefined);
</script>

<span class="icon muted">
  {#if colour !== undefined}<Swatch {colour} hollow={item.state === 'draft'} />{:else if Icon}<Icon size={14} />{/if}
</span>

<style>
  .icon {
    display: grid;
    flex: none;
    place-items: center;
    width: 16px;
  }
</style>
