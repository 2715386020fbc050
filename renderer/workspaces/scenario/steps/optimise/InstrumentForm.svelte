<script lang="ts">
  import { isSteady } from '../../../../../core/data/variable-kinds';
  import { movedBy, type PolicyInstrument } from '../../../../../core/scenario/steps/optimise/schema';
  import Button from '../../../../controls/Button.svelte';
  import Checkbox from '../../../../controls/Checkbox.svelte';
  import Disclosure from '../../../../controls/Disclosure.svelte';
  import NumberField from '../../../../controls/NumberField.svelte';
  import SpanFields from '../../../../controls/SpanFields.svelte';
  import { catalogueOf } from '../../../../variables/catalogue.svelte';
  import VariablePicker from '../../../../variables/VariablePicker.svelte';
  import { namesIn, valuesBefore, type StepContext } from '../context';

  interface Props {
    instrument: PolicyInstrument;
    context: StepContext;
    solved: string[];
    horizon: string[];
    onchange(instrument: PolicyInstrument): void;
    remove?(): void;
  }

  const { instrument, context, solved, horizon, onchange, remove }: Props = $props();
  const change = (changes: Partial<PolicyInstrument>): void => onchange({ ...instrument, ...changes });
  const weights = $derived(new Map(movedBy(instrument)));

  const catalogue = catalogueOf(() => context.model);

  /** Whether it is an amount or a price, whose changes in its own units would outweigh every aim. */
  async function isRelative(name: string): Promise<boolean> {
    const kind = catalogue.value?.variables.find((entry) => entry.name === name)?.kind;
    if (!kind || !isSteady(kind)) return false;
    const values = await valuesBefore(context, name, horizon);
    return values.every((value) => value > 0);
  }

  /** With no cost to its changes, an instrument swings wildly from one period to the next. */
  async function choose(pattern: string): Promise<void> {
    const names = await namesIn(context, pattern);
    const move = names.length > 1 ? Object.fromEntries(names.map((name) => [name, weights.get(name) ?? 1])) : names[0];
    if (!move || names[0] === [...weights.keys()][0]) return change({ move: move ?? '' });
    const relative = (await isRelative(names[0])) || undefined;
    const isAsBefore = instrument.move !== '' && relative === instrument.relative;
    change({ move, relative, changeWeight: isAsBefore ? instrument.changeWeight : relative ? 0.01 : 1 });
  }
</script>

{#snippet removal()}
  {#if remove}<Button onclick={remove}>Remove this instrument</Button>{/if}
{/snippet}

<VariablePicker
  model={context.model}
  label="Instrument"
  placeholder="What may move…"
  only="movable"
  multiple
  value={[...weights.keys()].join(' ')}
  onchange={choose}
/>
{#if instrument.move !== ''}
  <div class="pair">
    <NumberField label="At least" placeholder="No limit" bind:value={() => instrument.min, (min) => change({ min })} />
    <NumberField label="At most" placeholder="No limit" bind:value={() => instrument.max, (max) => change({ max })} />
  </div>
  <Disclosure title="More about this instrument">
    <SpanFields
      periods={solved}
      start={instrument.start ?? horizon[0]}
      end={instrument.end ?? horizon[horizon.length - 1]}
      onchange={(start, end) => change({ start, end })}
    />
    <NumberField
      label="Weight on its changes"
      min={0}
      step={0.1}
      hint="A larger weight gives a smoother path."
      bind:value={() => instrument.changeWeight, (changeWeight = 0) => change({ changeWeight })}
    />
    <Checkbox
      label="Its changes count in per cent"
      hint="Of its path without the policy. Otherwise they count in its own units."
      bind:checked={() => !!instrument.relative, (on) => change({ relative: on || undefined })}
    />
    {@render removal()}
  </Disclosure>
{:else}
  {@render removal()}
{/if}
