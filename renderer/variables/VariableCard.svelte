<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Tag from '@lucide/svelte/icons/tag';
  import type { Card } from '../../core/model/views/card';
  import Button from '../controls/Button.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import LiveView from '../controls/LiveView.svelte';
  import Notice from '../controls/Notice.svelte';
  import { askText } from '../controls/prompts';
  import { api } from '../engine/api';
  import { live } from '../engine/live.svelte';
  import type { Closable } from '../services/dialogs.svelte';
  import { describe } from './describe';
  import EquationShown from './EquationShown.svelte';
  import { signatureOf, type CardSubject } from './open-card';
  import { showVariable } from './selection.svelte';
  import VariableBadges from './VariableBadges.svelte';
  import VariableDetails from './VariableDetails.svelte';

  const {
    model,
    scenario,
    against,
    stored,
    variable: first,
    period: firstPeriod,
    close,
  }: CardSubject & Closable = $props();
  /** The variables that the user has walked on to. */
  let trail = $state<string[]>([]);
  let period = $derived(firstPeriod);
  const variable = $derived(trail.at(-1) ?? first);
  const card = live(
    () => ({
      id: model,
      variable,
      period,
      scenario,
      against,
      stored,
      signature: signatureOf({ model, scenario, against }),
    }),
    api.inspector.card,
  );

  async function askDescription({ name, description }: Card): Promise<void> {
    const text = await askText(`Describe ${name}`, 'What charts, tables and slides call it', description, 'Save');
    if (text && text !== description) await describe(model, [[name, text]]);
  }

  function edit(): void {
    showVariable(model, variable);
    close();
  }
</script>

<Dialog title={card.value?.description || card.value?.name || variable} size="large" {close}>
  <LiveView of={card}>
    {#snippet children(shown)}
      <div class="row wrap">
        {#if trail.length > 0}<Button
            icon={ArrowLeft}
            label="Back to {trail.at(-2) ?? first}"
            onclick={() => trail.pop()}
          />{/if}
        <code>{shown.name}</code>
        <VariableBadges card={shown} />
        <span class="grow"></span>
        <Button icon={Tag} onclick={() => askDescription(shown)}>Describe…</Button>
        <Button icon={Pencil} onclick={edit}>Open in the model</Button>
      </div>
      {#if shown.unsolved}<Notice tone="warning">The model’s data are shown. {shown.unsolved}</Notice>{/if}
      {#if shown.equation}<EquationShown equation={shown.equation} />{/if}
      <VariableDetails {model} card={shown} bind:period onpick={(next) => next !== variable && trail.push(next)} />
    {/snippet}
  </LiveView>
</Dialog>
