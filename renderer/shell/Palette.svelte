<script lang="ts">
  import { SvelteMap } from 'svelte/reactivity';
  import { holdsAllWords, searchText } from '../../core/common/search-text';
  import { keysInWords, type Command } from '../controls/command';
  import Dialog from '../controls/Dialog.svelte';
  import { app, type Item } from '../engine/state.svelte';
  import type { Closable } from '../services/dialogs.svelte';
  import { showItem } from '../services/place.svelte';
  import ItemIcon from './ItemIcon.svelte';
  import { workspaceOf, workspaces } from './workspaces';

  type Entry = Command & { item?: Item; keywords?: string };

  const { commands, close }: Closable<Command> & { commands: Command[] } = $props();
  let query = $state('');
  let active = $state(0);
  const keywords = new SvelteMap<number, string>();
  for (const workspace of app.project ? workspaces : []) {
    workspace.keywords?.().then(
      (found) => found.forEach((words, id) => keywords.set(id, words)),
      () => {},
    );
  }

  const entries: Entry[] = $derived([
    ...commands.filter((command) => !command.disabled),
    ...app.items.map((item) => ({
      label: item.name,
      hint: [workspaceOf(item.type)?.group, item.archived ? 'Archive' : item.folder, ...item.tags]
        .filter(Boolean)
        .join(' · '),
      keywords: `${item.notes} ${keywords.get(item.id) ?? ''}`,
      item,
      run: () => showItem(item.id),
    })),
  ]);

  const found = $derived.by(() => {
    const typed = searchText(query.trim());
    const holdsAll = holdsAllWords(query);
    const rank = ({ label }: Entry): number =>
      [searchText(label) === typed, searchText(label).startsWith(typed), holdsAll(label), true].indexOf(true);
    const matches = entries.filter(({ label, hint = '', keywords = '' }) => holdsAll(`${label} ${hint} ${keywords}`));
    return matches.sort((a, b) => rank(a) - rank(b)).slice(0, 80);
  });

  function onkeydown(event: KeyboardEvent): void {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (step) active = (active + step + found.length) % found.length;
    else if (event.key === 'Enter' && found[active]) close(found[active]);
    else return;
    event.preventDefault();
    document.getElementById(`palette-${active}`)?.scrollIntoView({ block: 'nearest' });
  }
</script>

<Dialog title="Search and commands" {close} bare>
  <input
    role="combobox"
    aria-label="Search the project, or type a command"
    placeholder="Search the project, or type a command"
    aria-expanded="true"
    aria-controls="palette"
    aria-activedescendant={found.length > 0 ? `palette-${active}` : undefined}
    bind:value={query}
    oninput={() => (active = 0)}
    {onkeydown}
  />
  <div id="palette" role="listbox" aria-label="Matches" tabindex="0" {onkeydown}>
    {#each found as entry, i (entry)}
      <div
        id="palette-{i}"
        class="popup-item"
        role="option"
        tabindex="-1"
        aria-selected={i === active}
        data-selected={i === active || undefined}
        onpointermove={() => (active = i)}
        onpointerup={() => close(entry)}
      >
        {#if entry.item}<ItemIcon item={entry.item} />{/if}
        <span class="label ellipsis">{entry.label}</span>
        <span class="grow ellipsis muted small">{entry.hint}</span>
        {#if entry.keys}<span class="muted small">{keysInWords(entry.keys)}</span>{/if}
      </div>
    {/each}
  </div>
  {#if found.length === 0}<p class="muted">Nothing matches. Try fewer words.</p>{/if}
</Dialog>

<style>
  input {
    width: 100%;
    height: 46px;
    padding: 0 var(--space-4);
    border: 0;
    border-bottom: 1px solid var(--border);
    border-radius: 0;
    outline: none;
    background: none;
    font-size: var(--text-large);
  }

  #palette {
    max-height: 50vh;
    padding: 6px var(--space-2);
    overflow-y: auto;
  }

  .label {
    max-width: 70%;
  }

  p {
    padding: 0 var(--space-4) var(--space-3);
  }
</style>
