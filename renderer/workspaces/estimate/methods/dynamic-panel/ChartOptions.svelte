<script lang="ts">
  import { ownLabels, type DynamicPanelJob } from '../../../../../core/estimation/dynamic-panel/job';
  import Disclosure from '../../../../controls/Disclosure.svelte';
  import ManyPicker from '../../../../controls/ManyPicker.svelte';
  import TextField from '../../../../controls/TextField.svelte';

  interface Props {
    plots: DynamicPanelJob['plots'];
    terms: string[];
    units: string[];
  }

  let { plots = $bindable(), terms, units }: Props = $props();
  const parameters = $derived([
    ...Object.entries(ownLabels).map(([value, label]) => ({ value, label })),
    ...terms.map((term) => ({ value: term, label: term })),
  ]);

  const labelOf = (name: string) => plots.labels?.find(({ parameter }) => parameter === name)?.label;

  function relabel(name: string, label: string | undefined): void {
    const others = plots.labels?.filter(({ parameter }) => parameter !== name) ?? [];
    plots.labels = label ? [...others, { parameter: name, label }] : others;
  }
</script>

<ManyPicker label="Parameters to draw" placeholder="All" options={parameters} bind:value={plots.parameters} />
<ManyPicker label="Units to show under Fit" placeholder="The first six" options={units} bind:value={plots.units} />
<TextField label="Title of the short-run chart" placeholder="Short-run effects" bind:value={plots.title} />
<TextField label="Title of the long-run chart" placeholder="Long-run effects" bind:value={plots.longRunTitle} />
<Disclosure title="Your own labels">
  {#each parameters as { value, label }, place (place)}
    <TextField {label} placeholder={label} bind:value={() => labelOf(value), (next) => relabel(value, next)} />
  {/each}
</Disclosure>
