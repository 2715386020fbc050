<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import Table from '@lucide/svelte/icons/table';
  import Button from '../../../controls/Button.svelte';
  import Menu from '../../../controls/Menu.svelte';
  import type { Scenario } from '../../../engine/scenarios';
  import { app } from '../../../engine/state.svelte';
  import { askForNewData, bringData } from './new-data';

  const { forecast }: { forecast: Scenario } = $props();
  const dataSets = $derived(
    app
      .itemsOf('data')
      .filter(({ revision }) => revision)
      .slice(-12),
  );
</script>

{#if dataSets.length === 0}
  <Button icon={FileUp} onclick={() => askForNewData(forecast)}>New data…</Button>
{:else}
  <Menu
    icon={FileUp}
    commands={() => [
      { label: 'From a file…', icon: FileUp, run: () => askForNewData(forecast) },
      ...dataSets.map(({ id, name }, i) => ({
        label: name,
        icon: Table,
        apart: i === 0,
        run: () => bringData(forecast.id, id),
      })),
    ]}
  >
    New data
  </Menu>
{/if}
