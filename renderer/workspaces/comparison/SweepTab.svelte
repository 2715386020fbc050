<script lang="ts">
  import ChartSpline from '@lucide/svelte/icons/chart-spline';
  import type { Picked } from '../../../core/blocks/blocks';
  import type { Display } from '../../../core/scenario/display';
  import { sweepAxis } from '../../../core/scenario/questions/sweep/present';
  import BlockList from '../../blocks/BlockList.svelte';
  import Button from '../../controls/Button.svelte';
  import Empty from '../../controls/Empty.svelte';
  import LiveView from '../../controls/LiveView.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import { optionsOf } from '../../controls/options';
  import SelectField from '../../controls/SelectField.svelte';
  import Warnings from '../../controls/Warnings.svelte';
  import { api } from '../../engine/api';
  import { notify } from '../../services/messages.svelte';
  import { showItem } from '../../services/place.svelte';
  import { describerOf } from '../../variables/describe';
  import { liveAnswer, liveSliders, type Compared } from './answers.svelte';

  type Sweep = NonNullable<Display['sweep']>;

  interface Props {
    sweep: Sweep | undefined;
    compared: Compared;
    model: number;
    scenario: number;
    openCard(picked: Pick<Picked, 'key'>): void;
  }

  let { sweep = $bindable(), compared, model, scenario, openCard }: Props = $props();
  const sliders = liveSliders(() => [scenario]);
  const chosen = $derived(sliders.value?.find(({ step, line }) => step === sweep?.step && line === sweep.line));
  const slider = $derived(chosen ?? sliders.value?.at(0));

  /** Until the user chooses, the first value of the steps is swept over its slider's range. */
  const over = (one: NonNullable<typeof slider>): Sweep => ({
    ...sweep,
    step: one.step,
    line: one.line,
    from: one.min,
    to: one.max,
    points: sweep?.points ?? 11,
  });
  const asked = $derived(chosen ? sweep : slider && over(slider));
  const change = (changes: Partial<Sweep>) => asked && (sweep = { ...asked, ...changes });

  const answer = liveAnswer(
    () => asked && { ...compared, display: { ...compared.display, sweep: asked } },
    () => ['sweep'],
    ['sweep'],
  );
  const found = $derived(answer.value?.answers.sweep);
  const axis = $derived(found && sweepAxis(found, asked ?? {}));
  const describe = describerOf(() => model);

  const point = $derived(found?.values.find((value) => value === asked?.point));

  function pick({ block, key, x }: Picked): void {
    if (!found || !axis) return;
    if (block === 'sweep' && x === undefined) return openCard({ key });
    // A chart has a point for each value that could be solved, and the first of them to lie where the user clicked is meant.
    const chart = answer.value?.blocks.find(({ id }) => id === block);
    if (chart?.type !== 'chart') return void change({ point: Number(key) });
    const across = axis.across && found.outcomes[axis.across].map((series) => series[axis.period]);
    const positions = block === 'sweep' ? across : found.frontier?.[0].misses;
    const solved = found.values.filter((_, i) => !positions || positions[i] !== null);
    const [panel] = chart.panels;
    change({ point: solved[panel.form === 'series' ? panel.x.map(Number).indexOf(Number(x)) : -1] });
  }

  async function keepPoint(): Promise<void> {
    if (!slider || point === undefined) return;
    const name = `${slider.label}: ${point}`;
    const id = await api.scenarios.keepPoint({
      name,
      moved: { scenario, step: slider.step, line: slider.line, value: point },
    });
    notify(`Kept “${name}”`, { label: 'Open', run: () => showItem(id) });
  }
</script>

{#if asked && slider}
  <div class="stack">
    <div class="range">
      <SelectField
        label="Vary"
        options={(sliders.value ?? []).map((value) => ({ value, label: value.label }))}
        bind:value={() => slider, (next) => (sweep = over(next))}
      />
      <NumberField label="Lowest" bind:value={() => asked.from, (from) => change({ from })} />
      <NumberField label="Highest" bind:value={() => asked.to, (to) => change({ to })} />
      <NumberField
        label="Points"
        whole
        min={2}
        max={1001}
        bind:value={() => asked.points, (points) => change({ points })}
      />
      {#if found && axis}
        {@const { periods, period } = axis}
        <SelectField
          label="Outcome in"
          options={optionsOf(periods)}
          bind:value={() => period, (period) => change({ period })}
        />
        <SelectField
          label="Chart against"
          options={[
            { value: undefined, label: 'The value' },
            ...Object.keys(found.outcomes).map((value) => ({ value, label: describe(value) })),
          ]}
          placeholder="The value"
          bind:value={() => asked.across, (across) => change({ across })}
        />
      {/if}
    </div>
    <LiveView of={answer}>
      {#snippet children({ blocks, warnings })}
        <Warnings {warnings} />
        <div class="row wrap">
          <SelectField
            label="Point"
            hideLabel
            placeholder="Click a point, or choose one…"
            options={optionsOf(found?.values ?? [])}
            bind:value={() => point, (point) => change({ point })}
          />
          <Button disabled={point === undefined} onclick={keepPoint}>Keep this point</Button>
        </div>
        <BlockList {blocks} onpick={pick} />
      {/snippet}
    </LiveView>
  </div>
{:else}
  <LiveView of={sliders}>
    <Empty
      icon={ChartSpline}
      title="Nothing to sweep yet"
      text="Add a step that changes an assumption. A sweep then solves the scenario for a range of its values."
    />
  </LiveView>
{/if}

<style>
  .range {
    display: grid;
    grid-template-columns: minmax(0, 3fr) 72px 72px 56px 88px minmax(0, 2fr);
    align-items: start;
    gap: var(--space-2);
    max-width: 960px;
  }
</style>
