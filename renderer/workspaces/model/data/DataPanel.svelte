<script lang="ts">
  import type { ModelSpec } from '../../../../core/features/models/item-type';
  import type { Overview } from '../../../../core/model/views/overview';
  import Button from '../../../controls/Button.svelte';
  import { itemOptions } from '../../../controls/options';
  import SelectField from '../../../controls/SelectField.svelte';
  import SpanFields from '../../../controls/SpanFields.svelte';
  import TextField from '../../../controls/TextField.svelte';
  import { api } from '../../../engine/api';
  import { baselineOf } from '../../../engine/scenarios';
  import { app, type Item } from '../../../engine/state.svelte';
  import { attempt } from '../../../services/messages.svelte';
  import { openDescriptions } from '../../../variables/describe';
  import { askForForecast } from '../../scenario/actions';
  import { bringDataToModel } from '../../scenario/forecast/new-data';
  import { askForFile, askForPeriods } from './dialogs';

  const { item, overview, offersForecast }: { item: Item<ModelSpec>; overview: Overview; offersForecast: boolean } =
    $props();
  const { id } = $derived(item);
  const { periods, window: solved } = $derived(overview);
  let description = $derived(overview.description);
  const dataSets = $derived([{ value: undefined, label: 'None' }, ...itemOptions(app.itemsOf('data'))]);

  const baselineHasOwn = $derived(baselineOf(id)?.spec.start ?? baselineOf(id)?.spec.end);

  const setWindow = (start: string, end: string) => attempt(() => api.models.configure({ id, window: { start, end } }));
  const describe = (text: string) =>
    text !== overview.description && attempt(() => api.models.configure({ id, description: text }));

  async function follow(data?: number): Promise<void> {
    const link = () => api.models.linkData({ id, data });
    await (data === undefined ? link() : bringDataToModel(id, data, link));
  }
</script>

<h2>Data</h2>
<p class="muted">
  {periods.length > 0
    ? `The model is ${overview.frequency}, and runs from ${periods[0]} to ${periods.at(-1)}.`
    : 'The model has no data yet.'}
</p>
<div class="row wrap">
  <Button onclick={() => askForFile(id)}>Take from a file…</Button>
  <Button onclick={() => askForPeriods(id, periods)}>Add or drop periods…</Button>
</div>
{#if dataSets.length > 1 || item.spec.data !== undefined}
  <SelectField
    label="Follow a data set"
    hint="Its filled cells override the model’s, again whenever it changes."
    placeholder="A data set in the bin"
    options={dataSets}
    bind:value={() => item.spec.data, (data) => attempt(() => follow(data))}
  />
{/if}
{#if periods.length > 0 && overview.equations > 0}
  <h2>Periods to solve</h2>
  <SpanFields periods={overview.solvable} {...solved} onchange={setWindow} />
  <p class="muted small">
    {baselineHasOwn
      ? 'The Baseline was given other periods. Choosing here replaces them.'
      : 'The Baseline and every scenario solve these.'}
  </p>
  {#if offersForecast}<div class="row">
      <Button onclick={() => askForForecast(id, overview)}>Forecast…</Button>
    </div>{/if}
{/if}
<h2>In words</h2>
{#if overview.equations > 0}
  <div class="row"><Button onclick={() => openDescriptions({ model: id })}>Describe the variables…</Button></div>
{/if}
<TextField
  label="About the model"
  rows={4}
  placeholder="What it is, and who made it"
  bind:value={description}
  onchange={describe}
/>
