<script lang="ts">
  import { nameOf } from '../../../core/export/sheets';
  import type { PartOf } from '../../../core/report/parts';
  import BlockView from '../../blocks/BlockView.svelte';
  import Dialog from '../../controls/Dialog.svelte';
  import LiveView from '../../controls/LiveView.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import { liveBlocks } from '../../engine/item-blocks';
  import type { Closable } from '../../services/dialogs.svelte';
  import { quotableItems } from './parts';

  const { close }: Closable<PartOf<'result'>> = $props();

  const items = quotableItems();
  let item = $state.raw(items[0]);
  let asked = $state<string>();
  const blocks = liveBlocks(() => item);
  const options = $derived(
    (blocks.value ?? []).map((one) => ({
      value: one.id,
      label: [...new Set([one.section ?? nameOf(one), nameOf(one)])].join(': '),
    })),
  );
  const block = $derived(blocks.value?.find(({ id }) => id === asked) ?? blocks.value?.at(0));
  const isReady = $derived(!blocks.pending && !blocks.error);

  function add(): void {
    if (block) close({ id: crypto.randomUUID(), type: 'result', item: item.id, block: block.id, name: nameOf(block) });
  }
</script>

<Dialog title="Add from an estimate" size="large" {close} onsubmit={add} action="Add" disabled={!block || !isReady}>
  <div class="pair">
    <SelectField label="Estimate" options={items.map((value) => ({ value, label: value.name }))} bind:value={item} />
    <SelectField label="Chart or table" {options} bind:value={() => block?.id, (id) => (asked = id)} />
  </div>
  <div class="preview">
    <LiveView of={blocks}>
      {#if block}<BlockView {block} room={block.type === 'table' ? 400 : undefined} bare />{/if}
    </LiveView>
  </div>
</Dialog>

<style>
  .preview {
    min-height: 400px;
  }
</style>
