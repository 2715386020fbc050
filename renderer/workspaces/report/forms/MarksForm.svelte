<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { ChartBlock } from '../../../../core/blocks/blocks';
  import { seriesOf } from '../../../../core/export/chart/chart-forms';
  import type { ChartMarks } from '../../../../core/report/parts';
  import Button from '../../../controls/Button.svelte';
  import Checkbox from '../../../controls/Checkbox.svelte';
  import Disclosure from '../../../controls/Disclosure.svelte';
  import NumberField from '../../../controls/NumberField.svelte';
  import { optionsAfter, optionsOf } from '../../../controls/options';
  import RemoveButton from '../../../controls/RemoveButton.svelte';
  import SelectField from '../../../controls/SelectField.svelte';
  import TextField from '../../../controls/TextField.svelte';

  let { marks = $bindable(), chart }: { marks?: ChartMarks; chart: ChartBlock } = $props();

  const panels = $derived(chart.panels.flatMap((panel) => seriesOf(panel) ?? []));
  const periods = $derived(panels.at(0)?.x.map(String) ?? []);
  /** A series goes by the name that it had before the user gave it another. */
  const names = $derived([
    ...new Set(
      panels.flatMap(({ series }) =>
        series.map(({ label }) => marks?.series.find((one) => one.label === label)?.of ?? label),
      ),
    ),
  ]);
  const places = $derived([
    { value: undefined, label: 'Every panel' },
    ...panels.flatMap(({ key, title = '' }) => (key ? { value: key, label: title } : [])),
  ]);
  const forms = [
    { value: undefined, label: 'As it is' },
    ...(['line', 'bar', 'area', 'point'] as const).map((value) => ({ value, label: `As ${value}s` })),
  ];

  function own(): ChartMarks {
    marks ??= { notes: [], targets: [], series: [] };
    return marks;
  }
</script>

{#snippet heading(title: string, list: unknown[], i: number)}
  <div class="row">
    <h3 class="grow">{title}</h3>
    <RemoveButton label="Remove {title.toLowerCase()} {i + 1}" onclick={() => list.splice(i, 1)} />
  </div>
{/snippet}

{#if panels.length > 0}
  <Disclosure title="Notes, targets and axes">
    {#if marks}
      {#each marks.notes as note, i (note)}
        {@render heading('Note', marks.notes, i)}
        <TextField label="Words of the note" bind:value={note.text} />
        <div class="pair">
          <SelectField label="At" options={optionsOf(periods)} bind:value={note.x} />
          <SelectField label="Points to" options={optionsAfter('The period', names)} bind:value={note.series} />
        </div>
        {#if places.length > 2}<SelectField label="In" options={places} bind:value={note.panel} />{/if}
      {/each}
      {#each marks.targets as target, i (target)}
        {@render heading('Target', marks.targets, i)}
        <div class="pair">
          <NumberField label="Level" bind:value={target.y} />
          <TextField label="Label" bind:value={target.label} />
        </div>
        {#if places.length > 2}<SelectField label="In" options={places} bind:value={target.panel} />{/if}
      {/each}
      {#each marks.series as series, i (series)}
        {@render heading('Series', marks.series, i)}
        <div class="pair">
          <SelectField label="Series" options={optionsOf(names)} bind:value={series.of} />
          <SelectField label="Drawn" options={forms} bind:value={series.mark} />
        </div>
        <TextField label="Called" placeholder={series.of} bind:value={series.label} />
        <Checkbox label="On a second axis" bind:checked={series.right} />
      {/each}
    {/if}
    <div class="row">
      <Button icon={Plus} onclick={() => own().notes.push({ x: periods[periods.length >> 1], text: '' })}>Note</Button>
      <Button icon={Plus} onclick={() => own().targets.push({ label: 'Target' })}>Target</Button>
      <Button icon={Plus} onclick={() => own().series.push({ of: names[names.length - 1] })}>Series</Button>
    </div>
    <div class="pair">
      <NumberField
        label="Axis from"
        placeholder="Automatic"
        bind:value={() => marks?.min, (min) => (own().min = min)}
      />
      <NumberField label="Axis to" placeholder="Automatic" bind:value={() => marks?.max, (max) => (own().max = max)} />
    </div>
    <div class="pair">
      <TextField label="Label of the figures" bind:value={() => marks?.unit, (text) => (own().unit = text)} />
      <TextField label="Label under the chart" bind:value={() => marks?.xLabel, (text) => (own().xLabel = text)} />
    </div>
    {#if marks?.series.some(({ right }) => right)}<TextField
        label="Label of the second axis"
        bind:value={marks.rightUnit}
      />{/if}
  </Disclosure>
{/if}
