<script lang="ts">
  import { counted, listInWords } from '../../../../core/common/words';
  import type { Choices } from '../../../../core/scenario/new-data/preview';
  import Button from '../../../controls/Button.svelte';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import Dialog from '../../../controls/Dialog.svelte';
  import LiveView from '../../../controls/LiveView.svelte';
  import Notice from '../../../controls/Notice.svelte';
  import Warnings from '../../../controls/Warnings.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import type { Scenario } from '../../../engine/scenarios';
  import { app } from '../../../engine/state.svelte';
  import type { Closable } from '../../../services/dialogs.svelte';
  import { notify } from '../../../services/messages.svelte';
  import { nextRoundOf, type NewData } from './new-data';
  import NewSeriesTable from './NewSeriesTable.svelte';

  /** It closes with the round that took the data, or with 0 if they are to be a data set instead. */
  interface Props extends Closable<number> {
    forecast: Scenario;
    data: NewData;
    /** The data were brought to the model, and may go into its own. */
    toModel?: boolean;
    /** The file was dropped, and may not have been meant for the forecast. */
    mayBeDataSet?: boolean;
  }

  const { forecast, data, toModel, mayBeDataSet, close }: Props = $props();
  let choices = $state<Choices>({});
  let splice = $state(true);

  const source = $derived(typeof data === 'number' ? app.item(data)?.name : data.name);
  const preview = live(
    () => choices,
    (choices, options) => api.forecasts.preview({ id: forecast.id, data, choices }, options),
  );
  const series = $derived(preview.value?.series ?? []);
  const cells = $derived(series.flatMap((one) => one.cells));
  const revised = $derived(cells.filter(({ isHistory }) => isHistory).length);
  const solvedAway = $derived(series.filter((one) => one.solvedAway.length > 0));
  const isReady = $derived(!!preview.value && !preview.pending && !preview.error);
  const isUnderWay = $derived(forecast.spec.forecast && !forecast.locked);

  // The corrections were seen against the model's own baseline, and hold for its next round too.
  const settled = (): Choices =>
    Object.fromEntries(series.map(({ heading, name = '', factor }) => [heading, { name, factor }]));
  const intoRound = () => {
    const id = (toModel && nextRoundOf(forecast.spec.model)?.id) || forecast.id;
    return api.forecasts.takeOutturns({ id, data, choices: settled(), splice });
  };

  async function intoModel(): Promise<undefined> {
    if (typeof data === 'number') await api.models.linkData({ id: forecast.spec.model, data });
    else {
      const { warnings } = await api.forecasts.takeIntoModel({ id: forecast.id, data, choices: settled() });
      notify([`The data of ${source} are in the model.`, ...warnings].join(' '));
    }
  }
  const isCorrected = $derived(series.some(({ heading, name, factor }) => factor !== 1 || (name && name !== heading)));
</script>

<Dialog title="New data for “{toModel ? app.item(forecast.spec.model)?.name : forecast.name}”" size="large" {close}>
  {#if toModel && solvedAway.length > 0}
    <Notice tone="warning">
      In the model’s own data, the figures of {listInWords(
        solvedAway.map(({ label = '' }) => label),
        3,
      )} in the solved periods would be replaced by the solve. A forecast round keeps them as outturns.
    </Notice>
  {/if}
  {#if toModel && typeof data === 'number' && isCorrected}
    <Notice>A model follows a data set as it is. The corrections above hold only for a forecast round.</Notice>
  {/if}
  <LiveView of={preview}>
    {#snippet children({ warnings, spliced })}
      <p>
        {source} has {counted(cells.length - revised, 'new figure')} and {counted(revised, 'revised figure')}.
      </p>
      <Warnings {warnings} />
      {#if spliced.length > 0}
        <Checkbox
          label="Assumptions go on from their last outturn"
          hint="{listInWords(
            series.flatMap(({ name, label }) => (name && label && spliced.includes(name) ? label : [])),
            3,
          )}: later periods keep their growth, from the new level."
          bind:checked={splice}
        />
      {/if}
      <NewSeriesTable {series} bind:choices model={forecast.spec.model} />
    {/snippet}
  </LiveView>
  {#snippet footer(submission)}
    {@const take = (work: () => Promise<number | undefined>) => submission.run(async () => close(await work()))}
    {@const isRoundFirst = !toModel || solvedAway.length > 0}
    {#if mayBeDataSet}<Button variant="quiet" onclick={() => close(0)}>Add it as a data set instead</Button>{/if}
    <span class="grow"></span>
    <Button onclick={() => close()}>Cancel</Button>
    {#if toModel}
      <Button
        variant={isRoundFirst ? undefined : 'primary'}
        disabled={!isReady || submission.busy}
        onclick={() => take(intoModel)}
      >
        {typeof data === 'number' ? 'Follow the data set' : 'Write into the model’s data'}
      </Button>
    {/if}
    <Button
      variant={isRoundFirst ? 'primary' : undefined}
      disabled={!isReady || submission.busy || cells.length === 0}
      onclick={() => take(intoRound)}
    >
      {isUnderWay ? 'Take the outturns' : 'Start a forecast round'}
    </Button>
  {/snippet}
</Dialog>
