<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import type { Picked } from '../../../core/blocks/blocks';
  import type { Display } from '../../../core/scenario/display';
  import BlockList from '../../blocks/BlockList.svelte';
  import LiveView from '../../controls/LiveView.svelte';
  import { itemOptions } from '../../controls/options';
  import Popover from '../../controls/Popover.svelte';
  import Segmented from '../../controls/Segmented.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import { app } from '../../engine/state.svelte';
  import { describerOf } from '../../variables/describe';
  import VariablePicker from '../../variables/VariablePicker.svelte';
  import { liveAnswer, type Compared } from './answers.svelte';
  import { attributionFormOptions, causeOptions, waterfallOptions } from './chart-choices';
  import type { Periods } from './periods.svelte';
  import SpanButton from './SpanButton.svelte';
  import WhyOptions from './WhyOptions.svelte';

  interface Props {
    display: Display;
    periods: Periods;
    compared: Compared;
    model: number;
    openCard(picked: Picked): void;
  }

  let { display = $bindable(), periods, compared, model, openCard }: Props = $props();
  const { why } = $derived(display);
  const answer = liveAnswer(
    () => compared,
    () => ['why'],
    ['why'],
  );
  const found = $derived(answer.value?.answers.why);
  const explained = $derived(found ?? answer.value?.answers.contributions);
  const periodsShown = $derived(Object.keys(found?.difference ?? answer.value?.answers.contributions?.growth ?? {}));
  const trail = $derived(why.trail.length > 0 || !explained ? why.trail : [explained.variable]);
  const describe = describerOf(() => model);
  const alone = $derived(compared.scenarios.length === 0);

  const scenarios = $derived(
    itemOptions([...new Set(compared.scenarios.map(({ id }) => id))].flatMap((id) => app.item(id) ?? [])),
  );
  const ways = $derived([
    ...causeOptions.map((option) => ({ ...option, disabled: alone && option.value !== 'overTime' })),
    {
      value: 'parts' as const,
      label: 'Growth by part',
      hint: 'How many points of a total’s growth come from each of its parts',
    },
  ]);
  const explainBy = (by: (typeof ways)[number]['value']) =>
    Object.assign(why, by === 'parts' ? { parts: { expand: '' } } : { by, parts: undefined });

  let top = $state<HTMLElement>();

  function follow(picked: Picked): void {
    const { key } = picked;
    if (why.parts) return openCard({ ...picked, key: key?.split(' ')[0] });
    if (!key || why.groups.some(({ name }) => name.trim() === key) || key === 'OTHER') return;
    if (!found?.explainable.includes(key) || key === trail.at(-1)) return openCard(picked);
    why.trail = [...trail, key];
    top?.scrollIntoView({ block: 'nearest' });
    if (why.by === 'assumption') why.by = 'equation';
  }
</script>

<div class="stack">
  <div class="row wrap top" bind:this={top}>
    <div class="variable">
      <VariablePicker
        {model}
        label="Variable to explain"
        hideLabel
        only="endogenous"
        value={trail.at(-1) ?? ''}
        onchange={(name) => (why.trail = name ? [name] : [])}
      />
    </div>
    {#if scenarios.length > 1}
      <div class="choice">
        <SelectField
          label="Scenario"
          hideLabel
          options={scenarios}
          bind:value={
            () => (scenarios.find(({ value }) => value === why.scenario) ?? scenarios[0]).value,
            (id) => (why.scenario = id)
          }
        />
      </div>
    {/if}
    <Segmented
      label="Explain by"
      options={ways}
      bind:value={() => (why.parts ? 'parts' : alone ? 'overTime' : why.by), explainBy}
    />
  </div>
  <div class="row second">
    <nav class="row wrap grow small muted" aria-label="Trail of causes">
      {#if trail.length > 1}
        {#each trail as name, place (place)}
          {#if place < trail.length - 1}
            <button type="button" class="link" onclick={() => (why.trail = trail.slice(0, place + 1))}>
              {describe(name)}
            </button>
            <ChevronRight size={12} />
          {:else}
            <span aria-current="step">{describe(name)}</span>
          {/if}
        {/each}
      {:else if found?.explainable.length}
        Click a cause to see what moves it in turn.
      {/if}
    </nav>
    <SelectField label="Form" hideLabel options={attributionFormOptions} bind:value={display.why.chart.form} />
    {#if why.chart.form === 'waterfall'}
      <SelectField
        label="Period"
        hideLabel
        options={waterfallOptions(periodsShown)}
        placeholder="Last period"
        bind:value={display.why.chart.period}
      />
    {/if}
    <SpanButton bind:display {periods} shown={[periodsShown[0], periodsShown[periodsShown.length - 1]]} />
    <Popover label="Attribution options" icon={SlidersHorizontal} width={360}>
      <WhyOptions bind:why={display.why} {model} />
    </Popover>
  </div>

  <LiveView of={answer}>
    {#snippet children({ blocks })}
      <BlockList {blocks} onpick={follow} />
    {/snippet}
  </LiveView>
</div>

<style>
  .top {
    scroll-margin-top: var(--space-3);
  }

  .variable {
    flex: 1 1 160px;
    min-width: 0;
    max-width: 560px;
  }

  .choice {
    max-width: 200px;
  }

  .second {
    margin-top: calc(-1 * var(--space-1));
  }

  nav {
    gap: 0 var(--space-1);
  }
</style>
