<script lang="ts">
  import { optionsOf } from './options';
  import SelectField from './SelectField.svelte';

  interface Props {
    periods: string[];
    start: string;
    end: string;
    /** With it, "The end" is offered, and stands for this value. */
    openEnd?: string;
    onchange(start: string, end: string): void;
  }

  const { periods, start, end, openEnd, onchange }: Props = $props();
  const later = $derived(optionsOf(periods.slice(Math.max(0, periods.indexOf(start)))));
  const passesEnd = (next: string): boolean => periods.includes(end) && periods.indexOf(next) > periods.indexOf(end);
</script>

<!-- The span is never backwards. Only the start pushes: an end that is typed passes through earlier periods. -->
<div class="pair">
  <SelectField
    label="From"
    options={optionsOf(periods)}
    placeholder={start}
    bind:value={() => start, (next) => onchange(next, passesEnd(next) ? next : end)}
  />
  <SelectField
    label="To"
    options={openEnd ? [...later, { value: openEnd, label: 'The end' }] : later}
    placeholder={end}
    bind:value={() => end, (next) => onchange(start, next)}
  />
</div>
