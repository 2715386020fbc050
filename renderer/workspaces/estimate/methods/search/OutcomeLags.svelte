<script lang="ts">
  import ManyPicker from '../../../../controls/ManyPicker.svelte';

  let { ar = $bindable() }: { ar: number[] } = $props();

  const lags = $derived([...new Set([...Array.from({ length: 24 }, (_, i) => i + 1), ...ar])].map(String));
</script>

<ManyPicker
  label="Lags of the outcome"
  placeholder="None"
  hint="They allow for gradual adjustment, which can otherwise look like a run of breaks."
  options={lags}
  bind:value={() => (ar.length > 0 ? ar.map(String) : undefined), (next) => (ar = (next ?? []).map(Number))}
/>
