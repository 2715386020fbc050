<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { withFreed } from '../../../../core/estimation/equation/freed';
  import type { Specification } from '../../../../core/model/coefficients/specification';
  import BlockList from '../../../blocks/BlockList.svelte';
  import Dialog from '../../../controls/Dialog.svelte';
  import Disclosure from '../../../controls/Disclosure.svelte';
  import LiveView from '../../../controls/LiveView.svelte';
  import Menu from '../../../controls/Menu.svelte';
  import Warnings from '../../../controls/Warnings.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import { closeDialogs, type Closable } from '../../../services/dialogs.svelte';
  import { showItem } from '../../../services/place.svelte';
  import { describerOf } from '../../../variables/describe';
  import Declarations from '../methods/equation/Declarations.svelte';
  import SampleDates from '../SampleDates.svelte';
  import Effects from './Effects.svelte';
  import FreeNumbers from './FreeNumbers.svelte';
  import { applyChanges, type Change } from './open';

  const { model, variable, specification: given, close }: Closable & Change & { model: number } = $props();
  const describe = describerOf(() => model);
  let freed = $state.raw<string[]>([]);
  let edits = $state.raw<Partial<Specification>>({});
  let keepBaseline = $state(false);
  const specification = $derived({ ...withFreed(given, freed), ...edits });
  const edit = (changes: Partial<Specification>) => (edits = { ...edits, ...changes });
  const trial = live(
    () => (Object.keys(specification.coefficients).length > 0 ? { model, variable, specification } : undefined),
    api.estimates.tryIn,
  );
  const isReady = $derived(!!trial.value && !trial.error);
  const changes = $derived(isReady ? [{ variable, specification }] : []);

  async function apply(): Promise<void> {
    await applyChanges(model, changes, keepBaseline);
    close();
  }

  const searches = [
    { search: 'reduction', label: 'Drop terms that do not matter', hint: 'General-to-specific selection' },
    { search: 'saturation', label: 'Look for breaks', hint: 'Steps and outliers, at every date' },
  ] as const;

  async function handOver(search: (typeof searches)[number]['search']): Promise<void> {
    const estimate = await api.estimates.handOver({ model, variable, specification, search });
    closeDialogs();
    showItem(estimate);
  }
</script>

<Dialog title="Estimate: {describe(variable)}" size="large" {close} action="Apply" disabled={!isReady} onaction={apply}>
  <FreeNumbers
    specification={given}
    bind:freed
    identified={(keys) => api.estimates.identifiedIn({ model, variable, specification: { ...given, ...edits }, keys })}
  />
  <div class="dates"><SampleDates dates={specification} usual={trial.value?.sample} onchange={edit} /></div>
  <Disclosure title="Instruments, restrictions and standard errors">
    <Declarations declared={specification} onchange={edit} />
  </Disclosure>
  <LiveView of={trial}>
    {#snippet children({ warnings, coefficients, fit })}
      <Warnings {warnings} />
      <BlockList blocks={coefficients} bare />
      <Effects {model} {changes} bind:keepBaseline />
      <Disclosure title="Fit, long run and tests"><BlockList blocks={fit} bare /></Disclosure>
    {/snippet}
  </LiveView>
  {#snippet footer()}
    <Menu
      icon={ChevronDown}
      commands={() =>
        searches.map(({ search, ...words }) => ({ ...words, disabled: !isReady, run: () => handOver(search) }))}
    >
      Improve it
    </Menu>
    <span class="grow"></span>
  {/snippet}
</Dialog>

<style>
  .dates {
    max-width: 320px;
  }
</style>
