<script lang="ts" generics="Props extends Record<string, unknown>">
  import type { Component } from 'svelte';
  import { messageOf } from '../../core/common/refusal';
  import Button from '../controls/Button.svelte';
  import Empty from '../controls/Empty.svelte';

  /** A workspace or a page, once it has loaded. If it fails, the rest of the window goes on working. */
  const { view, given }: { view: Promise<{ default: Component<Props> }>; given: Props } = $props();
</script>

{#await view then { default: View }}
  <svelte:boundary onerror={(error) => console.error(error)}>
    <View {...given} />
    {#snippet failed(error, reset)}
      <Empty title="This view failed" text="Your work is saved. The cause: {messageOf(error)}">
        <Button onclick={reset}>Try again</Button>
      </Empty>
    {/snippet}
  </svelte:boundary>
{:catch}
  <Empty title="This view could not be loaded" text="Your work is saved. Close Ceteris, and start it again." />
{/await}
