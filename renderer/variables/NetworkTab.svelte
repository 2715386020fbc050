<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import IdCard from '@lucide/svelte/icons/id-card';
  import BlockView from '../blocks/BlockView.svelte';
  import Button from '../controls/Button.svelte';
  import Empty from '../controls/Empty.svelte';
  import LiveView from '../controls/LiveView.svelte';
  import Notice from '../controls/Notice.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import { optionsAfter } from '../controls/options';
  import SelectField from '../controls/SelectField.svelte';
  import { api } from '../engine/api';
  import { live } from '../engine/live.svelte';
  import { baselineOf } from '../engine/scenarios';
  import { app } from '../engine/state.svelte';
  import { catalogueOf } from './catalogue.svelte';
  import { openVariableCard, signatureOf, type Subject } from './open-card';
  import VariablePicker from './VariablePicker.svelte';

  interface Props extends Subject {
    /** Where the walk starts; by default at the model's leading variable. */
    variable?: string;
    /** Hears of each variable that the user walks on to. */
    onwalk?(variable: string): void;
  }

  const { model, scenario, against, variable: given, onwalk }: Props = $props();
  const catalogue = catalogueOf(() => model);
  const start = $derived(given ?? catalogue.value?.leading);
  let variable = $derived(start);
  let period = $state<string>();
  let trail = $state<string[]>([]);
  const reach = $state({ up: 1, down: 1, threshold: 0 });
  /** A large network scrolls, rather than shrink until it cannot be read. */
  const heightForANode = 30;
  /** Its title, legend and foot. */
  const aroundThePicture = 165;
  let height = $state(600);
  let view = $state<HTMLElement>();

  const network = live(
    () =>
      variable === undefined
        ? undefined
        : {
            id: model,
            variable,
            period,
            scenario,
            against,
            ...reach,
            labels: app.preferences.labels,
            signature: signatureOf({ model, scenario, against }),
          },
    api.inspector.network,
  );
  const periods = $derived(optionsAfter('All', network.value?.periods ?? []));
  const room = $derived(Math.max(300, height - (view?.getBoundingClientRect().top ?? 200) - aroundThePicture));

  const remake = $derived.by(() => {
    const shown = scenario ?? baselineOf(model);
    const compared = shown && {
      against: against ?? { id: shown.id },
      scenarios: scenario && against ? [scenario] : [],
    };
    return {
      type: 'network' as const,
      cast: compared,
      network: { variable: variable ?? '', period, ...reach, labels: app.preferences.labels },
    };
  });

  const openCard = () => variable && openVariableCard({ model, scenario, against, variable });

  function goTo(next: string | undefined): void {
    variable = next;
    if (next) onwalk?.(next);
  }

  function walk(next: string | undefined): unknown {
    if (next === variable) return openCard();
    if (variable) trail.push(variable);
    goTo(next);
  }
</script>

<svelte:window bind:innerHeight={height} />

<div class="stack">
  <div class="controls">
    <Button icon={ArrowLeft} label="Back" disabled={trail.length === 0} onclick={() => goTo(trail.pop())} />
    <div class="variable"><VariablePicker {model} label="Variable" value={variable ?? ''} onchange={walk} /></div>
    <Button icon={IdCard} label="Open its card" disabled={!variable} onclick={openCard} />
    <div class="short"><NumberField label="Levels up" whole min={0} max={100} bind:value={reach.up} /></div>
    <div class="short"><NumberField label="Levels down" whole min={0} max={100} bind:value={reach.down} /></div>
    <div class="short"><NumberField label="Hide under %" min={0} step={5} bind:value={reach.threshold} /></div>
    <div class="short"><SelectField label="Period" options={periods} bind:value={period} /></div>
  </div>
  <div bind:this={view}>
    <LiveView of={network}>
      {#snippet children({ block, unsolved })}
        {#if unsolved}<Notice tone="warning">Shares are taken from the model’s data. {unsolved}</Notice>{/if}
        <BlockView
          {block}
          room={Math.max(room, heightForANode * block.nodes.length)}
          {remake}
          onpick={({ key }) => walk(key)}
        />
        <p class="muted small">Click a variable to put it in the middle, and the one in the middle to open its card.</p>
      {/snippet}
      {#snippet empty()}
        {#if catalogue.value}<Empty
            title="No equations yet"
            text="Add equations, and their variables are drawn here."
          />{/if}
      {/snippet}
    </LiveView>
  </div>
</div>

<style>
  .controls {
    display: flex;
    flex-wrap: wrap;
    align-items: end;
    gap: var(--space-2);
  }
  .variable {
    flex: 1 1 150px;
    min-width: 0;
    max-width: 360px;
  }
  .short {
    width: 84px;
  }
</style>
