<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Button from './Button.svelte';

  /** The cross that takes an entry out of a list. Its label says which. */
  const props: { label: string; disabled?: boolean; onclick(): unknown } = $props();
</script>

<Button variant="quiet" icon={X} {...props} />
