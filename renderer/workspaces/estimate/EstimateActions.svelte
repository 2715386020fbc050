<script lang="ts">
  import Columns from '@lucide/svelte/icons/columns-3';
  import Button from '../../controls/Button.svelte';
  import type { Item } from '../../engine/state.svelte';
  import { setSideBySide } from './create';

  const { item, disabled }: { item: Item; disabled?: boolean } = $props();
</script>

<Button variant="quiet" icon={Columns} label="Set side by side" {disabled} onclick={() => setSideBySide(item.id)} />
