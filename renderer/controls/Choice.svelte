<script lang="ts">
  import type { Icon } from './command';
  import { onPress } from './press';

  /** A large button with a line of explanation, for choosing where to go next. */
  interface Props {
    label: string;
    hint?: string;
    icon?: Icon;
    disabled?: boolean;
    run(): unknown;
  }

  const { label, hint, icon: Picture, disabled, run }: Props = $props();
  const press = onPress(() => () => run());
</script>

<button type="button" {disabled} onclick={press}>
  {#if Picture}<span class="picture"><Picture size={16} /></span>{/if}
  <span class="grow">
    <span class="label">{label}</span>
    {#if hint}<span class="hint muted small">{hint}</span>{/if}
  </span>
</button>

<style>
  button {
    display: flex;
    align-items: start;
    gap: 10px;
    width: 100%;
    padding: 9px var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface);
    text-align: left;
    overflow-wrap: anywhere;
    cursor: pointer;
  }

  button:hover:enabled {
    border-color: var(--accent);
    background: var(--accent-soft);
  }

  button:disabled {
    cursor: default;
    opacity: 0.55;
  }

  .picture {
    display: flex;
    padding-top: 2px;
    color: var(--accent);
  }

  .label {
    display: block;
    font-weight: 550;
  }

  .hint {
    display: block;
  }
</style>
