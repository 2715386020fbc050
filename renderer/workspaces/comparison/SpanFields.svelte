<script lang="ts">
  import { optionsOf } from '../../controls/options';
  import SelectField from '../../controls/SelectField.svelte';

  interface Props {
    periods: string[];
    start: string;
    end: string;
    /** With it, "The end" is offered, and stands for this value. */
    openEnd?: string;
    onchange(start: string, end: string): void;
  }

  const { periods, start, end, openEnd, onchange }: Props = $props();
  const options = $derived(optionsOf(periods));
  const isAfter = (a: string, b: string): boolean => periods.indexOf(a) > periods.indexOf(b) && periods.includes(b);
</script>

<!-- One end pushes the other, so the span is never backwards. -->
<div class="pair">
  <SelectField
    label="From"
    {options}
    placeholder={start}
    bind:value={() => start, (next) => onchange(next, isAfter(next, end) ? next : end)}
  />
  <SelectField
    label="To"
    options={openEnd ? [...options, { value: openEnd, label: 'The end' }] : options}
    placeholder={end}
    bind:value={() => end, (next) => onchange(isAfter(start, next) ? next : start, next)}
  />
</div>
