<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { untrack } from 'svelte';
  import { currentBaseline } from '../../../core/scenario/rounds';
  import { isInclude } from '../../../core/scenario/steps/include';
  import { isBlank, stepInWords } from '../../../core/scenario/steps/list';
  import Button from '../../controls/Button.svelte';
  import { askText } from '../../controls/prompts';
  import { api } from '../../engine/api';
  import { againstOf, scenariosOf, type Scenario } from '../../engine/scenarios';
  import { app } from '../../engine/state.svelte';
  import { notify } from '../../services/messages.svelte';
  import { tabOf } from '../../services/place.svelte';
  import { duplicateItem, keepItem } from '../../shell/item-actions';
  import WorkspaceLayout from '../../shell/WorkspaceLayout.svelte';
  import { describerOf } from '../../variables/describe';
  import { compareWithSiblings } from '../comparison/actions';
  import { againstInWords } from '../comparison/answers.svelte';
  import { livePeriods } from '../comparison/periods.svelte';
  import Results from '../comparison/Results.svelte';
  import Toolbar from '../comparison/Toolbar.svelte';
  import { branchFrom } from './actions';
  import ColourPicker from './ColourPicker.svelte';
  import { makeBaseline, publish } from './forecast/actions';
  import NewDataButton from './forecast/NewDataButton.svelte';
  import Origin from './Origin.svelte';
  import { scenarioDraft } from './scenario-draft.svelte';
  import StepList from './steps/StepList.svelte';

  const { item }: { item: Scenario } = $props();
  const id = untrack(() => item.id);

  const isBaseline = $derived(item.spec.parent === undefined);
  const against = $derived(againstOf(item));
  const againstName = $derived(app.item(against.id)?.name ?? '');
  const tabs = $derived([
    ...['Charts', 'Table', 'Why', 'Network'],
    ...(isBaseline ? [] : ['Assumptions']),
    'How likely',
    ...(isBaseline || item.spec.stored !== undefined ? [] : ['Sweep']),
  ]);
  const draft = scenarioDraft(
    () => item,
    () => ({ against, scenarios: isBaseline ? [] : [{ id }] }),
    () => tabOf(id, tabs),
  );
  const { spec, display, shown } = draft;
  const { compared, isKept } = $derived(draft);
  const periods = livePeriods(() => item.spec.parent ?? id);

  const describe = describerOf(() => item.spec.model);

  /** What it does, where one step says that briefly. */
  function nameFromSteps(): string {
    const [step, ...others] = spec.value.steps.filter((one) => !isBlank(one));
    const words =
      step && !isInclude(step) && others.length === 0
        ? stepInWords(step, describe).split(/, (?=before|and|by)| (?:in|from) \d/)[0]
        : '';
    return words && words.length <= 70 ? words : item.name;
  }

  async function keep(): Promise<void> {
    // A copy starts with the result of its original, and is kept for the first time all the same.
    const isCopy = / copy( \d+)?$/.test(item.name) && item.revisions.length <= 1;
    if (isCopy || (!item.revision && item.name.startsWith('New scenario'))) {
      const name = await askText('Keep the scenario', 'Name', isCopy ? item.name : nameFromSteps(), 'Keep');
      if (!name) return;
      await api.items.update({ id, name });
    }
    if (await keepItem(item)) notify(`Kept “${item.name}”`);
  }
</script>

<WorkspaceLayout
  {item}
  {tabs}
  subtitle={isBaseline
    ? `of ${app.item(item.spec.model)?.name ?? 'a deleted model'}`
    : againstInWords(shown.value, againstName)}
>
  {#snippet actions()}
    {#if !isBaseline}
      <Button variant="quiet" onclick={() => compareWithSiblings(item)}>Compare…</Button>
      <ColourPicker {item} />
    {:else if item.revision}
      <NewDataButton forecast={item} />
    {/if}
  {/snippet}
  {#snippet toolbar(tab)}
    {#if periods.value && tab !== 'Network'}
      <Toolbar
        bind:display={display.value}
        {tab}
        model={item.spec.model}
        periods={periods.value}
        against={isBaseline ? undefined : againstName}
        {compared}
        shown={shown.value}
      />
    {/if}
  {/snippet}
  {#snippet children(tab)}
    <Results bind:display={display.value} {tab} {compared} {shown} model={item.spec.model} periods={periods.value} />
  {/snippet}
  {#snippet panel()}
    <Origin bind:spec={spec.value} {item} {against} periods={periods.value} />
    {#if periods.value && item.spec.stored === undefined && (!isBaseline || spec.value.steps.length > 0)}
      <StepList
        bind:steps={spec.value.steps}
        context={{ model: item.spec.model, parent: item.spec.parent ?? id, ...periods.value }}
        {...draft.findings}
      />
    {/if}
  {/snippet}
  {#snippet panelFoot()}
    {#if isBaseline}
      <Button variant="primary" icon={Plus} onclick={() => branchFrom(id)}>New scenario</Button>
      {#if !isKept}
        {#if item.state !== 'outOfDate' || compared.unsaved}<Button onclick={keep}>Keep</Button>{/if}
      {:else if currentBaseline(scenariosOf(item.spec.model))?.id === id}
        <Button onclick={() => publish(item)}>Publish…</Button>
      {:else}
        <Button onclick={() => makeBaseline(item)}>Make it the baseline…</Button>
      {/if}
    {:else}
      <Button variant="primary" disabled={isKept} onclick={keep}>{isKept ? 'Kept' : 'Keep'}</Button>
      <Button onclick={() => duplicateItem(item)}>Duplicate</Button>
      <Button onclick={() => branchFrom(id)}>Branch</Button>
    {/if}
    {#if item.state === 'edited' && item.revision}
      {@const revision = item.revision.id}
      <Button
        variant="quiet"
        title="Go back to the scenario as it was last kept"
        onclick={() => api.items.revert({ id, revision })}
      >
        Discard
      </Button>
    {/if}
  {/snippet}
</WorkspaceLayout>
