<script lang="ts">
  import SelectField from '../../controls/SelectField.svelte';
  import { app } from '../../engine/state.svelte';

  interface Props {
    model: number;
    label: string;
    /** `undefined` is the baseline, or with `withData` the model's unsolved data. */
    value: number | undefined;
    withData?: boolean;
  }

  let { model, label, value = $bindable(), withData }: Props = $props();
  const options = $derived([
    { value: undefined, label: withData ? 'The data, unsolved' : 'Baseline' },
    ...app
      .itemsOf('scenario')
      .filter(({ scope, parent }) => scope === model && (withData || parent !== undefined))
      .map(({ id, name }) => ({ value: id, label: name })),
  ]);
</script>

{#if options.length > 1}<SelectField {label} {options} bind:value />{/if}
