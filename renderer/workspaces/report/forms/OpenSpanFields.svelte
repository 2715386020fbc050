<script lang="ts">
  import { optionsAfter } from '../../../controls/options';
  import SelectField from '../../../controls/SelectField.svelte';

  let {
    start = $bindable(),
    end = $bindable(),
    periods,
  }: { start?: string; end?: string; periods: string[] } = $props();
</script>

<div class="pair">
  <SelectField label="From" options={optionsAfter('First solved', periods)} bind:value={start} />
  <SelectField label="To" options={optionsAfter('Last solved', periods)} bind:value={end} />
</div>
