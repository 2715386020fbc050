<script lang="ts" generics="Tab extends string">
  let { value = $bindable(), tabs, label }: { value: Tab; tabs: readonly Tab[]; label: string } = $props();

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const next = (tabs.indexOf(value) + step + tabs.length) % tabs.length;
    value = tabs[next];
    event.currentTarget.parentElement?.querySelectorAll('button')[next].focus();
  }
</script>

<div role="tablist" aria-label={label}>
  {#each tabs as tab (tab)}
    <button
      class="plain-button"
      type="button"
      role="tab"
      aria-selected={tab === value}
      tabindex={tab === value ? 0 : -1}
      onclick={() => (value = tab)}
      {onkeydown}
    >
      {tab}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
  }

  button {
    height: 32px;
    padding: 0 9px;
    outline-offset: -2px;
    color: var(--text-muted);
    font-weight: 500;
    white-space: nowrap;
  }

  button:hover {
    color: var(--text);
  }

  button[aria-selected='true'] {
    color: var(--accent);
    box-shadow: inset 0 -2px var(--accent);
  }
</style>
