<script lang="ts">
  import { writeField, type FigureField } from '../../../../core/report/figure-field';
  import type { Datatype } from '../../../../core/scenario/datatypes';
  import BlockList from '../../../blocks/BlockList.svelte';
  import Button from '../../../controls/Button.svelte';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import Dialog from '../../../controls/Dialog.svelte';
  import Notice from '../../../controls/Notice.svelte';
  import NumberField from '../../../controls/NumberField.svelte';
  import { optionsOf } from '../../../controls/options';
  import SelectField from '../../../controls/SelectField.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import { app } from '../../../engine/state.svelte';
  import type { Closable } from '../../../shell/dialogs.svelte';
  import VariablePicker from '../../model/VariablePicker.svelte';
  import { datatypeOptions } from '../../comparison/datatypes';
  import type { Stock } from './periods.svelte';

  const { stock, close }: Closable<string> & { stock: Stock } = $props();

  const field = $state<Omit<FigureField, 'measure'>>({ variable: '', period: 'last' });
  let datatype = $state<Datatype>('difpctlevel');
  const written = $derived(writeField({ ...field, measure: datatype === 'difpctlevel' ? 'effect' : datatype }));
  const scenarios = $derived([
    { value: undefined, label: 'Each, by name' },
    ...stock.cast.scenarios.map(({ id }, place) => ({ value: place + 1, label: app.item(id)?.name ?? 'Deleted' })),
  ]);
  const preview = live(
    () =>
      field.variable
        ? { cast: stock.cast, parts: [{ id: '', type: 'text' as const, text: `It reads: **${written}**` }] }
        : undefined,
    (input, options) => api.reports.fill(input, options),
  );
</script>

<Dialog title="Insert a figure" size="small" close={() => close()} onsubmit={() => field.variable && close(written)}>
  <VariablePicker
    model={stock.model}
    label="Variable"
    value={field.variable}
    onchange={(name) => (field.variable = name)}
  />
  <SelectField label="Shown as" options={datatypeOptions('baseline', true)} bind:value={datatype} />
  <div class="pair">
    <SelectField
      label="Period"
      options={[{ value: 'last', label: 'The last solved' }, ...optionsOf(stock.periods)]}
      bind:value={field.period}
    />
    <NumberField label="Decimals" whole min={0} max={12} placeholder="Automatic" bind:value={field.decimals} />
  </div>
  {#if stock.cast.scenarios.length > 1}<SelectField
      label="Scenario"
      options={scenarios}
      bind:value={field.scenario}
    />{/if}
  <Checkbox label="With a sign, in place of “higher” or “lower”" bind:checked={field.signed} />
  {#each preview.value ?? [] as { id, blocks, error } (id)}
    {#if error}<Notice tone="bad">{error}</Notice>{:else}<BlockList {blocks} />{/if}
  {/each}
  {#snippet footer()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button variant="primary" type="submit" disabled={!field.variable}>Insert</Button>
  {/snippet}
</Dialog>
