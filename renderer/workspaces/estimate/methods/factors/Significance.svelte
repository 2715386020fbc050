<script lang="ts">
  import NumberField from '../../../../controls/NumberField.svelte';

  let { value = $bindable(), label, hint }: { value: number; label: string; hint?: string } = $props();
</script>

<NumberField
  label="{label}, %"
  {hint}
  min={0.001}
  max={99}
  bind:value={() => Number((100 * value).toPrecision(12)), (next) => (value = next ? next / 100 : value)}
/>
