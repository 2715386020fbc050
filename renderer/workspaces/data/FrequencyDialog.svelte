<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { StepOf } from '../../../core/data/steps/step';
  import { keyNames } from '../../../core/data/structure';
  import Button from '../../controls/Button.svelte';
  import type { Option } from '../../controls/options';
  import SearchPicker from '../../controls/SearchPicker.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import StepDialog from './StepDialog.svelte';
  import type { StepProps } from './steps';

  type Frequency = StepOf<'frequency'>;

  const { item, outline, close }: StepProps = $props();
  const keys = $derived(keyNames(outline.structure));
  let to = $state<Frequency['to']>('annual');
  let method = $state<Frequency['method']>('mean');
  let except = $state<Frequency['except']>([]);

  const methods: Option<Frequency['method']>[] = [
    { value: 'mean', label: 'Mean', hint: 'For prices, rates and indices.' },
    { value: 'sum', label: 'Sum', hint: 'For flows, such as output or emissions.' },
    { value: 'last', label: 'Last value', hint: 'For stocks, such as debt.' },
  ];
  const ordinary = $derived(
    outline.columns.filter(
      ({ name, type }) => type === 'number' && !keys.includes(name) && !except.some(([other]) => other === name),
    ),
  );
  const { time } = $derived(outline.structure);
  const step = $derived(
    time === undefined
      ? undefined
      : { type: 'frequency' as const, to, time, within: keys.slice(0, -1), method, except },
  );
</script>

<StepDialog
  {item}
  {step}
  {close}
  title="Change the frequency"
  action="Change"
  suffix={to}
  startsAsNew
  prompt="First choose the column of time, in the panel on the right."
>
  <SelectField
    label="To"
    options={[
      { value: 'annual', label: 'Years' },
      { value: 'quarterly', label: 'Quarters' },
    ]}
    bind:value={to}
  />
  <SelectField label="By" options={methods} bind:value={method} />
  {#each except as exception, index (exception[0])}
    <div class="row">
      <span class="grow ellipsis">{exception[0]}</span>
      <SelectField
        label="Method for {exception[0]}"
        hideLabel
        options={methods.map(({ value, label }) => ({ value, label }))}
        bind:value={exception[1]}
      />
      <Button
        variant="quiet"
        icon={X}
        label="Treat {exception[0]} like the rest"
        onclick={() => except.splice(index, 1)}
      />
    </div>
  {/each}
  <SearchPicker
    label="Treat a variable differently"
    placeholder="Treat a variable differently…"
    options={ordinary.map(({ name, description }) => ({ value: name, label: name, hint: description }))}
    onpick={(name) => except.push([name, method === 'sum' ? 'mean' : 'sum'])}
  />
</StepDialog>
