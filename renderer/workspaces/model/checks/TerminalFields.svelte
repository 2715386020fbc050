<script lang="ts">
  import type { SolverSettings, TerminalRule } from '../../../../core/model/solve/options';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import Disclosure from '../../../controls/Disclosure.svelte';
  import type { Option } from '../../../controls/options';
  import SelectField from '../../../controls/SelectField.svelte';
  import VariablePicker from '../../../variables/VariablePicker.svelte';

  let { model, settings = $bindable() }: { model: number; settings: SolverSettings } = $props();

  const rules: Option<TerminalRule>[] = [
    { value: 'data', label: 'Return to the data', hint: 'The terminal condition. This one suits changes that pass.' },
    {
      value: 'level',
      label: 'Stay at their last level',
      hint: 'The terminal condition. This one suits a model that settles down.',
    },
    {
      value: 'growth',
      label: 'Keep their last growth rate',
      hint: 'The terminal condition. This one suits variables that grow steadily.',
    },
    {
      value: 'gap',
      label: 'Keep their last gap to the parent',
      hint: 'The terminal condition. This one suits lasting changes. The baseline returns to the data.',
    },
  ];

  const byPattern = $derived(
    typeof settings.terminal === 'object' ? settings.terminal : { '*': settings.terminal ?? 'data' },
  );
  const usual = $derived(byPattern['*'] ?? 'data');
  const exceptions = $derived(Object.entries(byPattern).filter(([pattern]) => pattern !== '*'));

  function store(rule: TerminalRule, others: typeof exceptions): void {
    const kept = others.filter(([pattern, own]) => pattern && own !== rule);
    if (kept.length > 0) settings.terminal = Object.fromEntries([...kept, ['*', rule]]);
    else settings.terminal = rule === 'data' ? undefined : rule;
  }
</script>

<SelectField
  label="After the last period, expected values"
  options={rules}
  bind:value={() => usual, (rule) => store(rule, exceptions)}
/>
<Disclosure title="Exceptions" open={exceptions.length > 0}>
  {#each rules.filter(({ value }) => value !== usual) as { value: rule, label } (rule)}
    <VariablePicker
      {model}
      {label}
      placeholder="None"
      only="endogenous"
      multiple
      value={exceptions.flatMap(([pattern, own]) => (own === rule ? [pattern] : [])).join(' ')}
      onchange={(chosen) =>
        store(usual, [[chosen, rule], ...exceptions.filter(([pattern, own]) => own !== rule && pattern !== chosen)])}
    />
  {/each}
</Disclosure>
<Checkbox
  label="Warn if the horizon is too short"
  bind:checked={() => settings.horizonCheck ?? true, (on) => (settings.horizonCheck = on ? undefined : false)}
/>
