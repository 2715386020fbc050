<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { untrack } from 'svelte';
  import { databaseOf, ownColumns, type DictionaryRow } from '../../../core/data/remote/dictionary';
  import Button from '../../controls/Button.svelte';
  import { askText } from '../../controls/prompts';
  import SelectField from '../../controls/SelectField.svelte';
  import TextField from '../../controls/TextField.svelte';
  import { sourceNames } from './copy';

  let { row = $bindable(), fault }: { row: DictionaryRow; fault?: string } = $props();
  const sources = [...sourceNames].map(([value, label]) => ({ value, label }));
  const frequencies = [
    { value: 'a', label: 'Annual' },
    { value: 'q', label: 'Quarterly' },
    { value: 'm', label: 'Monthly', hint: 'Summed to quarters' },
  ];
  const isFilter = (column: string): boolean => !ownColumns.includes(column) && column !== 'geo';
  // A filter stays on show while its code is empty, though it is not saved so.
  let added = $state(untrack(() => ['unit', ...Object.keys(row)]));
  const filters = $derived([...new Set([...added, ...Object.keys(row)])].filter(isFilter));

  async function addFilter(): Promise<void> {
    const dimension = await askText('Add a filter', 'Dimension, such as nace_r2 or siec', '', 'Add');
    if (dimension?.trim()) added = [...added, dimension.trim().toLowerCase()];
  }
</script>

<!-- Text is taken when the user leaves a field, since it is trimmed as it is saved. -->
{#snippet cell(column: string, label: string, hint?: string, error?: string)}
  <TextField {label} {hint} {error} value={row[column] ?? ''} onchange={(text) => (row[column] = text.trim())} />
{/snippet}

{@render cell('model_varname', 'Name', undefined, fault)}
{@render cell('full_name', 'Description')}
<div class="pair">
  <SelectField
    label="Source"
    options={sources}
    placeholder={row.database}
    bind:value={() => databaseOf(row), (next) => (row.database = next)}
  />
  <SelectField
    label="Frequency"
    options={frequencies}
    bind:value={() => row.freq.toLowerCase(), (next) => (row.freq = next)}
  />
</div>
{#if databaseOf(row) === 'eurostat'}
  <div class="pair">
    {@render cell('dataset_id', 'Dataset')}
    {@render cell('geo', 'Country code')}
  </div>
  <div class="pair">
    {@render cell('var_col', 'Dimension')}
    {@render cell('variable_code', 'Its code')}
  </div>
  <p class="muted small">
    As Eurostat’s data browser shows them: in namq_10_gdp, the dimension na_item has B1GQ for GDP.
  </p>
  <div class="filters">
    {#each filters as column (column)}{@render cell(column, `Filter: ${column}`)}{/each}
    <Button variant="quiet" icon={Plus} onclick={addFilter}>Add a filter</Button>
  </div>
{:else if databaseOf(row) === 'edgar'}
  {@render cell('dataset_id', 'Address of the zip file')}
  <div class="pair">
    {@render cell('ipcc_sector', 'Sector', 'IPCC 2006, or TOTAL')}
    {@render cell('geo', 'Country code')}
  </div>
{/if}

<style>
  .filters {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    align-items: end;
    gap: var(--space-3) var(--space-2);
  }
</style>
