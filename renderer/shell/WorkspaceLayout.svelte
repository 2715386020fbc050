<script lang="ts" module>
  // One width for every workspace, so that the results do not jump from item to item.
  const panelSize = $state({ width: window.innerWidth < 1500 ? 320 : 380, open: true });
</script>

<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import PanelRight from '@lucide/svelte/icons/panel-right';
  import { untrack, type Snippet } from 'svelte';
  import Button from '../controls/Button.svelte';
  import Menu from '../controls/Menu.svelte';
  import Notice from '../controls/Notice.svelte';
  import Splitter from '../controls/Splitter.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import { api } from '../engine/api';
  import { app, type Item } from '../engine/state.svelte';
  import { draftOf } from '../services/draft.svelte';
  import { showItem, tabOf } from '../services/place.svelte';
  import { openBin } from './commands';
  import { focusOnOpening } from './focus';
  import { commandsFor, keepItem } from './item-actions';
  import ItemName from './ItemName.svelte';
  import StateBadge from './StateBadge.svelte';

  interface Props {
    item: Item;
    /** Beside the name, such as "against Baseline, 2024–2040". */
    subtitle?: string;
    /** The open one is remembered, and handed to the snippets. `tabOf` and `showItem` read and set it. */
    tabs?: readonly string[];
    /** Buttons at the right of the title. */
    actions?: Snippet;
    /** A row of controls above the results, which does not scroll. */
    toolbar?: Snippet<[string]>;
    children: Snippet<[string]>;
    /** The results fill the space and scroll by themselves, as a grid or an editor does. */
    fill?: boolean;
    /** What produces the results, on the right. The item's notes follow it. */
    panel?: Snippet<[string]>;
    /** Stays at the foot of the panel, for "Keep". */
    panelFoot?: Snippet;
  }

  const { item, subtitle, tabs = [], actions, toolbar, children, fill, panel, panelFoot }: Props = $props();
  const id = untrack(() => item.id);
  const tab = $derived(tabOf(id, tabs) ?? '');
  const notes = draftOf(
    () => item.notes,
    (notes) => api.items.update({ id, notes }),
  );

  /** Another tab does not open at the depth to which the last one was scrolled. */
  function startAtTop(content: HTMLElement): void {
    void tab;
    content.scrollTop = 0;
  }
</script>

<div class="workspace">
  <div class="results grow" data-region tabindex="-1" {@attach focusOnOpening}>
    <header class="row">
      <ItemName {item} />
      <StateBadge {item} />
      <span class="grow ellipsis muted" title={subtitle}>{subtitle}</span>
      {@render actions?.()}
      <Menu commands={() => commandsFor(item)} icon={Ellipsis} label="More for {item.name}" class="quiet" />
      <Button
        variant="quiet"
        icon={PanelRight}
        label={panelSize.open ? 'Hide the panel' : 'Show the panel'}
        onclick={() => (panelSize.open = !panelSize.open)}
      />
    </header>
    <div class="tabs">
      {#if tabs.length > 1}<Tabs label="Views" {tabs} bind:value={() => tab, (next) => showItem(id, next)} />{/if}
    </div>
    {#if item.state === 'outOfDate'}
      <div class="bar">
        <Notice tone="warning">
          Out of date. {item.reason}
          {#snippet action()}
            {#if item.inputs.some((input) => !app.item(input))}
              <Button onclick={openBin}>Open the bin</Button>
            {:else}
              <Button onclick={() => keepItem(item)}>Update</Button>
            {/if}
          {/snippet}
        </Notice>
      </div>
    {/if}
    {#if toolbar}<div class="bar toolbar row wrap">{@render toolbar(tab)}</div>{/if}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls must take the keyboard) -->
    <section
      class={['content', { fill }]}
      aria-label={tab || 'Results'}
      tabindex={fill ? undefined : 0}
      data-start
      {@attach startAtTop}
    >
      {@render children(tab)}
    </section>
  </div>

  {#if panelSize.open}
    <aside aria-label="Settings" data-region tabindex="-1" style:width="{panelSize.width}px">
      <div class="form stack">{@render panel?.(tab)}</div>
      <textarea aria-label="Notes" placeholder="Notes…" rows={notes.value ? 3 : 1} bind:value={notes.value}></textarea>
      {#if panelFoot}<div class="foot row wrap">{@render panelFoot()}</div>{/if}
      <Splitter bind:width={panelSize.width} edge="left" min={260} max={720} label="Width of the panel" />
    </aside>
  {/if}
</div>

<style>
  .workspace {
    display: flex;
    min-width: 0;
  }

  .results,
  aside {
    display: flex;
    flex-direction: column;
    outline-offset: -2px;
  }

  header {
    padding: 10px var(--space-3) var(--space-1) var(--space-3);
  }

  .tabs {
    min-height: 6px;
    padding: 0 var(--space-2);
    border-bottom: 1px solid var(--border);
  }

  .bar {
    padding: 10px var(--space-4) 0;
  }

  .toolbar {
    padding-bottom: var(--space-1);
  }

  .toolbar:not(:has(> :global(*))) {
    display: none;
  }

  .content {
    position: relative;
    flex: 1;
    min-height: 0;
    padding: var(--space-3) var(--space-4) var(--space-4);
    overflow: auto;
    outline-offset: -2px;
  }

  .content.fill {
    display: flex;
    flex-direction: column;
    gap: var(--space-2);
    overflow: hidden;
  }

  aside {
    position: relative;
    flex: none;
    border-left: 1px solid var(--border);
    background: var(--surface-side);
  }

  .form {
    position: relative;
    flex: 1;
    padding: var(--space-3);
    overflow-y: auto;
  }

  .form > :global(*) {
    flex-shrink: 0;
  }

  /* Outside the form, so that what an item is for can be read without scrolling. */
  textarea {
    flex: none;
    max-height: 18vh;
    padding: var(--space-2) var(--space-3);
    border-width: 1px 0 0;
    border-color: var(--border);
    border-radius: 0;
    outline-offset: -2px;
    font-size: var(--text-small);
    resize: none;
    field-sizing: content;
  }

  .foot {
    padding: var(--space-2) var(--space-3);
    border-top: 1px solid var(--border);
  }
</style>
