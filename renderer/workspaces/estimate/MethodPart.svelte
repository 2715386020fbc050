<script lang="ts">
  import { untrack } from 'svelte';
  import type { FormMethod, MethodProps } from './method';

  /** A method's options, or one of its views, loaded on first use. */
  let {
    load,
    job = $bindable(),
    ...given
  }: MethodProps<Record<string, unknown>> & { load: FormMethod['options'] } = $props();
  const loading = untrack(() => load());
</script>

{#await loading}
  <div aria-busy="true"></div>
{:then { default: Part }}
  <Part bind:job {...given} />
{/await}
