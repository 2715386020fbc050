<script lang="ts">
  import { untrack } from 'svelte';
  import { listInWords } from '../../../core/common/words';
  import { parsePeriod, periodsPerYear, type Frequency } from '../../../core/data/period';
  import type { Step, StepOf } from '../../../core/data/steps/step';
  import { keyNames } from '../../../core/data/structure';
  import { yearRuleOf } from '../../../core/data/variable-kinds';
  import type { Option } from '../../controls/options';
  import RemoveButton from '../../controls/RemoveButton.svelte';
  import SearchPicker from '../../controls/SearchPicker.svelte';
  import SelectField from '../../controls/SelectField.svelte';
  import IndicatorFields from './IndicatorFields.svelte';
  import StepDialog from './StepDialog.svelte';
  import type { StepProps } from './steps';
  import { numberOptions } from './variables';
  import { frequencyNames } from './words';

  type Conversion = StepOf<'frequency'>;

  const { item, outline, listed, close }: StepProps = $props();
  const { variables, span, layout } = untrack(() => listed);
  const figures = variables.filter(({ type }) => type === 'number');
  /** Days and weeks are no periods. */
  const own = parsePeriod(span[0] ?? '')?.frequency;
  const targets = (['annual', 'quarterly', 'monthly'] as const).filter((one) => one !== own || layout.series);

  let to = $state<Frequency>(!own ? 'monthly' : own === 'annual' ? 'quarterly' : 'annual');
  // Each variable goes by its kind. The commonest rule serves all, and the other variables are its exceptions.
  const rules = figures.map(({ name, kind, description, unit }): Conversion['except'][number] => [
    name,
    yearRuleOf(kind, /annual(i[sz]ed| rate)|\bsaar\b/i.test(`${description} ${unit}`)),
  ]);
  const [commonest] = [...Map.groupBy(rules, ([, rule]) => rule)].sort((a, b) => b[1].length - a[1].length)[0] ?? [];
  let method = $state<Conversion['method']>(commonest ?? 'mean');
  let except = $state<Conversion['except']>(rules.filter(([, rule]) => rule !== commonest));
  let indicators = $state<StepOf<'disaggregate'>['indicators']>();
  const isFiner = $derived(own !== undefined && periodsPerYear[to] > periodsPerYear[own]);

  const ruled = $derived(figures.filter(({ name }) => !except.some(([other]) => other === name)));

  const methods: Option<Conversion['method']>[] = [
    { value: 'mean', label: 'Mean', hint: 'For prices, rates, indices, and flows at annual rates.' },
    { value: 'sum', label: 'Sum', hint: 'For flows, such as output. If they are at annual rates, choose Mean.' },
    { value: 'last', label: 'Last value', hint: 'For stocks, such as debt.' },
  ];
  const step = $derived.by((): Step | undefined => {
    if (layout.time === undefined) return undefined;
    const shared = { time: layout.time, within: keyNames(outline.structure).slice(0, -1), method, except };
    if (!isFiner || to === 'annual') return { type: 'frequency', to, ...shared };
    return { type: 'disaggregate', to, ...shared, ...(indicators?.pairs.length && { indicators }) };
  });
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
  <SelectField label="To" options={targets.map((value) => ({ value, label: frequencyNames[value] }))} bind:value={to} />
  <SelectField label={isFiner ? 'Each figure is their' : 'By'} options={methods} bind:value={method} />
  <p class="muted small">
    This applies to {listInWords(
      ruled.map(({ name }) => name),
      8,
    ) || 'no variable'}.
  </p>
  {#each except as exception, index (exception[0])}
    <div class="row">
      <span class="grow ellipsis">{exception[0]}</span>
      <SelectField
        label="Method for {exception[0]}"
        hideLabel
        options={methods.map(({ value, label }) => ({ value, label }))}
        bind:value={exception[1]}
      />
      <RemoveButton label="Treat {exception[0]} like the rest" onclick={() => except.splice(index, 1)} />
    </div>
  {/each}
  <SearchPicker
    label="Treat a variable differently"
    placeholder="Treat a variable differently…"
    options={numberOptions(ruled)}
    onpick={(name) => except.push([name, method === 'sum' ? 'mean' : 'sum'])}
  />
  {#if isFiner}<IndicatorFields {item} variables={figures} bind:indicators />{/if}
</StepDialog>
