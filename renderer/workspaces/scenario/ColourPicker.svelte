<script lang="ts">
  import { paletteSize } from '../../../core/export/palette';
  import Button from '../../controls/Button.svelte';
  import Popover from '../../controls/Popover.svelte';
  import Swatch from '../../controls/Swatch.svelte';
  import { api } from '../../engine/api';
  import { colourOf, type Scenario } from '../../engine/scenarios';

  const { item }: { item: Scenario } = $props();
  let open = $state(false);

  async function choose(colour: number): Promise<void> {
    open = false;
    await api.items.update({ id: item.id, view: { colour } });
  }
</script>

<Popover label="Colour" class="quiet icon-only" width={200} bind:open>
  {#snippet trigger()}<Swatch colour={colourOf(item)} size={14} />{/snippet}
  <div class="row wrap colours">
    {#each { length: paletteSize }, colour (colour)}
      <Button
        variant="quiet"
        class="icon-only"
        label="Colour {colour + 1}"
        aria-pressed={colour === colourOf(item)}
        onclick={() => choose(colour)}
      >
        <Swatch {colour} size={16} />
      </Button>
    {/each}
  </div>
</Popover>

<style>
  .colours :global([aria-pressed='true']) {
    box-shadow: inset 0 0 0 2px var(--accent);
  }
</style>
