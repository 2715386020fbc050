<script lang="ts">
  import type { FieldProps } from './Field.svelte';
  import NumberField from './NumberField.svelte';

  /** A share that is typed in per cent. `min` and `max` are in per cent too. */
  interface Props extends FieldProps {
    share: number;
    min?: number;
    max?: number;
    onchange(share: number): void;
  }

  const { share, min = 0.0001, max = 99, onchange, ...field }: Props = $props();
  const tidy = (value: number): number => Number(value.toPrecision(12));
</script>

<NumberField
  {...field}
  {min}
  {max}
  bind:value={() => tidy(100 * share), (percent) => percent !== undefined && onchange(tidy(percent / 100))}
/>
