<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import { freeName } from '../../../core/common/first-free';
  import { datatypes, isNatural } from '../../../core/scenario/datatypes';
  import type { Display } from '../../../core/scenario/display';
  import Button from '../../controls/Button.svelte';
  import { optionsOf } from '../../controls/options';
  import SelectField from '../../controls/SelectField.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import { app } from '../../engine/state.svelte';
  import { openDialog } from '../../services/dialogs.svelte';
  import { attempt } from '../../services/messages.svelte';
  import type { Compared } from './answers.svelte';
  import { datatypeOptions } from './datatypes';

  /** Which table the tab shows: the variables chosen, one that was laid out, or the multipliers. */
  interface Props {
    display: Display;
    model: number;
    compared: Compared;
    isAnnual: boolean;
    /** The variables that a new table starts with. */
    variables: string[];
  }

  let { display = $bindable(), model, compared, isAnnual, variables }: Props = $props();
  const tables = live(() => ({ id: model, signature: app.item(model)?.revision?.content }), api.models.tables);
  const names = $derived((tables.value ?? []).map(({ name }) => name));
  const chosen = $derived(tables.value?.find(({ name }) => name === display.table.layout));
  const [multipliers, fresh] = [Symbol(), Symbol()];
  const options = $derived([
    { value: undefined, label: 'Chosen variables' },
    ...optionsOf(names),
    ...(compared.scenarios.length > 0 ? [{ value: multipliers, label: 'Multipliers' }] : []),
    { value: fresh, label: 'Lay out a table…' },
  ]);

  function show(layout?: string): void {
    Object.assign(display.table, { layout, multipliers: undefined });
    if (layout === undefined) return;
    if (!isNatural(display.datatype))
      display.datatype = compared.scenarios.length > 0 ? datatypes.effect : datatypes.outlook;
    if (!isAnnual && !display.table.periods && !display.table.spans) display.table.aggregate ??= 'kind';
  }

  async function edit(table: NonNullable<typeof chosen>): Promise<void> {
    const taken = names.filter((name) => name !== table.name);
    const props = { model, table, taken, compared, measures: datatypeOptions(undefined, isAnnual) };
    const name = await openDialog(import('./LayoutDialog.svelte'), props);
    if (name !== undefined) show(name ?? undefined);
  }

  function choose(value: string | symbol | undefined): void {
    if (typeof value !== 'symbol') return show(value);
    if (value === multipliers)
      return void Object.assign(display.table, { layout: undefined, multipliers: { discount: 0 } });
    const rows = variables.map((variable) => ({ variable, datatype: datatypes.outlook }));
    void attempt(() => edit({ name: freeName('My table', (name) => names.includes(name)), rows, isSaved: false }));
  }
</script>

<div class="choice">
  <SelectField
    label="Table"
    hideLabel
    {options}
    placeholder={display.table.layout}
    bind:value={() => (display.table.multipliers ? multipliers : display.table.layout), choose}
  />
</div>
{#if chosen}<Button icon={Pencil} onclick={() => edit(chosen)}>Edit</Button>{/if}

<style>
  .choice {
    flex: 0 1 auto;
    min-width: 140px;
    max-width: 220px;
  }
</style>
