<script lang="ts">
  import Presentation from '@lucide/svelte/icons/presentation';
  import Button from '../../controls/Button.svelte';
  import type { Item } from '../../engine/state.svelte';
  import { present } from './actions';
  import ExportMenu from './ExportMenu.svelte';

  const { item }: { item: Item } = $props();
</script>

<ExportMenu {item} />
<Button variant="primary" icon={Presentation} onclick={() => present(item)}>Present</Button>
