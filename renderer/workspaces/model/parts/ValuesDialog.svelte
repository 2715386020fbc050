<script lang="ts">
  import { messageOf } from '../../../../core/common/refusal';
  import { numbersInCells, pastedRows, whyNoNumber } from '../../../../core/data/spelling/typed';
  import Button from '../../../controls/Button.svelte';
  import Dialog from '../../../controls/Dialog.svelte';
  import NumberField from '../../../controls/NumberField.svelte';
  import { optionsOf } from '../../../controls/options';
  import SelectField from '../../../controls/SelectField.svelte';
  import TextField from '../../../controls/TextField.svelte';
  import { api } from '../../../engine/api';
  import type { Closable } from '../../../shell/dialogs.svelte';

  const { model, name, periods, close }: Closable & { model: number; name: string; periods: string[] } = $props();
  let start = $derived(periods[0]);
  let end = $derived(periods[periods.length - 1]);
  let text = $state('');
  let growth = $state<number>();
  let error = $state<string>();
  // Cells from a spreadsheet may have blanks between their thousands.
  const words = $derived(
    /[\t\n;]/.test(text.trim()) ? pastedRows(text.replaceAll(';', '\t').trim()).flat() : text.trim().split(/ +/),
  );

  async function save(): Promise<void> {
    const numbers = numbersInCells(words);
    const values = numbers.filter((number) => number !== undefined);
    const wrong = words.find((_, i) => numbers[i] === undefined);
    if (wrong !== undefined)
      error = wrong ? `“${wrong}” ${whyNoNumber(wrong)}.` : 'Type or paste values, with no cell empty.';
    else
      await api.models.setValues({ id: model, name, start, end, values, growth }).then(
        () => close(),
        (failure) => (error = messageOf(failure)),
      );
  }
</script>

<Dialog title="Data of {name}" size="small" {close} onsubmit={save}>
  <TextField
    label="Values"
    rows={3}
    hint="One value for all periods, or a row or column pasted from a spreadsheet."
    {error}
    bind:value={text}
  />
  <div class="pair">
    <SelectField label="From" options={optionsOf(periods)} bind:value={start} />
    {#if words.length === 1}
      <SelectField label="To" options={optionsOf(periods)} bind:value={end} />
      <NumberField label="% growth a period" placeholder="0" bind:value={growth} />
    {/if}
  </div>
  {#snippet footer()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button variant="primary" type="submit">Set the values</Button>
  {/snippet}
</Dialog>
