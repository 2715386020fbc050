<script lang="ts">
  import { periodsOf } from '../../../../../core/data/period';
  import { wholeTimeline, type SystemResult } from '../../../../../core/estimation/system/result';
  import ManyPicker from '../../../../controls/ManyPicker.svelte';
  import SelectField from '../../../../controls/SelectField.svelte';
  import { columnOptions } from '../../column-options';
  import type { Job, Variable } from './parts';

  interface Props {
    display: Job['display'];
    variables: Variable[];
    result: Partial<SystemResult>;
  }

  let { display = $bindable(), variables, result }: Props = $props();
  const { frequency, sample } = $derived(result);
  const periods = $derived(frequency && sample ? periodsOf(wholeTimeline({ frequency, sample })) : []);
  const starts = $derived([
    { value: undefined, label: 'Usual span' },
    ...periods
      .filter((period) => period === display?.from || /^\d+(Q1|M01)?$/.test(period))
      .map((period) => ({ value: period, label: `From ${period}` })),
  ]);
</script>

<div class="variables">
  <ManyPicker
    label="Variables to show"
    hideLabel
    placeholder="All modelled variables"
    options={columnOptions(variables)}
    bind:value={() => display?.variables, (variables) => (display = { ...display, variables })}
  />
</div>
<SelectField
  label="First period"
  hideLabel
  options={starts}
  bind:value={() => display?.from, (from) => (display = { ...display, from })}
/>

<style>
  .variables {
    width: 260px;
  }
</style>
