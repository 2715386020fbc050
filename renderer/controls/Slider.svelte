<script lang="ts">
  interface Props {
    value: number;
    min: number;
    max: number;
    step?: number;
    /** For screen readers. Put a field or a figure beside it for everyone else. */
    label: string;
    /** The value in words, where the number itself means little, as on a logarithmic scale. */
    valueText?: string;
  }

  let { value = $bindable(), min, max, step = 1, label, valueText }: Props = $props();
</script>

<!-- Not bound: the browser would round a typed value to the slider's step, and write that back. -->
<input
  type="range"
  {min}
  {max}
  {step}
  {value}
  aria-label={label}
  aria-valuetext={valueText}
  oninput={(event) => (value = event.currentTarget.valueAsNumber)}
/>

<style>
  input {
    width: 100%;
    min-width: 0;
    height: 24px;
    cursor: pointer;
  }
</style>
