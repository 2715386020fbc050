<script lang="ts">
  import { innerHeight } from 'svelte/reactivity/window';
  import type { Picked } from '../../../core/blocks/blocks';
  import { traceBlock } from '../../../core/model/views/solve-log';
  import { datatypes } from '../../../core/scenario/datatypes';
  import type { Display } from '../../../core/scenario/display';
  import BlockList from '../../blocks/BlockList.svelte';
  import BlockView from '../../blocks/BlockView.svelte';
  import Button from '../../controls/Button.svelte';
  import LiveView from '../../controls/LiveView.svelte';
  import Notice from '../../controls/Notice.svelte';
  import Warnings from '../../controls/Warnings.svelte';
  import type { Live } from '../../engine/live.svelte';
  import { setStatus } from '../../services/messages.svelte';
  import NetworkTab from '../../variables/NetworkTab.svelte';
  import { openVariableCard } from '../../variables/open-card';
  import { liveAnswer, type Compared, type Shown } from './answers.svelte';
  import LikelyTab from './LikelyTab.svelte';
  import type { Periods } from './periods.svelte';
  import SweepTab from './SweepTab.svelte';
  import WhyTab from './WhyTab.svelte';

  interface Props {
    display: Display;
    tab: string;
    compared: Compared;
    shown: Live<Shown>;
    model: number;
    periods?: Periods;
  }

  let { display = $bindable(), tab, compared, shown, model, periods }: Props = $props();
  const scenario = $derived(
    compared.scenarios.find(({ id }) => id === display.why.scenario) ?? compared.scenarios.at(0) ?? compared.against,
  );

  // Fans take many solves, so they wait until a slider has come to rest.
  const isFanned = $derived(tab === 'Charts' && display.fan.shown && !compared.unsaved);
  const fanned = liveAnswer(
    () => (isFanned ? compared : undefined),
    () => ['charts'],
    ['chart', 'fan'],
  );

  const trace = $derived(traceBlock(shown.error?.culprit.detail));

  $effect(() => {
    if (shown.error) return setStatus('');
    if (!shown.value) return;
    const { start, end, ms } = shown.value.solve;
    setStatus(
      ms === undefined ? `Kept result, ${start}–${end}` : `Solved ${start}–${end} in ${Math.max(1, Math.round(ms))} ms`,
    );
  });

  function openCard({ key }: Pick<Picked, 'key'>): void {
    if (key) void openVariableCard({ model, variable: key, scenario, against: compared.against });
  }
</script>

{#if tab === 'Why'}
  {#if periods}<WhyTab bind:display {periods} {compared} {model} {openCard} />{/if}
{:else if tab === 'How likely'}
  {#if periods}<LikelyTab bind:display {compared} {model} {periods} />{/if}
{:else if tab === 'Sweep'}
  <SweepTab bind:sweep={display.sweep} {compared} {model} scenario={scenario.id} {openCard} />
{:else if tab === 'Network'}
  <LiveView of={shown}>
    {#snippet children({ variables })}
      <NetworkTab {model} {scenario} against={compared.against} variable={display.why.trail.at(-1) ?? variables[0]} />
    {/snippet}
  </LiveView>
{:else if shown.error && trace}
  <div class="stack">
    <Notice tone="bad">{shown.error.message}</Notice>
    <BlockList blocks={[trace]} onpick={openCard} />
  </div>
{:else}
  <LiveView of={shown}>
    {#snippet children(plain)}
      {@const { blocks, warnings } = (!fanned.pending && !fanned.error && fanned.value) || plain}
      {@const [first] = blocks}
      <Warnings {warnings} />
      {#if plain.isMisleading}
        <Notice tone="warning">
          This view was saved with rates and balances in per cent of their own level.
          {#snippet action()}<Button onclick={() => (display.datatype = datatypes.percentEffect)}>
              Show them in points
            </Button>{/snippet}
        </Notice>
      {/if}
      {#if fanned.error}
        <Notice tone="bad">
          No fans. {fanned.error.message}
          {#snippet action()}<Button onclick={fanned.reload}>Try again</Button>{/snippet}
        </Notice>
      {/if}
      <div aria-busy={fanned.pending}>
        {#if blocks.length === 1 && first.type === 'chart' && first.size === 'medium' && first.panels.length <= 3 * (first.columns ?? 2)}
          <BlockView block={first} room={(innerHeight.current ?? 720) - 190} onpick={openCard} />
        {:else}
          <BlockList {blocks} onpick={openCard} />
        {/if}
      </div>
    {/snippet}
  </LiveView>
{/if}
