<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Presentation from '@lucide/svelte/icons/presentation';
  import Button from '../../controls/Button.svelte';
  import Menu from '../../controls/Menu.svelte';
  import type { Item } from '../../engine/state.svelte';
  import { exportCommands, present } from './actions';

  const { item }: { item: Item } = $props();
</script>

<Menu icon={Download} commands={() => exportCommands(item)}>Export</Menu>
<Button variant="primary" icon={Presentation} onclick={() => present(item)}>Present</Button>
