<script lang="ts">
  import PercentField from '../../../../controls/PercentField.svelte';

  let { value = $bindable(), label, hint }: { value: number; label: string; hint?: string } = $props();
</script>

<PercentField label="{label}, %" {hint} min={0.001} share={value} onchange={(share) => (value = share)} />
