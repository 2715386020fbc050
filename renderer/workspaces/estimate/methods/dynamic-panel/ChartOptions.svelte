<script lang="ts">
  import type { DynamicPanelJob } from '../../../../../core/estimation/dynamic-panel/job';
  import Disclosure from '../../../../controls/Disclosure.svelte';
  import ManyPicker from '../../../../controls/ManyPicker.svelte';
  import TextField from '../../../../controls/TextField.svelte';

  interface Props {
    display: DynamicPanelJob['display'];
    parameters: { name: string; label: string }[];
  }

  let { display = $bindable(), parameters }: Props = $props();
  const options = $derived(parameters.map(({ name, label }) => ({ value: name, label })));

  const labelOf = (name: string) => display.labels?.find(({ parameter }) => parameter === name)?.label;

  function relabel(name: string, label: string | undefined): void {
    const others = display.labels?.filter(({ parameter }) => parameter !== name) ?? [];
    display.labels = label ? [...others, { parameter: name, label }] : others;
  }
</script>

<ManyPicker label="Parameters to draw" placeholder="All" {options} bind:value={display.parameters} />
<TextField label="Title of the short-run chart" placeholder="Short-run effects" bind:value={display.title} />
<TextField label="Title of the long-run chart" placeholder="Long-run effects" bind:value={display.longRunTitle} />
<Disclosure title="Your own labels">
  {#each options as { value, label }, place (place)}
    <TextField {label} placeholder={label} bind:value={() => labelOf(value), (next) => relabel(value, next)} />
  {/each}
</Disclosure>
