<script lang="ts">
  import { counted, listInWords } from '../../../../core/common/words';
  import type { ModelSpec } from '../../../../core/features/models/item-type';
  import type { Choices } from '../../../../core/scenario/new-data/corrections';
  import { nextRound } from '../../../../core/scenario/rounds';
  import Button from '../../../controls/Button.svelte';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import Dialog from '../../../controls/Dialog.svelte';
  import LiveView from '../../../controls/LiveView.svelte';
  import Notice from '../../../controls/Notice.svelte';
  import Warnings from '../../../controls/Warnings.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import { allScenarios, scenariosOf } from '../../../engine/scenarios';
  import { app } from '../../../engine/state.svelte';
  import type { Closable } from '../../../services/dialogs.svelte';
  import { notify } from '../../../services/messages.svelte';
  import type { NewData, Taken } from './new-data';
  import NewSeriesTable from './NewSeriesTable.svelte';

  interface Props extends Closable<Taken> {
    /** A forecast, or a model, whose own data may take them too. */
    id: number;
    data: NewData;
    /** The file was dropped, and may not have been meant for the forecast. */
    mayBeDataSet?: boolean;
  }

  const { id, data, mayBeDataSet, close }: Props = $props();
  let choices = $state<Choices>({});
  let splice = $state(true);

  const scenario = $derived(allScenarios().find((one) => one.id === id));
  const model = $derived(scenario?.spec.model ?? id);
  const forecast = $derived(scenario ?? nextRound(scenariosOf(model).filter(({ revision }) => revision)));
  const isFollowed = $derived(!scenario && app.item<ModelSpec>(model)?.spec.data === data);
  const opening = $derived.by(() => {
    if (typeof data === 'number') return `“${app.item(data)?.name}” has`;
    return 'name' in data ? `${data.name} has` : 'own' in data ? 'The model’s data have' : 'You typed';
  });
  const preview = live(
    () => choices,
    (choices, options) => api.forecasts.preview({ id, data, choices }, options),
  );
  const series = $derived(preview.value?.series ?? []);
  const cells = $derived(series.flatMap((one) => one.cells));
  const revised = $derived(cells.filter(({ isHistory }) => isHistory).length);
  const counts = $derived([
    ...(cells.length > revised ? [counted(cells.length - revised, 'new figure')] : []),
    ...(revised > 0 ? [counted(revised, 'revised figure')] : []),
  ]);
  const solvedAway = $derived(series.flatMap(({ label, solvedAway }) => (solvedAway.length > 0 ? `“${label}”` : [])));
  const isReady = $derived(!!preview.value && !preview.pending && !preview.error);
  const isRoundFirst = $derived(!!scenario || solvedAway.length > 0);

  async function intoModel(): Promise<Taken> {
    const { warnings } = await api.forecasts.takeIntoModel({ id, data, choices });
    if (warnings.length > 0) notify(warnings.join(' '));
    return 'model';
  }

  /** Corrections that were seen against the model hold for its next round too. */
  async function intoRound(round: number): Promise<Taken> {
    const settled = series.map(({ heading, name = '', factor, doubt }) => [
      heading,
      { name, factor, periods: doubt?.periods },
    ]);
    if (isFollowed) await intoModel();
    const asked = {
      id: round,
      data,
      choices: Object.fromEntries(settled),
      splice: splice && isRoundFirst && !isFollowed,
    };
    return { round: await api.forecasts.takeOutturns(asked) };
  }
</script>

<Dialog title="New data for “{app.item(id)?.name}”" size="large" {close}>
  {#if !scenario && solvedAway.length > 0}
    <Notice tone="warning">
      In the model’s own data, the figures of {listInWords(solvedAway, 3)} in the solved periods would be replaced by the
      solve. A forecast round keeps them as outturns.
    </Notice>
  {/if}
  <LiveView of={preview}>
    {#snippet children({ warnings, spliced, isSolved })}
      <p>{opening} {listInWords(counts) || 'no figure that is new'}.</p>
      <Warnings {warnings} />
      {#if spliced.length > 0 && isRoundFirst && !isFollowed}
        <Checkbox
          label="Assumptions go on from their last outturn"
          hint="{listInWords(
            series.flatMap(({ name, label }) => (name && label && spliced.includes(name) ? label : [])),
            3,
          )}: later periods keep their growth, from the new level."
          bind:checked={splice}
        />
      {/if}
      <NewSeriesTable {series} bind:choices {model} {isSolved} />
    {/snippet}
  </LiveView>
  {#snippet footer(submission)}
    {@const take = (work: () => Promise<Taken>) => submission.run(async () => close(await work()))}
    {#if mayBeDataSet}<Button variant="quiet" onclick={() => close('data set')}>
        Add it as a data set instead
      </Button>{/if}
    <span class="grow"></span>
    <Button onclick={() => close()}>Cancel</Button>
    {#if !scenario}
      <Button
        variant={isRoundFirst ? undefined : 'primary'}
        disabled={!isReady || submission.busy}
        onclick={() => take(intoModel)}
      >
        {isFollowed
          ? 'Update the model'
          : typeof data === 'number'
            ? 'Follow the data set'
            : 'Write into the model’s data'}
      </Button>
    {/if}
    {#if forecast && preview.value?.isSolved !== false}
      <Button
        variant={isRoundFirst ? 'primary' : undefined}
        disabled={!isReady || submission.busy || cells.length === 0}
        onclick={() => take(() => intoRound(forecast.id))}
      >
        {forecast.spec.forecast && !forecast.locked ? 'Take the outturns' : 'Start a forecast round'}
      </Button>
    {/if}
  {/snippet}
</Dialog>
