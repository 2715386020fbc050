<script lang="ts">
  import FileText from '@lucide/svelte/icons/file-text';
  import Image from '@lucide/svelte/icons/image';
  import PencilLine from '@lucide/svelte/icons/pencil-line';
  import Plus from '@lucide/svelte/icons/plus';
  import Sigma from '@lucide/svelte/icons/sigma';
  import Snowflake from '@lucide/svelte/icons/snowflake';
  import { listInWords } from '../../../core/common/words';
  import type { ScenarioSpec } from '../../../core/features/scenarios/spec';
  import type { ReportSpec } from '../../../core/report/parts';
  import { makeBriefing } from '../../blocks/block-actions';
  import LiveBlocks from '../../blocks/LiveBlocks.svelte';
  import Button from '../../controls/Button.svelte';
  import Checkbox from '../../controls/Checkbox.svelte';
  import type { Command } from '../../controls/command';
  import Empty from '../../controls/Empty.svelte';
  import Menu from '../../controls/Menu.svelte';
  import Notice from '../../controls/Notice.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import { app, type Item } from '../../engine/state.svelte';
  import { openDialog } from '../../services/dialogs.svelte';
  import { specDraft } from '../../services/draft.svelte';
  import { house } from '../../services/house.svelte';
  import WorkspaceLayout from '../../shell/WorkspaceLayout.svelte';
  import { openDescriptions } from '../../variables/describe';
  import ScenariosForm from '../comparison/ScenariosForm.svelte';
  import { freeze } from './actions';
  import { Arrangement } from './arrange.svelte';
  import { chooseImage } from './choose-image';
  import Outline from './Outline.svelte';
  import Paper from './Paper.svelte';
  import { framingOf, newParts, quotableItems, usualScenarios } from './parts';
  import PartView from './PartView.svelte';
  import ReportActions from './ReportActions.svelte';
  import ReportOptions from './ReportOptions.svelte';
  import ResultDialog from './ResultDialog.svelte';

  const { item }: { item: Item<ReportSpec> } = $props();

  const spec = specDraft(() => item);
  const arrangement = new Arrangement(() => spec.value.parts);
  const hasScenarios = $derived(app.itemsOf('scenario').length > 0);
  const model = $derived(app.item<ScenarioSpec>(spec.value.cast?.against.id)?.spec.model);
  const sources = live(
    () =>
      item.spec.provenance && item.spec.parts.length > 0
        ? { id: item.id, signature: item.signature, spec: framingOf(item.spec), house: house.style.dates }
        : undefined,
    ({ id }, options) => api.reports.provenance({ id }, options),
  );

  async function reword(model: number): Promise<void> {
    await openDescriptions({ model, variables: await api.reports.variables({ id: item.id }) });
  }

  async function addResult(): Promise<void> {
    const part = await openDialog(ResultDialog, {});
    if (part) arrangement.insert(part);
  }

  async function addPicture(): Promise<void> {
    const image = await chooseImage(1800);
    if (image) arrangement.insert({ id: crypto.randomUUID(), type: 'image', image });
  }

  const additions = (): Command[] => [
    ...newParts
      .filter(({ needsScenarios }) => hasScenarios || !needsScenarios)
      .map(({ make, needsScenarios, ...words }) => ({
        ...words,
        run() {
          if (needsScenarios) spec.value.cast ??= usualScenarios();
          arrangement.insert(make(crypto.randomUUID()));
        },
      })),
    { label: 'Picture…', icon: Image, run: addPicture },
    ...(quotableItems().length > 0
      ? [{ label: 'From an estimate…', hint: 'Any of its charts and tables', icon: Sigma, run: addResult }]
      : []),
  ];
</script>

<WorkspaceLayout {item}>
  {#snippet actions()}<ReportActions {item} />{/snippet}

  {#if spec.value.parts.length === 0}
    <Empty
      icon={FileText}
      title="The report is empty"
      text="Add a part here, or open any result and press “Add to a report” beside a chart or a table."
    >
      <Menu class="primary" icon={Plus} commands={additions}>Add the first part</Menu>
      {#each [...app.itemsOf('comparison'), ...app.itemsOf('estimate')].slice(0, 1) as source (source.id)}
        <Button onclick={() => makeBriefing(source)}>Make a briefing from “{source.name}”</Button>
      {/each}
    </Empty>
  {:else}
    <Paper>
      {#if model !== undefined && arrangement.undescribed.length > 0}
        {@const names = arrangement.undescribed}
        <Notice tone="warning">
          Readers will not know {listInWords(names, 3)}, which {names.length > 1 ? 'have' : 'has'} no description.
          {#snippet action()}
            <Button onclick={() => openDescriptions({ model, variables: names.join(' ') })}>Describe…</Button>
          {/snippet}
        </Notice>
      {/if}
      {#each spec.value.parts as part, place (part.id)}
        <PartView {part} {place} framing={framingOf(spec.value)} {arrangement} />
      {/each}
      <div class="sources">
        <LiveBlocks of={sources} bare />
      </div>
    </Paper>
  {/if}

  {#snippet panel()}
    {#if spec.value.cast}
      <h2>What it compares</h2>
      <div class="compared stack"><ScenariosForm bind:spec={spec.value.cast} /></div>
      {#if model !== undefined}<Button icon={PencilLine} onclick={() => reword(model)}>
          Describe the variables…
        </Button>{/if}
    {/if}
    <ReportOptions bind:spec={spec.value} id={item.id} />
    <h2>Parts</h2>
    <Outline bind:spec={spec.value} {arrangement} />
    <Checkbox label="End with where the figures came from" bind:checked={spec.value.provenance} />
    {#if hasScenarios && !spec.value.cast}
      <Button onclick={() => (spec.value.cast = usualScenarios())}>Choose scenarios to show</Button>
    {/if}
  {/snippet}

  {#snippet panelFoot()}
    <Menu icon={Plus} commands={additions}>Add a part</Menu>
    <Button icon={Snowflake} onclick={() => freeze(item)}>Freeze a copy</Button>
  {/snippet}
</WorkspaceLayout>

<style>
  /* Many scenarios must not bury the parts. The padding is room for the focus ring. */
  .compared {
    max-height: 280px;
    margin: -3px;
    padding: 3px;
    overflow-y: auto;
  }

  .sources {
    padding: var(--space-4) var(--space-3) 0 28px;
  }
</style>
