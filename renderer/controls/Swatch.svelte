<script lang="ts">
  import type { Colour } from '../../core/blocks/blocks';
  import { colourOf } from '../../core/export/palette';
  import { appearance } from '../services/appearance.svelte';

  const { colour, hollow, size = 10 }: { colour: Colour; hollow?: boolean; size?: number } = $props();
</script>

<span class={{ hollow }} style:color={colourOf(colour, appearance.theme)} style:width="{size}px" style:height="{size}px"
></span>

<style>
  span {
    display: inline-block;
    flex: none;
    border: 2px solid;
    border-radius: 50%;
    background: currentcolor;
  }

  .hollow {
    background: none;
  }
</style>
