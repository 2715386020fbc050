<script lang="ts">
  import { counted } from '../../../core/common/words';
  import { companionBySpelling } from '../../../core/model/companions';
  import { isPattern } from '../../../core/model/views/search';
  import type { Display } from '../../../core/scenario/display';
  import Checkbox from '../../controls/Checkbox.svelte';
  import NumberField from '../../controls/NumberField.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import SpanFields from '../../controls/SpanFields.svelte';
  import { api } from '../../engine/api';
  import { live } from '../../engine/live.svelte';
  import { app } from '../../engine/state.svelte';
  import { describerOf } from '../../variables/describe';
  import VariablePicker from '../../variables/VariablePicker.svelte';
  import type { Periods } from './periods.svelte';

  let { fan = $bindable(), model, periods }: { fan: Display['fan']; model: number; periods: Periods } = $props();
  const describe = describerOf(() => model);
  const overview = live(
    () => (fan.shocks && 'normal' in fan.shocks ? { id: model, signature: app.item(model)?.signature } : undefined),
    api.models.overview,
  );
  const stated = $derived(overview.value?.deviations ?? {});

  const sources = [
    {
      value: 'usual',
      label: 'Recent history',
      hint: 'Past errors of all behavioural equations, drawn a whole period at a time.',
    },
    { value: 'history', label: 'A history that I choose', hint: 'Past errors of the periods and equations below.' },
    { value: 'normal', label: 'Shocks that I state', hint: 'Independent normal noise, in each variable’s own units.' },
  ] as const;
  const methods = [
    {
      value: undefined,
      label: 'Automatic',
      hint: 'Exact, unless many draws fail or the model is large and looks ahead.',
    },
    { value: 'extendedPath', label: 'Exact', hint: 'Each draw is solved in full, and respects floors.' },
    { value: 'logLinear', label: 'Linear in logarithms', hint: 'Quick, and never fails. It ignores floors.' },
    { value: 'linear', label: 'Linear in levels', hint: 'Quick, and never fails. It ignores floors.' },
  ] as const;
  const source = $derived(!fan.shocks ? 'usual' : 'history' in fan.shocks ? 'history' : 'normal');

  function chooseSource(next: typeof source): void {
    const end = Math.max(1, periods.periods.indexOf(periods.start) - 1);
    const history = { start: periods.periods[Math.max(0, end - 7)], end: periods.periods[end], relative: true };
    fan.shocks = { usual: undefined, history: { history }, normal: { normal: {} } }[next];
  }

  function chooseShocked(pattern: string, old: Record<string, number>): void {
    // A group or a wildcard is shocked as a whole, by one deviation.
    const names = isPattern(pattern) ? [pattern] : pattern.split(/\s+/).filter(Boolean);
    fan.shocks = {
      normal: Object.fromEntries(
        names.map((name) => [
          name,
          old[name] ?? stated[name] ?? (companionBySpelling(name)?.kind === 'addFactor' ? 0.01 : 1),
        ]),
      ),
    };
  }
</script>

<SelectField label="Shocks" options={sources} bind:value={() => source, chooseSource} />
{#if fan.shocks && 'history' in fan.shocks}
  {@const { history } = fan.shocks}
  <SpanFields
    periods={periods.periods}
    start={history.start}
    end={history.end}
    onchange={(start, end) => Object.assign(history, { start, end })}
  />
  <VariablePicker
    {model}
    label="Equations"
    placeholder="All behavioural"
    only="endogenous"
    multiple
    value={history.variables ?? ''}
    onchange={(pattern) => (history.variables = pattern || undefined)}
  />
  <NumberField
    label="Size"
    min={0.001}
    step={0.1}
    placeholder="1"
    hint="Multiplies every shock. Less than 1 understates the risk."
    bind:value={history.scale}
  />
{:else if fan.shocks}
  {@const { normal } = fan.shocks}
  <VariablePicker
    {model}
    label="Shocked variables"
    only="exogenous"
    multiple
    value={Object.keys(normal).join(' ')}
    onchange={(pattern) => chooseShocked(pattern, normal)}
  />
  {#if Object.keys(stated).some((name) => normal[name] !== stated[name])}
    <button type="button" class="link" onclick={() => (fan.shocks = { normal: { ...normal, ...stated } })}>
      Take the {counted(Object.keys(stated).length, 'standard deviation')} that the model states
    </button>
  {/if}
  {#each Object.keys(normal) as name (name)}
    <NumberField label="Standard deviation of {describe(name)}" min={0} bind:value={normal[name]} />
  {/each}
{/if}
<Checkbox
  label="The coefficients are uncertain too"
  hint="They are drawn from their estimated covariance, so an effect has a fan as well."
  bind:checked={() => fan.coefficients ?? false, (on) => (fan.coefficients = on || undefined)}
/>
<SelectField label="Method" options={methods} placeholder="Automatic" bind:value={fan.method} />
<div class="pair">
  <NumberField label="Draws" whole min={2} max={100_000} step={100} bind:value={fan.draws} />
  <NumberField label="Seed" whole bind:value={fan.seed} />
</div>
