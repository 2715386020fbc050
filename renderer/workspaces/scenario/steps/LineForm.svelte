<script lang="ts">
  import { formatNumber, withUnit } from '../../../../core/blocks/format';
  import { companionBySpelling } from '../../../../core/model/companions';
  import type { Path } from '../../../../core/scenario/steps/seek/targets';
  import { operators, type Operator, type UpdateLine } from '../../../../core/scenario/steps/update/lines';
  import { operatorWords } from '../../../../core/scenario/steps/update/words';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import SelectField from '../../../controls/SelectField.svelte';
  import SpanFields from '../../../controls/SpanFields.svelte';
  import { api } from '../../../engine/api';
  import { live } from '../../../engine/live.svelte';
  import { app } from '../../../engine/state.svelte';
  import { attempt } from '../../../services/messages.svelte';
  import { catalogueOf } from '../../../variables/catalogue.svelte';
  import VariablePicker from '../../../variables/VariablePicker.svelte';
  import { periodsBetween } from '../../comparison/periods.svelte';
  import { namesIn, valuesBefore, type StepContext } from './context';
  import PathEditor from './PathEditor.svelte';
  import { pathOver } from './paths';
  import ValueSlider from './ValueSlider.svelte';

  interface Props {
    /** It has no names until the user has chosen one. */
    line: UpdateLine;
    context: StepContext;
    /** The GDP that the step's values are in per cent of, if they are. */
    percentOf?: string;
    /** A step of one line may be switched to per cent of GDP and back. */
    onPercentOf?(gdp: string | undefined): void;
    onchange(line: UpdateLine): void;
  }

  const { line, context, percentOf, onPercentOf, onchange }: Props = $props();
  const change = (fields: Partial<UpdateLine>): void => onchange({ ...line, ...fields });

  const companionKind = (name: string) => companionBySpelling(name)?.kind;
  const periodOf = (written: string): string =>
    ({ '-0': context.periods[0], '-1': context.periods.at(-1) })[written] ?? written;
  const isPath = $derived(line.values.length > 1);
  const isOpen = $derived(line.time.end === '-1' && !isPath);
  const start = $derived(periodOf(line.time.start));
  const isLater = (a: string, b: string): boolean => context.periods.indexOf(a) > context.periods.indexOf(b);
  // An open end moves on with the periods that are solved.
  const end = $derived(isOpen && isLater(context.end, start) ? context.end : periodOf(line.time.end));
  const span = $derived(periodsBetween(context, start, end));
  const path = $derived(
    span.map((period, i): Path[number] => [period, line.values[i] ?? line.values[line.values.length - 1]]),
  );
  const changes = $derived(
    operators
      .filter((one) => !percentOf || one === '+' || one === '=')
      .map((value) => ({
        value,
        label: operatorWords[value].verb,
        hint: percentOf ? undefined : operatorWords[value].hint,
      })),
  );

  const catalogue = catalogueOf(() => context.model);
  const entryOf = (name: string) => catalogue.value?.variables.find((entry) => entry.name === name);
  const gdps = $derived(
    line.names.map(
      (name) =>
        catalogue.value?.variables.find((entry) => entry.name === name && ['flow', 'balance'].includes(entry.kind))?.of,
    ),
  );
  const gdp = $derived(percentOf ?? (gdps.every((one) => one === gdps[0]) ? gdps[0] : undefined));

  /** The old value would mean something else, so it starts from the usual shock, or from none. */
  function choosePercent(wanted?: boolean): void {
    onPercentOf?.(wanted ? gdp : undefined);
    change({ operator: '+', values: line.values.map(() => Number(wanted)) });
  }

  const parent = $derived(app.item(context.parent));
  const series = live(
    () =>
      line.names.length > 0 ? { id: context.parent, name: line.names[0], signature: parent?.signature } : undefined,
    api.scenarios.series,
  );
  const valuesInWords = $derived.by(() => {
    if (!series.value || line.names.length === 0 || companionKind(line.names[0]) === 'fixValue') return undefined;
    const [first, last] = [start, end].map((period) => formatNumber(series.value?.[period]));
    const { kind, unit = kind === 'rate' ? '%' : undefined } = entryOf(line.names[0]) ?? {};
    const opening = withUnit(first, kind === 'fraction' ? undefined : unit);
    const values = first === last ? opening : `${opening} in ${start} and ${last} in ${end}`;
    return `In ${parent?.name}, ${line.names.length > 1 ? 'the first of them' : 'it'} is ${values}.`;
  });

  function choosePath(next: Path): void {
    change({ time: { start: next[0][0], end: next[next.length - 1][0] }, values: next.map(([, value]) => value) });
  }

  function chooseSpan(start: string, end: string): void {
    if (isPath) choosePath(pathOver(path, periodsBetween(context, start, end), context.periods));
    else change({ time: { start, end } });
  }

  /**
   * A path that has levelled off, such as a tax's, is usually set; a rate is moved by points, and a quantity by per cent.
   * None starts as a change, so a path is set only from where it is level.
   */
  async function chooseNames(pattern: string): Promise<void> {
    const names = await namesIn(context, pattern);
    if (line.names.length > 0 || names.length === 0 || percentOf) return change({ names });
    const values = (await attempt(() => valuesBefore(context, names[0], span))) ?? [0];
    const last = values[values.length - 1];
    const levelFrom = values.findLastIndex((value) => value !== last) + 1;
    const isLevel = levelFrom <= values.length / 2 && (levelFrom === 0 || start === context.forecastStart);
    const time = levelFrom > 0 ? { ...line.time, start: span[levelFrom] } : line.time;
    const kind = entryOf(names[0])?.kind;
    const isAdded = kind === 'rate' || kind === 'fraction' || values.some((value) => value <= 0);
    if (companionKind(names[0]) === 'addFactor') change({ names, operator: '+', values: [0] });
    else if (isLevel && companionKind(names[0]) !== 'fixValue') change({ names, time, operator: '=', values: [last] });
    else change({ names, operator: isAdded ? '+' : '%', values: [0] });
  }

  /** A value means something else under another operator, so one that changes nothing stays that way. */
  async function chooseOperator(operator: Operator): Promise<void> {
    const neutral = (one: Operator): number => (one === '*' ? 1 : 0);
    if (percentOf || !line.values.every((value) => value === neutral(line.operator)) || line.names.length === 0)
      return change({ operator });
    const before = operator === '=' ? await attempt(() => valuesBefore(context, line.names[0], span)) : undefined;
    change({ operator, values: line.values.map((_, i) => before?.[i] ?? neutral(operator)) });
  }
</script>

<VariablePicker
  model={context.model}
  label="Variables"
  placeholder="Search for an assumption…"
  leading="exogenous"
  multiple
  value={line.names.join(' ')}
  onchange={chooseNames}
  hint={valuesInWords}
/>
<SpanFields
  periods={context.periods}
  {start}
  end={isOpen ? '-1' : end}
  openEnd={isPath ? undefined : '-1'}
  onchange={chooseSpan}
/>
{#if isLater(context.start, start)}
  <p class="small muted">
    The solve starts in {context.start}. Before that, this changes history, and nothing responds.
  </p>
{/if}
{#if line.names.length > 0}
  <SelectField label="Change" options={changes} bind:value={() => line.operator, chooseOperator} />
  {#if gdp && onPercentOf}<Checkbox label="In % of GDP" bind:checked={() => !!percentOf, choosePercent} />{/if}
  {#if isPath}
    <PathEditor {path} periods={context.periods} onchange={choosePath} />
  {:else}
    <ValueSlider
      label={percentOf ? '% of GDP' : 'Value'}
      value={line.values[0]}
      operator={percentOf && line.operator === '+' ? '=growth' : line.operator}
      onchange={(value) => change({ values: [value] })}
    />
  {/if}
  <Checkbox
    label="A value for each period"
    disabled={span.length < 2}
    bind:checked={() => isPath, (wanted) => (wanted ? choosePath(path) : change({ values: line.values.slice(-1) }))}
  />
{/if}
