<script lang="ts">
  import Checkbox from '../../../../controls/Checkbox.svelte';

  /** `seen` is what the last run took the outcome to be, which holds until the user says otherwise. */
  let { logged = $bindable(), seen }: { logged: boolean | undefined; seen?: boolean } = $props();
</script>

<Checkbox
  label="Give sizes in per cent"
  hint="For an outcome in natural logarithms."
  bind:checked={() => logged ?? seen, (next) => (logged = next)}
/>
