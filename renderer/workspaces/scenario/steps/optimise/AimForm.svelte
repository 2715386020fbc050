<script lang="ts">
  import { datatypeInWords, datatypes, yearOnYear } from '../../../../../core/scenario/datatypes';
  import { againstInWords, builtOn, type PolicyTarget } from '../../../../../core/scenario/steps/optimise/schema';
  import type { Path } from '../../../../../core/scenario/steps/seek/targets';
  import Button from '../../../../controls/Button.svelte';
  import Disclosure from '../../../../controls/Disclosure.svelte';
  import NumberField from '../../../../controls/NumberField.svelte';
  import SelectField from '../../../../controls/SelectField.svelte';
  import SpanFields from '../../../../controls/SpanFields.svelte';
  import VariablePicker from '../../../../variables/VariablePicker.svelte';
  import type { StepContext } from '../context';
  import PathEditor from '../PathEditor.svelte';
  import { pathOver } from '../paths';
  import ValueSlider from '../ValueSlider.svelte';

  interface Props {
    aim: PolicyTarget;
    context: StepContext;
    /** The periods that the step looks at. */
    horizon: string[];
    remove?(): void;
  }

  let { aim = $bindable(), context, horizon, remove }: Props = $props();

  const measures = $derived(
    [...new Set([datatypes.effect, datatypes.level, yearOnYear, datatypes.share, aim.datatype] as const)].map(
      (value) => ({
        value,
        label: value === datatypes.effect ? 'The effect' : datatypeInWords(value, againstInWords(aim)),
      }),
    ),
  );
  const path: Path = $derived.by(() => {
    const { target } = aim;
    if (typeof target === 'number') return horizon.map((period) => [period, target]);
    return Object.entries(target).flatMap(([period, value]): Path => (value === null ? [] : [[period, value]]));
  });
  const isLevel = $derived(path.every(([, value]) => value === path[0][1]));

  const writePath = (next: Path) => (aim.target = Object.fromEntries(next));
  function writeTarget(value = 0): void {
    if (typeof aim.target === 'number') aim.target = value;
    else writePath(path.map(([period]) => [period, value]));
  }

  /** An effect of zero is an aim that any variable can have, where a level of zero is seldom one. */
  function choose(variable: string): void {
    if (!aim.variable) Object.assign(aim, { datatype: datatypes.effect, against: builtOn });
    aim.variable = variable;
  }
</script>

{#snippet removal()}
  {#if remove}<Button onclick={remove}>Remove this aim</Button>{/if}
{/snippet}

<VariablePicker
  model={context.model}
  label="Aim"
  placeholder="What you care about…"
  value={aim.variable}
  onchange={choose}
/>
{#if aim.variable}
  <div class="pair">
    <SelectField label="Measured as" options={measures} bind:value={aim.datatype} />
    <NumberField
      label="Target"
      placeholder={isLevel ? undefined : 'A path'}
      bind:value={() => (isLevel ? (path.at(0)?.[1] ?? 0) : undefined), writeTarget}
    />
  </div>
  <ValueSlider label="Weight" value={aim.weight} operator="*" onchange={(weight) => (aim.weight = weight)} />
  <Disclosure title="More about this aim">
    <SpanFields
      periods={horizon}
      start={path.at(0)?.[0] ?? horizon[0]}
      end={path.at(-1)?.[0] ?? horizon[0]}
      onchange={(start, end) =>
        writePath(pathOver(path, horizon.slice(horizon.indexOf(start), horizon.indexOf(end) + 1), context.periods))}
    />
    <PathEditor {path} periods={horizon} onchange={writePath} />
    {@render removal()}
  </Disclosure>
{:else}
  {@render removal()}
{/if}
