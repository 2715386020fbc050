<script lang="ts">
  import Checkbox from '../../../../controls/Checkbox.svelte';
  import ManyPicker from '../../../../controls/ManyPicker.svelte';

  interface Props {
    ar: number[];
    logged: boolean | undefined;
    /** What the last run took the outcome to be. */
    seenAsLogged?: boolean;
    offerPerCent?: boolean;
  }

  let { ar = $bindable(), logged = $bindable(), seenAsLogged, offerPerCent = true }: Props = $props();

  const lags = $derived([...new Set([...Array.from({ length: 24 }, (_, i) => i + 1), ...ar])].map(String));
</script>

<ManyPicker
  label="Lags of the outcome"
  placeholder="None"
  hint="They allow for gradual adjustment, which can otherwise look like a run of breaks."
  options={lags}
  bind:value={() => (ar.length > 0 ? ar.map(String) : undefined), (next) => (ar = (next ?? []).map(Number))}
/>
{#if offerPerCent}
  <Checkbox
    label="Give sizes in per cent"
    hint="For an outcome in natural logarithms."
    bind:checked={() => logged ?? seenAsLogged, (next) => (logged = next)}
  />
{/if}
