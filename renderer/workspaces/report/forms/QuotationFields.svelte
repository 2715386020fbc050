<script lang="ts">
  import { quotableTables, writeQuotation, type Quotation } from '../../../../core/report/quotation';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import LiveView from '../../../controls/LiveView.svelte';
  import NumberField from '../../../controls/NumberField.svelte';
  import { itemOptions } from '../../../controls/options';
  import SelectField from '../../../controls/SelectField.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import { quotableItems } from '../parts';

  const { onchange }: { onchange(field: string | undefined): void } = $props();

  const items = itemOptions(quotableItems());
  const asked = $state<Partial<Quotation> & { item: number }>({ item: items[0].value, block: 'coefficients' });
  const found = live(
    () => ({ id: asked.item }),
    async (input, options) => quotableTables(await api.items.blocks(input, options)),
  );

  // What was chosen holds for as long as it is on offer.
  const table = $derived(found.value?.find(({ value }) => value === asked.block) ?? found.value?.at(0));
  const row = $derived(table?.rows.find(({ value }) => value === asked.row) ?? table?.rows.at(0));
  const column = $derived(
    table?.columns.find(({ value }) => value === asked.column) ??
      table?.columns.find(({ place }) => typeof row?.cells()[place].value === 'number') ??
      table?.columns.at(-1),
  );

  $effect(() => {
    const isReady = table && row && column && !found.pending && !found.error;
    onchange(
      isReady ? writeQuotation({ ...asked, block: table.value, row: row.value, column: column.value }) : undefined,
    );
  });
</script>

<SelectField label="Estimate" options={items} bind:value={asked.item} />
<LiveView of={found}>
  {#snippet children(tables)}
    {#if table}
      <SelectField label="Table" options={tables} bind:value={() => table.value, (value) => (asked.block = value)} />
      <SelectField label="Row" options={table.rows} bind:value={() => row?.value, (value) => (asked.row = value)} />
      <div class="pair">
        <SelectField
          label="Column"
          options={table.columns}
          bind:value={() => column?.value, (value) => (asked.column = value)}
        />
        <NumberField
          label="Decimals"
          whole
          min={0}
          max={12}
          placeholder="As in the table"
          bind:value={asked.decimals}
        />
      </div>
      <Checkbox label="Without its sign, as after “fell by”" bind:checked={asked.unsigned} />
    {:else}
      <p class="muted">It has no table to take a figure from.</p>
    {/if}
  {/snippet}
</LiveView>
