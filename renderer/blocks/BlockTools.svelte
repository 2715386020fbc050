<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Download from '@lucide/svelte/icons/download';
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import { isPicture, type Block } from '../../core/blocks/blocks';
  import type { NewPart } from '../../core/report/parts';
  import Button from '../controls/Button.svelte';
  import type { Command } from '../controls/command';
  import Menu from '../controls/Menu.svelte';
  import { app } from '../engine/state.svelte';
  import { here } from '../services/place.svelte';
  import { addToReport, copyBlock, saveCommands } from './block-actions';

  const { block, remake }: { block: Block; remake?: NewPart } = $props();

  const reports = $derived(app.itemsOf('report'));
  const what = $derived(isPicture(block) ? 'the picture' : block.type === 'equation' ? 'the equation' : 'the figures');

  const destinations = (): Command[] => [
    ...reports.map((report) => ({ label: report.name, run: () => addToReport(block, report, remake) })),
    { label: 'A new report', apart: true, run: () => addToReport(block, undefined, remake) },
  ];
</script>

{#if block.type !== 'text'}
  <Button variant="quiet" icon={Copy} label="Copy {what}" onclick={() => copyBlock(block)} />
{/if}
{#if block.type !== 'text' && block.type !== 'equation'}
  <Menu class="quiet" icon={Download} label="Save as a file" commands={() => saveCommands(block)} />
{/if}
{#if here.item?.type !== 'report'}
  {#if reports.length > 1}
    <Menu class="quiet" icon={FilePlus} label="Add to a report" commands={destinations} />
  {:else}
    <Button
      variant="quiet"
      icon={FilePlus}
      label="Add to a report"
      onclick={() => addToReport(block, reports[0], remake)}
    />
  {/if}
{/if}
