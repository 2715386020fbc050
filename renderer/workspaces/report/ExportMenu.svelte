<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Menu from '../../controls/Menu.svelte';
  import type { Item } from '../../engine/state.svelte';
  import { exportCommands } from './actions';

  const { item }: { item: Item } = $props();
</script>

<Menu icon={Download} commands={() => exportCommands(item)}>Export</Menu>
