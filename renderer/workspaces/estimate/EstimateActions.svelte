<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Columns from '@lucide/svelte/icons/columns-3';
  import FileText from '@lucide/svelte/icons/file-text';
  import Workflow from '@lucide/svelte/icons/workflow';
  import CircleHelp from '@lucide/svelte/icons/circle-question-mark';
  import { makeBriefing } from '../../blocks/block-actions';
  import Button from '../../controls/Button.svelte';
  import Menu from '../../controls/Menu.svelte';
  import { openHelp } from '../../help/open-help';
  import { setSideBySide } from './create';
  import { takeBack } from './in-model/open';
  import { furtherUses } from './item-commands';
  import { modelMadeFrom, useAsModel } from './linking';
  import { hasEquations, methodOf, type Estimate } from './methods';
  import { nameIfUnnamed } from './naming';

  const { item, disabled }: { item: Estimate; disabled?: boolean } = $props();

  async function brief(): Promise<void> {
    await nameIfUnnamed(item.id);
    await makeBriefing(item);
  }
</script>

{#if item.view.handed}
  <Button variant="primary" icon={Workflow} {disabled} onclick={() => takeBack(item.id)}>Back to the model…</Button>
{:else if hasEquations(item)}
  <div>
    <Button icon={Workflow} {disabled} onclick={() => useAsModel(item.id)}>
      {modelMadeFrom(item.id) ? 'Open its model' : 'Use as a model'}
    </Button>
    <Menu
      commands={() => furtherUses(item).map((command) => ({ ...command, disabled }))}
      icon={ChevronDown}
      label="Other uses of the equations"
    />
  </div>
  <Button variant="quiet" icon={Columns} label="Set side by side" {disabled} onclick={() => setSideBySide(item.id)} />
{/if}
<Button variant="quiet" icon={FileText} label="Make a briefing" {disabled} onclick={brief} />
<Button
  variant="quiet"
  icon={CircleHelp}
  label="About this method"
  onclick={() => openHelp(methodOf(item.spec.job.kind)?.help)}
/>

<style>
  div {
    display: flex;
  }

  div > :global(.button:first-child) {
    margin-right: -1px;
    border-radius: var(--radius) 0 0 var(--radius);
  }

  div > :global(.button:last-of-type) {
    border-radius: 0 var(--radius) var(--radius) 0;
  }
</style>
