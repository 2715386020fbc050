<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';
  import type { Tone } from '../../core/blocks/blocks';

  interface Props {
    tone?: Tone;
    children: Snippet;
    /** A button beside the text. */
    action?: Snippet;
    /** Buttons under the text, for a narrow panel or for several. */
    remedies?: Snippet;
  }

  const { tone, children, action, remedies }: Props = $props();
  const Picture = $derived(tone ? { good: CircleCheck, warning: TriangleAlert, bad: CircleAlert }[tone] : Info);
</script>

<div class={['notice', tone]} role={tone === 'bad' ? 'alert' : undefined}>
  <span class="picture"><Picture size={15} /></span>
  <div class="grow text">
    {@render children()}
    {#if remedies}<div class="row wrap remedies">{@render remedies()}</div>{/if}
  </div>
  {@render action?.()}
</div>

<style>
  .notice {
    --control-height: 24px;
    --tone: var(--accent);
    display: flex;
    flex: none;
    align-items: start;
    gap: var(--space-2);
    padding: 5px 6px 5px 10px;
    border-radius: var(--radius);
    background: var(--accent-soft);
    overflow-wrap: anywhere;
  }

  .picture {
    display: flex;
    padding-top: 4.5px;
    color: var(--tone);
  }

  .text {
    padding: 2.5px 0;
  }

  .remedies {
    margin-top: var(--space-2);
  }

  .remedies > :global(.button) {
    max-width: 100%;
    height: auto;
    min-height: var(--control-height);
    text-align: left;
    white-space: normal;
  }

  .good {
    --tone: var(--good);
    background: var(--good-soft);
  }

  .warning {
    --tone: var(--warning);
    background: var(--warning-soft);
  }

  .bad {
    --tone: var(--bad);
    background: var(--bad-soft);
  }
</style>
