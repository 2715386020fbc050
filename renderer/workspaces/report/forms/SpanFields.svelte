<script lang="ts">
  import SelectField from '../../../controls/SelectField.svelte';
  import { periodOptions } from './stock.svelte';

  let {
    start = $bindable(),
    end = $bindable(),
    periods,
  }: { start?: string; end?: string; periods: string[] } = $props();
</script>

<div class="pair">
  <SelectField label="From" options={periodOptions(periods, 'First solved')} bind:value={start} />
  <SelectField label="To" options={periodOptions(periods, 'Last solved')} bind:value={end} />
</div>
