<script lang="ts">
  import { untrack } from 'svelte';
  import { counted, listInWords } from '../../../../core/common/words';
  import { currentBaseline, policiesOn } from '../../../../core/scenario/rounds';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import Dialog from '../../../controls/Dialog.svelte';
  import TextField from '../../../controls/TextField.svelte';
  import { api, type Answer } from '../../../engine/api';
  import { scenariosOf, type Scenario } from '../../../engine/scenarios';
  import type { Closable } from '../../../services/dialogs.svelte';

  interface Props extends Closable<Answer<typeof api.forecasts.publish>> {
    forecast: Scenario;
    /** It is published already, or is the model's own baseline. */
    onlyBaseline?: boolean;
  }

  const { forecast, onlyBaseline, close }: Props = $props();
  const { id, name: given, spec } = untrack(() => forecast);
  const today = new Date();
  const isNamed = spec.forecast && !given.startsWith('New forecast');
  let name = $state(isNamed ? given : today.toLocaleDateString('en-GB', { month: 'long', year: 'numeric' }));
  let date = $state(today.toLocaleDateString('sv'));
  let move = $state(true);

  const baseline = currentBaseline(scenariosOf(spec.model));
  const policies = policiesOn(baseline?.id, scenariosOf(spec.model));
  const isDate = $derived(/^\d{4}-\d\d-\d\d$/.test(date) && !Number.isNaN(Date.parse(date)));
  const ready = $derived(name.trim() !== '' && isDate);

  async function submit(): Promise<void> {
    if (onlyBaseline) close({ id, moved: await api.forecasts.makeBaseline({ id, move }) });
    else close(await api.forecasts.publish({ id, name, date, move }));
  }
</script>

<Dialog
  title={onlyBaseline ? `Make “${given}” the baseline` : 'Publish the forecast'}
  {close}
  size="small"
  onsubmit={submit}
  action={onlyBaseline ? 'Make it the baseline' : 'Publish'}
  disabled={!ready}
>
  {#if onlyBaseline}
    <p>New scenarios will start from it, in place of “{baseline?.name}”.</p>
  {:else}
    <div class="pair">
      <TextField label="Name" bind:value={name} selected />
      <TextField label="Date" error={isDate ? undefined : 'Write it like 2027-03-15.'} bind:value={date} />
    </div>
    <p>It is locked with its model and data, and is never solved again. It becomes the baseline.</p>
  {/if}
  {#if policies.length > 0}
    <Checkbox
      label="Move {counted(policies.length, 'scenario')} to it"
      hint="{listInWords(
        policies.map((one) => `“${one.name}”`),
        3,
      )}, now based on “{baseline?.name}”."
      bind:checked={move}
    />
  {/if}
</Dialog>
